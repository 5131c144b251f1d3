import {
  constants,
  type ClientHttp2Session,
  type ClientHttp2Stream,
  type IncomingHttpHeaders,
  type OutgoingHttpHeaders,
  type ServerHttp2Stream,
} from 'node:http2';
import { CallError, grpcCodes } from './grpc-status.ts';

export const servicePath = '/spark.connect.SparkConnectService/';

/** The headers by which a client names an endpoint. A connection string sends any key of its own as a header. */
export const routingHeaders = { name: 'x-outrigger-name', namespace: 'x-outrigger-namespace' } as const;

/** Where a call goes. */
export interface Route {
  session: ClientHttp2Session;
  /** These take the place of the caller's credentials and routing headers. */
  headers: OutgoingHttpHeaders;
  /** Called if the other side does not accept those credentials. */
  onUnauthenticated?: () => void;
}

const notPassedOn = /^(:authority|:scheme|host|authorization|proxy-authorization|cookie|x-outrigger-.*)$/;

const writeBatch = 256 * 1024;

const connectionLost = new CallError('UNAVAILABLE', 'The connection to the Spark Connect server was lost.');

/** What gRPC makes of an answer that is not its own, such as an ingress's. */
function notGrpc(status: number | undefined): CallError {
  const code = [429, 502, 503, 504].includes(status ?? 0) ? 'UNAVAILABLE' : 'FAILED_PRECONDITION';
  return new CallError(code, `The answer was not gRPC, but HTTP status ${status}.`);
}

const badHeaders = new CallError('FAILED_PRECONDITION', 'The server answered with headers that cannot be passed on.');

/** One gRPC call. Its bytes are passed on in both directions with back-pressure, and never decoded. */
export class Call {
  readonly headers: IncomingHttpHeaders;
  /** The name of the service's method, such as `ExecutePlan`. */
  readonly method: string;
  readonly #client: ServerHttp2Stream;
  readonly #over = new AbortController();
  #trailers: OutgoingHttpHeaders | undefined;

  constructor(client: ServerHttp2Stream, headers: IncomingHttpHeaders) {
    this.#client = client;
    this.headers = headers;
    this.method = headers[':path']?.split('/')[2] ?? '';
    client.on('error', () => {}).once('close', () => this.#over.abort(connectionLost));
  }

  /** Aborts when the call has been answered, or its client has gone. */
  get over(): AbortSignal {
    return this.#over.signal;
  }

  get bearerToken(): string | undefined {
    return /^Bearer +(\S+)$/i.exec(this.headers.authorization ?? '')?.[1];
  }

  /** Calls back once the call is over, which may be at once. */
  whenOver(callback: () => void): void {
    if (this.over.aborted) callback();
    else this.over.addEventListener('abort', callback, { once: true });
  }

  /** Ends the call with a status of ours, wherever it has got to. */
  fail(error: CallError): void {
    if (this.over.aborted) return;
    if (this.#client.headersSent) this.#finish(error.trailers);
    else this.#answerAtOnce({ ':status': 200, 'content-type': 'application/grpc', ...error.trailers });
  }

  forward({ session, headers, onUnauthenticated }: Route): void {
    if (this.over.aborted) return;
    const passed = Object.entries(this.headers).filter(([name]) => !notPassedOn.test(name));
    const server = this.#request(session, { ...Object.fromEntries(passed), ...headers });
    if (!server) return this.fail(connectionLost);
    // A call that its client gave up is cancelled, never ended: half an upload must not look like a whole one.
    this.#client.once('end', () => this.#isGone || server.end()).pipe(server, { end: false });
    // A call with no message has ended while it was routed, though nothing read it.
    if (this.#client.readableEnded) server.end();
    server.once('response', (answer, flags) => {
      if (answer['grpc-status'] === String(grpcCodes.UNAUTHENTICATED)) onUnauthenticated?.();
      if (answer[':status'] !== 200) return this.fail(notGrpc(answer[':status']));
      // The server runs a tenant's code, and whatever it answers must fail only its own call.
      try {
        if (flags & constants.NGHTTP2_FLAG_END_STREAM) this.#answerAtOnce(answer);
        else this.#relay(server, answer);
      } catch {
        this.fail(badHeaders);
      }
    });
    server.on('error', () => {}).once('close', () => this.#endWithServer());
  }

  get #isGone(): boolean {
    return this.#client.destroyed || this.#client.closed;
  }

  /** Undefined if the connection has just closed. */
  #request(session: ClientHttp2Session, headers: OutgoingHttpHeaders): ClientHttp2Stream | undefined {
    return session.closed || session.destroyed ? undefined : session.request(headers, { signal: this.over });
  }

  #relay(server: ClientHttp2Stream, answer: OutgoingHttpHeaders): void {
    if (this.#isGone) return;
    this.#client.respond(answer, { waitForTrailers: true });
    server.once('trailers', (trailers: IncomingHttpHeaders) => (this.#trailers = trailers));
    server.once('end', () => this.#endWithServer());
    // `pipe` would send each frame of 16 KiB by itself, at twice the CPU. Those that pile up go out in one write.
    this.#client.on('drain', () => server.resume());
    server.on('data', (chunk: Buffer) => {
      if (this.over.aborted) return;
      this.#client.write(chunk);
      if (this.#client.writableLength > writeBatch) server.pause();
    });
  }

  /** An answer without trailers was cut short, and its client then asks for the rest. */
  #endWithServer(): void {
    if (this.#trailers && !this.over.aborted) this.#finish(this.#trailers);
    else this.fail(connectionLost);
  }

  /** gRPC tells an answer that is one block of headers from one that has trailers, so each keeps its form. */
  #answerAtOnce(answer: OutgoingHttpHeaders): void {
    if (!this.#isGone) this.#client.respond(answer, { endStream: true });
    this.#end();
  }

  #finish(trailers: OutgoingHttpHeaders): void {
    this.#end();
    if (this.#isGone) return;
    this.#client.once('wantTrailers', () => this.#isGone || this.#sendTrailers(trailers)).end();
  }

  #sendTrailers(trailers: OutgoingHttpHeaders): void {
    try {
      this.#client.sendTrailers(trailers);
    } catch {
      this.#client.close(constants.NGHTTP2_INTERNAL_ERROR);
    }
  }

  #end(): void {
    this.#over.abort(connectionLost);
    // What the client still sends is thrown away, so that its stream can close.
    if (this.#client.readableFlowing !== null) this.#client.unpipe().resume();
  }
}
