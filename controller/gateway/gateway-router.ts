import { keyIdOf, keySecret, serverToken } from '../api/connect-token.ts';
import type { KubeClient } from '../clients/kube/client.ts';
import { sleep, type Clock } from '../clients/kube/clock.ts';
import { hasStatus } from '../clients/kube/errors.ts';
import { keyOf } from '../clients/kube/object.ts';
import { dataReader } from '../clients/kube/references.ts';
import { userOfToken } from '../clients/kube/reviews.ts';
import { SharedLimit } from '../clients/kube/shared-limit.ts';
import type { Logger } from '../telemetry/logger.ts';
import { Authorizer, type Grant } from './authorizer.ts';
import type { Call, Route } from './call.ts';
import { EndpointRouter } from './endpoint-router.ts';
import { CallError } from './grpc-status.ts';
import type { IncomingCall, ProxyLimits } from './proxy.ts';
import type { Serving } from './readiness.ts';

export interface GatewayRouterOptions {
  client: KubeClient;
  operatorNamespace: string;
  limits: ProxyLimits;
  clock: Clock;
  logger: Logger;
}

const reviewInterval = 10_000;
const unusedRouterTimeout = 600_000;
/** One namespace alone may have four fifths of the calls. */
const greed = 4;

/** Routes each call to the endpoint that it names, if its Kubernetes token has the right. */
export class GatewayRouter {
  /** Set while the API server refuses the gateway its reviews. One that is merely away would refuse every replica. */
  faults: string[] = [];
  readonly #options: GatewayRouterOptions;
  readonly #authorizer: Authorizer;
  readonly #routers = new Map<string, EndpointRouter>();
  readonly #openCalls = new Set<Call>();
  readonly #shares: Record<keyof ProxyLimits, SharedLimit>;
  readonly #closing = new AbortController();

  constructor(options: GatewayRouterOptions) {
    this.#options = options;
    this.#authorizer = new Authorizer(options.client, options.clock, options.logger);
    this.#shares = {
      calls: new SharedLimit({ capacity: options.limits.calls, greed }),
      heldCalls: new SharedLimit({ capacity: options.limits.heldCalls, greed }),
    };
    void this.#maintain();
  }

  async route(incoming: IncomingCall): Promise<Route> {
    const { call } = incoming;
    const { user, endpoint } = await this.#authorizer.authorize(call);
    const release = this.#takeShare('calls', endpoint.namespace);
    this.#openCalls.add(call);
    call.whenOver(() => {
      release();
      this.#openCalls.delete(call);
    });
    this.#options.logger.debug('A call', { user, endpoint: keyOf(endpoint), method: call.method.slice(0, 64) });
    const hold: IncomingCall['hold'] = (wait) =>
      incoming.hold(async () => {
        const releaseHeld = this.#takeShare('heldCalls', endpoint.namespace);
        call.whenOver(releaseHeld);
        return wait().finally(releaseHeld);
      });
    return this.#routerFor(endpoint).route({ ...incoming, hold }, user);
  }

  async close(): Promise<void> {
    this.#closing.abort();
    await Promise.all([...this.#routers.values()].map((router) => router.close()));
  }

  /** Returns what gives the call's place back. */
  #takeShare(limit: keyof ProxyLimits, namespace: string): () => void {
    const share = this.#shares[limit].tryTake(namespace, 1);
    if (share) return () => share.lowerTo(0);
    const what = limit === 'calls' ? 'open calls' : 'calls that wait for a server';
    throw new CallError(
      'RESOURCE_EXHAUSTED',
      `Namespace "${namespace}" has its whole share of the gateway's limit of ${this.#options.limits[limit]} ${what}.`,
    );
  }

  #routerFor(endpoint: Grant['endpoint']): EndpointRouter {
    const router =
      this.#routers.get(keyOf(endpoint)) ??
      new EndpointRouter({
        ...this.#options,
        endpoint,
        serverTokenOf: (serving) => this.#serverTokenOf(serving),
        logger: this.#options.logger.child({ endpoint: keyOf(endpoint) }),
        routeAdvice: "The gateway needs a route to that port on the cluster's nodes.",
      });
    this.#routers.set(keyOf(endpoint), router);
    return router;
  }

  async #serverTokenOf({ endpoint, applicationName }: Serving): Promise<string> {
    const { client, operatorNamespace: namespace } = this.#options;
    const secret = await dataReader(client)({ kind: 'Secret', namespace, name: keySecret.name });
    const key = secret?.entries.get(keySecret.key);
    if (key && keyIdOf(key) === endpoint.status.server?.keyId)
      return serverToken(key, endpoint.metadata.uid, applicationName);
    throw new CallError(
      'FAILED_PRECONDITION',
      `The server was not started with the key in Secret ${namespace}/${keySecret.name}. Use its own operator's gateway or, if the key was replaced, set a new restartNonce.`,
    );
  }

  async #maintain(): Promise<void> {
    const { signal } = this.#closing;
    while (!signal.aborted) {
      void this.#checkRights();
      await sleep(this.#options.clock, reviewInterval, signal);
      for (const call of this.#openCalls) void this.#reviewAgain(call);
      for (const [key, router] of this.#routers)
        if (router.isUnusedFor(unusedRouterTimeout) && this.#routers.delete(key)) void router.close();
    }
  }

  async #checkRights(): Promise<void> {
    this.faults = await userOfToken(this.#options.client, 'none').then(
      () => [],
      (error: unknown) => (hasStatus(error, 401, 403) ? [error.message] : []),
    );
  }

  /** A call whose token has expired is only cut, since its client may come back with a newer one. */
  async #reviewAgain(call: Call): Promise<void> {
    await this.#authorizer.authorize(call).catch((error: unknown) => {
      if (!(error instanceof CallError) || error.code === 'UNAVAILABLE') return;
      call.fail(error.code === 'UNAUTHENTICATED' ? new CallError('UNAVAILABLE', error.message) : error);
    });
  }
}
