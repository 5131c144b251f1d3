import { once } from 'node:events';
import http from 'node:http';
import https from 'node:https';
import { buffer } from 'node:stream/consumers';

export interface Request {
  method: string;
  url: URL;
  headers: http.IncomingHttpHeaders;
  body: Buffer;
}

export interface Answer {
  status: number;
  headers?: http.OutgoingHttpHeaders;
  body?: string | Buffer;
}

/** `drop` cuts the connection, and `hang` never answers. */
type ProxyAction = Answer | 'drop' | 'hang' | 'pass';
type Handler = (
  request: Request,
  forward: (changed?: Partial<Request>) => Promise<Answer>,
) => ProxyAction | Promise<ProxyAction>;

export const json = (value: unknown, status = 200): Answer => ({
  status,
  headers: { 'content-type': 'application/json' },
  body: JSON.stringify(value),
});

export const parsed = ({ body }: { body?: string | Buffer }) => JSON.parse(String(body));

/** Injects faults in front of a real HTTP server. An answer that the proxy makes up proves nothing about the server. */
export class FaultProxy {
  readonly requests: Request[] = [];
  readonly #upstream: string;
  readonly #ca: Buffer | undefined;
  readonly #server: http.Server;
  readonly #streams = new Set<http.IncomingMessage>();
  #rules: { pattern: RegExp; handler: Handler }[] = [];
  #port = 0;

  /** `ca` is the upstream's certificate authority, if the upstream uses TLS. With `tls` the proxy itself serves TLS. */
  constructor(upstream: string, ca?: Buffer, tls?: https.ServerOptions) {
    const listener = (incoming, outgoing) => void this.#serve(incoming, outgoing).catch(() => outgoing.destroy());
    this.#server = tls ? https.createServer(tls, listener) : http.createServer(listener);
    this.#upstream = upstream;
    this.#ca = ca;
  }

  get address() {
    return `127.0.0.1:${this.#port}`;
  }

  /** After `close`, listens on the same port again. */
  async listen() {
    if (this.#server.listening) return this;
    await once(this.#server.listen(this.#port, '127.0.0.1'), 'listening');
    this.#port = (this.#server.address() as { port: number }).port;
    return this;
  }

  async close() {
    if (!this.#server.listening) return;
    this.#server.close().closeAllConnections();
    await once(this.#server, 'close');
  }

  /** `pattern` is matched against "METHOD /path?query". The newest rule wins. Returns a function that removes it. */
  on(pattern: RegExp, handler: Handler) {
    const rule = { pattern, handler };
    this.#rules.unshift(rule);
    return () => void (this.#rules = this.#rules.filter((other) => other !== rule));
  }

  /** Handles only the next match, and resolves when it has. */
  once(pattern: RegExp, handler: Handler) {
    return new Promise<Request>((resolve, reject) => {
      const timer = setTimeout(() => reject(new Error(`no request matched ${pattern}`)), 300_000).unref();
      const undo = this.on(pattern, async (request, forward) => {
        undo();
        clearTimeout(timer);
        const action = Promise.resolve(handler(request, forward));
        await action.then(() => resolve(request), reject);
        return action;
      });
    });
  }

  reset() {
    this.#rules = [];
  }

  /** Leaves every streaming answer open, and passes on no more of it. */
  stallStreams() {
    for (const stream of this.#streams) stream.unpipe();
  }

  cutConnections() {
    this.#server.closeAllConnections();
  }

  seen(pattern: RegExp) {
    return this.requests.filter((request) => matches(pattern, request));
  }

  #open({ method, url, headers, body }: Request) {
    const target = new URL(url.pathname + url.search, this.#upstream);
    const sent = { ...headers, 'content-length': body.length };
    return new Promise<http.IncomingMessage>((resolve, reject) => {
      const options = { method, headers: sent, ca: this.#ca, servername: 'kubernetes', agent: false };
      (this.#ca ? https : http).request(target, options, resolve).on('error', reject).end(body);
    });
  }

  async #serve(incoming: http.IncomingMessage, outgoing: http.ServerResponse) {
    const url = new URL(incoming.url ?? '', `http://${this.address}`);
    const request = { method: incoming.method ?? '', url, headers: incoming.headers, body: await buffer(incoming) };
    this.requests.push(request);
    const forward = async (changed = {}): Promise<Answer> => {
      const sent = { ...request, ...changed };
      // A handler reads the answer. One that is only passed on stays as the server packed it.
      const reply = await this.#open({ ...sent, headers: { ...sent.headers, 'accept-encoding': 'identity' } });
      const { 'content-length': _length, 'transfer-encoding': _encoding, ...headers } = reply.headers;
      return { status: reply.statusCode ?? 0, headers, body: await buffer(reply) };
    };
    const action =
      (await this.#rules.find(({ pattern }) => matches(pattern, request))?.handler(request, forward)) ?? 'pass';
    if (action === 'drop') outgoing.destroy();
    else if (action === 'pass') this.#relay(await this.#open(request), outgoing);
    else if (action !== 'hang') outgoing.writeHead(action.status, action.headers).end(action.body);
  }

  #relay(reply: http.IncomingMessage, outgoing: http.ServerResponse) {
    outgoing.writeHead(reply.statusCode ?? 0, reply.headers).flushHeaders();
    this.#streams.add(reply);
    reply.on('error', () => outgoing.destroy()).pipe(outgoing);
    outgoing.on('close', () => {
      this.#streams.delete(reply);
      reply.destroy();
    });
  }
}

function matches(pattern: RegExp, { method, url }: Request) {
  return pattern.test(`${method} ${url.pathname}${url.search}`);
}
