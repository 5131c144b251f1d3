import type { Http2SecureServer, Http2Server, Http2Session, ServerOptions } from 'node:http2';
import type { Socket } from 'node:net';
import { Call, servicePath, type Route } from './call.ts';
import { CallError, type GrpcCode } from './grpc-status.ts';
import { connectionWindow, keepAliveDelay } from './upstream.ts';

export interface ProxyLimits {
  /** Calls that are open at once, the held ones among them. */
  calls: number;
  /** Calls that wait for a server at once. */
  heldCalls: number;
}

export const defaultLimits: ProxyLimits = { calls: 500, heldCalls: 200 };

const maxConnections = 2000;
/** A client opens a new connection by itself when it next has a call. */
const idleConnectionTimeout = 300_000;

/** The options of a proxy's HTTP/2 server. The window bounds what a held call's request costs. */
export const serverOptions: ServerOptions = {
  maxSessionMemory: 1024,
  settings: { maxConcurrentStreams: 100, initialWindowSize: 256 * 1024 },
};

/** A call as a router sees it. */
export interface IncomingCall {
  call: Call;
  /** Whether it takes up a query that began on another connection, and so perhaps at a proxy that has since ended. */
  isResumed: boolean;
  /** Counts the call as held while it waits. Throws a CallError if too many are. */
  hold: <Result>(wait: () => Promise<Result>) => Promise<Result>;
}

/** Decides whether a call may pass, and where it goes. What it throws becomes the call's status. */
export type Router = (incoming: IncomingCall) => Promise<Route>;

export interface ProxyOptions {
  router: Router;
  limits: ProxyLimits;
  /** Called for each call, with `FORWARDED` or the status that the proxy gave it. */
  onCall?: (result: GrpcCode | 'FORWARDED', message?: string) => void;
}

/** Passes Spark Connect calls on, within limits. `outrigger connect` and the gateway differ only in their router. */
export class ConnectProxy {
  heldCalls = 0;
  readonly #open = new Set<Call>();
  readonly #options: ProxyOptions;
  readonly #servers: (Http2Server | Http2SecureServer)[] = [];
  readonly #sockets = new Set<Socket>();

  constructor(options: ProxyOptions) {
    this.#options = options;
  }

  get calls(): number {
    return this.#open.size;
  }

  serve(server: Http2Server | Http2SecureServer): void {
    this.#servers.push(server);
    server.maxConnections = maxConnections;
    server.on('connection', (socket: Socket) => {
      this.#sockets.add(socket);
      socket.setKeepAlive(true, keepAliveDelay).once('close', () => this.#sockets.delete(socket));
    });
    server.on('session', (session: Http2Session) => this.#serveSession(session));
  }

  /** Ends every call and drops every connection. To a client that is UNAVAILABLE, so it takes its query up again at another proxy. */
  close(): void {
    for (const server of this.#servers) server.close();
    for (const call of this.#open) call.fail(new CallError('UNAVAILABLE', 'The proxy is stopping.'));
    for (const socket of this.#sockets) socket.destroy();
  }

  #serveSession(session: Http2Session): void {
    let hasExecuted = false;
    session.on('error', () => {}).setTimeout(idleConnectionTimeout, () => session.close());
    session.setLocalWindowSize(connectionWindow);
    session.on('stream', (...[stream, headers]: ConstructorParameters<typeof Call>) => {
      const call = new Call(stream, headers);
      const isResumed = call.method === 'ReattachExecute' && !hasExecuted;
      hasExecuted ||= call.method === 'ReattachExecute' || call.method === 'ExecutePlan';
      void this.#handle({ call, isResumed, hold: (wait) => this.#hold(call, wait) });
    });
  }

  async #handle(incoming: IncomingCall): Promise<void> {
    const { router, limits, onCall } = this.#options;
    const { call } = incoming;
    this.#open.add(call);
    call.whenOver(() => this.#open.delete(call));
    try {
      if (call.headers[':method'] !== 'POST' || !call.headers[':path']?.startsWith(servicePath))
        throw new CallError('UNIMPLEMENTED', 'Only Spark Connect is served here.');
      if (this.calls > limits.calls)
        throw new CallError('RESOURCE_EXHAUSTED', `The proxy has ${limits.calls} calls open, which is its limit.`);
      call.forward(await router(incoming));
      onCall?.('FORWARDED');
    } catch (thrown) {
      const error = CallError.from(thrown);
      if (!call.over.aborted) onCall?.(error.code, error.message);
      call.fail(error);
    }
  }

  async #hold<Result>(call: Call, wait: () => Promise<Result>): Promise<Result> {
    const { heldCalls: limit } = this.#options.limits;
    if (this.heldCalls >= limit)
      throw new CallError(
        'RESOURCE_EXHAUSTED',
        `The proxy holds ${limit} calls for servers that start, which is its limit.`,
      );
    this.heldCalls += 1;
    const gone = new Promise<never>((_resolve, reject) => call.whenOver(() => reject(call.over.reason)));
    return Promise.race([wait(), gone]).finally(() => (this.heldCalls -= 1));
  }
}
