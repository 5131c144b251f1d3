import { Agent as HttpAgent } from 'node:http';
import { Agent as HttpsAgent } from 'node:https';
import type { Readable } from 'node:stream';
import { createSecureContext, type SecureContext } from 'node:tls';
import type { z } from 'zod';
import { messageOf } from '../telemetry/logger.ts';
import { describeIssues } from '../text/schema-issues.ts';
import { ClusterError, ConfigurationError } from './errors.ts';
import { fetchWhole, NoResponse, ResponseTooLarge, type Method, type WholeResponse } from './exchange.ts';

export interface HttpRequest {
  method?: Method;
  url: URL;
  headers?: Record<string, string>;
  body?: string | Buffer | Readable | undefined;
  /** The timeout covers the whole request and its reply. */
  timeoutSeconds?: number;
  maxBytes?: number;
}

export interface Reply extends WholeResponse {
  /** The server that answered, without the path and query, which may hold a token. */
  origin: string;
}

function noAnswer(error: unknown, origin: string): ClusterError {
  if (error instanceof ResponseTooLarge) return new ClusterError(error.message);
  const unsent = error instanceof NoResponse && error.unsent;
  return new ClusterError(`${origin} did not answer (${messageOf(error)}).`, { unsent });
}

function secureContextOf(certificates: Omit<TlsSettings, 'servername'>): SecureContext | undefined {
  if (!certificates.ca && !certificates.cert) return undefined;
  try {
    return createSecureContext(certificates);
  } catch (error) {
    throw new ConfigurationError(`The TLS certificate or key cannot be used: ${messageOf(error)}`);
  }
}

export interface TlsSettings {
  ca?: Buffer | undefined;
  cert?: Buffer | undefined;
  key?: Buffer | undefined;
  servername?: string | undefined;
}

export interface HttpOptions {
  signal?: AbortSignal | undefined;
  tls?: TlsSettings | undefined;
  /** The limit applies to each host. */
  maxSockets?: number;
}

/** Holds one target's connections. It never retries or follows a redirect, and bounds every reply in time and size. */
export class HttpClient {
  readonly #agent: { http: HttpAgent; https: HttpsAgent };
  readonly #signal: AbortSignal | undefined;

  constructor({ signal, tls = {}, maxSockets = Infinity }: HttpOptions = {}) {
    // Idle sockets are closed early, so that a server's own timeout does not close one during a request.
    const pool = { keepAlive: true, timeout: 4000, maxSockets };
    const { servername, ...certificates } = tls;
    this.#agent = {
      http: new HttpAgent(pool),
      https: new HttpsAgent({
        ...pool,
        secureContext: secureContextOf(certificates),
        ...(servername ? { servername } : {}),
      }),
    };
    this.#signal = signal;
  }

  async send(request: HttpRequest): Promise<Reply> {
    const { method = 'GET', url, headers = {}, body, timeoutSeconds = 20, maxBytes = 16 * 2 ** 20 } = request;
    const exchange = { method, url, headers, body, agent: this.#agent, signal: this.#signal, connectSeconds: 5 };
    try {
      return { origin: url.origin, ...(await fetchWhole(exchange, { seconds: timeoutSeconds, maxBytes })) };
    } catch (error) {
      throw noAnswer(error, url.origin);
    }
  }
}

/** The start of a reply as one line of prose, without markup. */
export function excerpt({ body }: Reply): string {
  return body
    .toString('utf8', 0, 4096)
    .replaceAll(/<[^<>]*>/g, ' ')
    .replaceAll(/\s+/g, ' ')
    .trim()
    .slice(0, 500);
}

/** Parses a reply's body. Undefined if it is not JSON. */
export function jsonOf({ body }: Pick<Reply, 'body'>): unknown {
  try {
    return JSON.parse(body.toString());
  } catch {
    return undefined;
  }
}

/** A gateway's login page is an answer with status 200 too, so a reply counts only if it has the right shape. */
export function parseReply<Schema extends z.ZodType>(reply: Reply, schema: Schema): z.output<Schema> {
  const json = jsonOf(reply);
  const parsed = schema.safeParse(json);
  if (parsed.success) return parsed.data;
  const fault = json === undefined ? `not JSON: ${excerpt(reply)}` : describeIssues(parsed.error);
  throw new ClusterError(`${reply.origin} gave an answer that makes no sense (${fault}).`);
}
