import { messageOf } from '../../text/error-message.ts';
import type { Exchange } from '../http/exchange.ts';
import { Pools, type TlsSettings } from '../http/pools.ts';
import { proxyFor } from '../http/proxy.ts';
import { KubeError } from './errors.ts';
import { chooseContext, type ChosenContext, type KubeconfigChoice } from './kubeconfig/loader.ts';
import { logIn, type Login } from './kubeconfig/login.ts';
import type { User } from './kubeconfig/schema.ts';

export type { KubeconfigChoice };

export type Connection = Pick<Exchange, 'headers' | 'agent'>;

function impersonationOf(user: User): Connection['headers'] {
  if (!user.as) return {};
  const escaped = (key: string): string => encodeURIComponent(key).replaceAll('(', '%28').replaceAll(')', '%29');
  const extras = Object.entries(user['as-user-extra'] ?? {}).map(
    ([key, values]) => [`impersonate-extra-${escaped(key)}`, values] as const,
  );
  const groups = user['as-groups'].length > 0 ? user['as-groups'] : undefined;
  return {
    'impersonate-user': user.as,
    'impersonate-uid': user['as-uid'],
    'impersonate-group': groups,
    ...Object.fromEntries(extras),
  };
}

/** How to reach the API server, with one pool of connections that follows rotated tokens and certificates. */
export class Credentials {
  readonly server: string;
  /** The namespace of the kubeconfig's context. */
  readonly namespace: string;
  readonly #context: ChosenContext;
  readonly #proxy: URL | undefined;
  #pools: { identity: string; pools: Pools } | undefined;
  #current: { connection: Connection; expires: number } | undefined;
  #renewal: Promise<Connection> | undefined;

  constructor(context: ChosenContext) {
    const url = URL.parse(context.server);
    if (!url) throw new Error(`The kubeconfig's server, ${context.server}, is not a URL.`);
    this.#context = context;
    this.server = context.server;
    this.namespace = context.namespace;
    // A pod is often given a proxy for the outside world, and its own API server is never behind that.
    this.#proxy = context.isPodAccount ? undefined : proxyFor(url, context.cluster['proxy-url'], process.env);
  }

  connection(): Promise<Connection> {
    if (this.#current && Date.now() < this.#current.expires) return Promise.resolve(this.#current.connection);
    return (this.#renewal ??= this.#connect().finally(() => (this.#renewal = undefined)));
  }

  /** Obtains credentials anew after a 401. Returns true if they differ from those that were refused. */
  async renew(refused: Connection): Promise<boolean> {
    if (this.#current?.connection === refused) this.#current = undefined;
    const { headers, agent } = await this.connection();
    return headers['authorization'] !== refused.headers['authorization'] || agent.https !== refused.agent.https;
  }

  async #connect(): Promise<Connection> {
    const { authorization, tls, expires } = await this.#logIn();
    const headers = { authorization, ...impersonationOf(this.#context.user) };
    const connection = { headers, agent: await this.#poolsFor(tls).for(new URL(this.server)) };
    this.#current = { connection, expires };
    return connection;
  }

  /** A plugin often needs the network. So once credentials have been had, a failure to renew them is an outage. */
  #logIn(): Promise<Login> {
    return logIn(this.#context).catch((error: unknown) => {
      throw this.#pools ? new KubeError(messageOf(error)) : error;
    });
  }

  #poolsFor(tls: TlsSettings): Pools {
    const identity = JSON.stringify([tls.ca, tls.cert]);
    if (this.#pools?.identity !== identity)
      this.#pools = { identity, pools: new Pools({ tls, proxy: () => this.#proxy }) };
    return this.#pools.pools;
  }
}

/** Finds credentials as kubectl does. */
export function loadCredentials(choice: KubeconfigChoice): Credentials {
  return new Credentials(chooseContext(choice));
}
