import { endpointSchema, sparkConnects, type Endpoint } from '../api/connect.ts';
import type { KubeClient } from '../clients/kube/client.ts';
import { sleep, type Clock } from '../clients/kube/clock.ts';
import { hasStatus } from '../clients/kube/errors.ts';
import { keyOf } from '../clients/kube/object.ts';
import type { Logger } from '../telemetry/logger.ts';
import { messageOf } from '../text/error-message.ts';
import type { Route } from './call.ts';
import { CallError } from './grpc-status.ts';
import { LeaseHolder } from './lease-holder.ts';
import type { IncomingCall } from './proxy.ts';
import { longestHoldSeconds, readinessOf, type Pending, type Serving } from './readiness.ts';
import { isUsable, openUpstream } from './upstream.ts';

export interface EndpointRouterOptions {
  client: Pick<KubeClient, 'get' | 'merge'>;
  endpoint: { namespace: string; name: string };
  /** The token of the server that the endpoint's status names. */
  serverTokenOf: (serving: Serving) => Promise<string>;
  /** What to do about a server that cannot be reached, as a sentence. */
  routeAdvice: string;
  /** Called with what held calls wait for, each time that status is read. */
  onWait?: (message: string) => void;
  logger: Logger;
  clock: Clock;
}

/** A client sends these when it is done with a query or a session, which a server that sleeps no longer has. */
const releaseMethods = new Set(['ReleaseSession', 'ReleaseExecute']);

const pollInterval = 300;
const recheckInterval = 5000;
/** Status names a server that has died for a few seconds more. */
const unreachableSeconds = 15;

/** Routes calls to one endpoint's server, which it wakes and keeps awake. */
export class EndpointRouter {
  readonly #options: EndpointRouterOptions;
  readonly #key: string;
  readonly #closing = new AbortController();
  readonly #holders = new Map<string, LeaseHolder>();
  /** One user's held calls share one wait. */
  readonly #waits = new Map<LeaseHolder, Promise<Route>>();
  /** The holds, as `LeaseHolder.stored` gives them, after whose write the status has named a server. */
  readonly #confirmed = new WeakSet<Promise<void>>();
  #server: { applicationName: string; route: Route } | undefined;
  #connecting: Promise<Route> | undefined;
  #isRechecking = false;
  #checkedAt = 0;
  #usedAt = 0;

  constructor(options: EndpointRouterOptions) {
    this.#options = options;
    this.#key = keyOf(options.endpoint);
  }

  /** Whether it has had no call for this many milliseconds, and holds the Lease no more. */
  isUnusedFor(milliseconds: number): boolean {
    return (
      this.#now() - this.#usedAt > milliseconds && [...this.#holders.values()].every(({ state }) => state === 'idle')
    );
  }

  async route({ call, isResumed, hold }: IncomingCall, user: string): Promise<Route> {
    this.#usedAt = this.#now();
    if (releaseMethods.has(call.method)) return this.#openRoute ?? this.#routeWithoutWaking();
    const holder = this.#holders.get(user) ?? new LeaseHolder({ ...this.#options, user });
    this.#holders.set(user, holder);
    holder.acquire(isResumed);
    call.whenOver(() => holder.release());
    const stored = holder.stored();
    // The wait handles a failure, but the call may be refused before it waits.
    stored.catch(() => {});
    const route = this.#confirmed.has(stored) ? this.#openRoute : undefined;
    if (route && this.#now() - this.#checkedAt > recheckInterval) void this.#recheck();
    if (!this.#isRechecking) void this.#recheckWhileUsed();
    return route ?? hold(() => this.#sharedWait(holder));
  }

  async close(): Promise<void> {
    this.#closing.abort();
    await Promise.all([...this.#holders.values()].map((holder) => holder.close()));
    this.#server?.route.session.destroy();
  }

  get #openRoute(): Route | undefined {
    return this.#server && isUsable(this.#server.route.session) ? this.#server.route : undefined;
  }

  async #read(): Promise<Endpoint | undefined> {
    this.#checkedAt = this.#now();
    const object = await this.#options.client.get(sparkConnects, this.#options.endpoint);
    return object && endpointSchema.parse(object);
  }

  async #recheckWhileUsed(): Promise<void> {
    const { clock } = this.#options;
    const { signal } = this.#closing;
    this.#isRechecking = true;
    do {
      await sleep(clock, recheckInterval, signal);
      if (this.#server && !signal.aborted && this.#hasCalls) await this.#recheck();
    } while (!signal.aborted && this.#hasCalls);
    this.#isRechecking = false;
  }

  get #hasCalls(): boolean {
    return [...this.#holders.values()].some(({ state }) => state === 'holding');
  }

  /** A server that its cluster has given up may still answer, or be silent for ever, so a connection proves too little. */
  async #recheck(): Promise<void> {
    const used = this.#server;
    try {
      const status = (await this.#read())?.status;
      // A server that has only lost its address is being stopped, and may still finish its calls.
      if (!status || status.server?.applicationName !== used?.applicationName) used?.route.session.destroy();
      else if (!status.address) used?.route.session.close();
    } catch (error) {
      this.#options.logger.warn('An endpoint could not be read; its server is kept', { error: messageOf(error) });
    }
  }

  async #routeWithoutWaking(): Promise<Route> {
    const readiness = readinessOf(this.#key, await this.#read());
    if (readiness.kind === 'serving') return this.#connect(readiness);
    throw new CallError(
      'FAILED_PRECONDITION',
      `SparkConnect ${this.#key} has no server, so there is nothing to release.`,
    );
  }

  #sharedWait(holder: LeaseHolder): Promise<Route> {
    const wait = this.#waits.get(holder) ?? this.#awaitServer(holder).finally(() => this.#waits.delete(holder));
    this.#waits.set(holder, wait);
    return wait;
  }

  async #awaitServer(holder: LeaseHolder): Promise<Route> {
    const began = this.#now();
    let waiting = { topic: '', since: began };
    while (holder.state === 'holding' && !this.#closing.signal.aborted) {
      const found = await this.#tryServer(holder);
      if ('session' in found) return found;
      if (found.topic !== waiting.topic) waiting = { topic: found.topic, since: this.#now() };
      if (this.#now() > Math.min(waiting.since + found.seconds * 1000, began + longestHoldSeconds * 1000)) {
        const seconds = Math.round((this.#now() - began) / 1000);
        throw new CallError(
          'FAILED_PRECONDITION',
          `SparkConnect ${this.#key} took no call in ${seconds}s. ${found.message}`,
        );
      }
      this.#options.onWait?.(found.message);
      await sleep(this.#options.clock, pollInterval, this.#closing.signal);
    }
    throw new CallError('UNAVAILABLE', 'The proxy no longer waits for the server.');
  }

  /** The Lease is written before status is read, and the operator does the reverse before it stops an idle server. */
  async #tryServer(holder: LeaseHolder): Promise<Route | Pending> {
    const stored = holder.stored();
    const isHeld = await stored.then(
      () => true,
      (error: unknown) => (hasStatus(error, 404) ? false : Promise.reject(error)),
    );
    const readiness = readinessOf(this.#key, await this.#read());
    if (readiness.kind === 'pending') return readiness;
    if (!isHeld)
      return { kind: 'pending', topic: 'lease', seconds: 60, message: 'The operator has not made its Lease.' };
    try {
      const route = await this.#connect(readiness);
      this.#confirmed.add(stored);
      return route;
    } catch (error) {
      if (!(error instanceof CallError && error.code === 'UNAVAILABLE')) throw error;
      return { kind: 'pending', topic: readiness.address, seconds: unreachableSeconds, message: error.message };
    }
  }

  async #connect(serving: Serving): Promise<Route> {
    const open = this.#openRoute;
    if (open && this.#server?.applicationName === serving.applicationName) return open;
    if (this.#server?.applicationName !== serving.applicationName) this.#server?.route.session.destroy();
    this.#connecting ??= this.#open(serving).finally(() => (this.#connecting = undefined));
    return this.#connecting;
  }

  async #open(serving: Serving): Promise<Route> {
    const { address, applicationName } = serving;
    const token = await this.#options.serverTokenOf(serving);
    const session = await openUpstream(`http://${address}`).catch((error: unknown) => {
      const why = messageOf(error).replace(/\.?$/, '.');
      throw new CallError(
        'UNAVAILABLE',
        `Its server at ${address} cannot be reached: ${why} ${this.#options.routeAdvice}`,
      );
    });
    // Another server may have taken the port of one that has just died.
    const route = { session, headers: { authorization: `Bearer ${token}` }, onUnauthenticated: () => session.close() };
    this.#server = { applicationName, route };
    return route;
  }

  #now(): number {
    return this.#options.clock.now().getTime();
  }
}
