import { constants } from 'node:buffer';
import {
  request as httpRequest,
  type Agent,
  type ClientRequest,
  type IncomingHttpHeaders,
  type IncomingMessage,
  type OutgoingHttpHeaders,
} from 'node:http';
import { request as httpsRequest } from 'node:https';
import { Readable } from 'node:stream';
import { promisify } from 'node:util';
import { gunzip } from 'node:zlib';
import { messageOf } from '../telemetry/logger.ts';
import { formatBytes } from '../text/format-bytes.ts';

// One HTTP request, with no retry and no redirect. It uses Node.js's client directly: a submission is a dozen requests,
// and a general library's options and streams cost more CPU than all the rest of it.

export type Method = 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';

export interface Exchange {
  method: Method;
  url: URL;
  /** A header whose value is undefined is left out. */
  headers: OutgoingHttpHeaders;
  body?: string | Buffer | Readable | undefined;
  agent: { http: Agent; https: Agent };
  signal: AbortSignal | undefined;
  connectSeconds: number;
}

export interface WholeResponse {
  status: number;
  headers: IncomingHttpHeaders;
  body: Buffer;
}

/** No whole response came. The error holds no part of the request, so no credential either. */
export class NoResponse extends Error {
  override readonly name = 'NoResponse';
  /** True only if no connection was made, so that the server cannot have seen the request. */
  readonly unsent: boolean;

  constructor(cause: unknown, unsent: boolean) {
    // A name with several addresses fails with an error that has only theirs to tell.
    super(cause instanceof AggregateError ? cause.errors.map(messageOf).join(', ') : messageOf(cause));
    this.unsent = unsent;
  }
}

export class ResponseTooLarge extends Error {
  override readonly name = 'ResponseTooLarge';
}

const neverConnected = new Set<unknown>(['ECONNREFUSED', 'ENOTFOUND', 'EAI_AGAIN']);

function headersOf({ method, headers, body }: Exchange): OutgoingHttpHeaders {
  const sent: OutgoingHttpHeaders = { 'user-agent': 'outrigger' };
  for (const [name, value] of Object.entries(headers)) if (value !== undefined) sent[name] = value;
  // Node.js gives a DELETE no length by itself.
  if (method !== 'GET' && !(body instanceof Readable)) sent['content-length'] = Buffer.byteLength(body ?? '');
  return sent;
}

/** Starts a request. `fail` may be called more than once, and also after the response has begun. */
function start(exchange: Exchange, fail: (error: NoResponse) => void): ClientRequest {
  const { method, url, body, agent, signal, connectSeconds } = exchange;
  const [send, pool] = url.protocol === 'https:' ? [httpsRequest, agent.https] : [httpRequest, agent.http];
  const request = send(url, { method, headers: headersOf(exchange), agent: pool, signal });
  let isConnecting = false;
  request.on('error', (error: NodeJS.ErrnoException) =>
    fail(new NoResponse(error, isConnecting || neverConnected.has(error.code))),
  );
  request.once('socket', (socket) => {
    if (!socket.connecting) return;
    isConnecting = true;
    const timer = setTimeout(
      () => request.destroy(new Error(`no connection within ${connectSeconds} s`)),
      connectSeconds * 1000,
    );
    socket.once('connect', () => ((isConnecting = false), clearTimeout(timer)));
    request.once('close', () => clearTimeout(timer));
  });
  if (body instanceof Readable) body.once('error', (error) => request.destroy(error)).pipe(request);
  else request.end(body);
  return request;
}

interface Limits {
  /** Covers the request and the response. */
  seconds: number;
  /** Holds for the body both as it is sent and unpacked. */
  maxBytes?: number;
}

const tooLarge = ({ url }: Exchange, maxBytes: number): ResponseTooLarge =>
  new ResponseTooLarge(`${url.origin} answered with more than ${formatBytes(maxBytes)}.`);

function fetchPacked(exchange: Exchange, { seconds, maxBytes }: Required<Limits>): Promise<WholeResponse> {
  return new Promise((resolve, reject) => {
    const fail = (error: Error): void => (clearTimeout(timer), reject(error), void request.destroy());
    const request = start({ ...exchange, headers: { 'accept-encoding': 'gzip', ...exchange.headers } }, fail);
    const timer = setTimeout(() => fail(new NoResponse(`no answer within ${seconds} s`, false)), seconds * 1000);
    request.once('response', (response) => {
      const chunks: Buffer[] = [];
      let bytes = 0;
      response.on('error', (error) => fail(new NoResponse(error, false)));
      response.on('data', (chunk: Buffer) => {
        if ((bytes += chunk.length) <= maxBytes) chunks.push(chunk);
        else fail(tooLarge(exchange, maxBytes));
      });
      response.once('end', () => {
        clearTimeout(timer);
        resolve({ status: response.statusCode ?? 0, headers: response.headers, body: Buffer.concat(chunks) });
        // A server may refuse an upload before it has read all of it.
        if (!request.writableEnded) request.destroy();
      });
    });
  });
}

const unpack = promisify(gunzip);

/** Resolves with a whole response of any status. */
export async function fetchWhole(exchange: Exchange, { seconds, maxBytes = Infinity }: Limits): Promise<WholeResponse> {
  const response = await fetchPacked(exchange, { seconds, maxBytes });
  // Nomad calls even an empty body gzip.
  if (response.headers['content-encoding'] !== 'gzip' || response.body.length === 0) return response;
  const maxOutputLength = Math.min(maxBytes, constants.MAX_LENGTH);
  try {
    return { ...response, body: await unpack(response.body, { maxOutputLength }) };
  } catch (error) {
    throw error instanceof RangeError ? tooLarge(exchange, maxBytes) : new NoResponse(error, false);
  }
}

/** Resolves once the response begins. The caller reads it and then destroys it. It fails after that long a silence. */
export function openStream(exchange: Exchange, silenceSeconds: number): Promise<IncomingMessage> {
  return new Promise((resolve, reject) => {
    let stream: IncomingMessage | undefined;
    const request = start(exchange, reject).once('response', (response) => resolve((stream = response)));
    request.setTimeout(silenceSeconds * 1000, () =>
      (stream ?? request).destroy(new Error(`nothing was heard for ${silenceSeconds} s`)),
    );
  });
}
