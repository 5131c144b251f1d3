import type { ClientHttp2Session } from 'node:http2';
import { environmentProxy } from '../clients/http/proxy.ts';
import { secureContextOf } from '../clients/http/trust.ts';
import type { Credentials } from '../clients/kube/credentials.ts';
import { messageOf } from '../text/error-message.ts';
import { routingHeaders, type Route } from './call.ts';
import { CallError } from './grpc-status.ts';
import { openTunnel } from './tunnel.ts';
import { isUsable, openUpstream } from './upstream.ts';

export interface RemoteGatewayOptions {
  /** The gateway's `https://host:port`. */
  origin: string;
  /** The authority that signed its certificate. Undefined means the system's own. */
  ca: Buffer | undefined;
  credentials: Pick<Credentials, 'connection' | 'renew'>;
  endpoint: { namespace: string; name: string };
}

/** Routes calls to a gateway. Each carries the caller's current Kubernetes token, which a client could not renew. */
export class RemoteGateway {
  readonly #options: RemoteGatewayOptions;
  #session: ClientHttp2Session | undefined;
  #connecting: Promise<ClientHttp2Session> | undefined;

  constructor(options: RemoteGatewayOptions) {
    this.#options = options;
  }

  async route(): Promise<Route> {
    const { credentials, endpoint } = this.#options;
    const connection = await credentials.connection();
    const { authorization, 'impersonate-user': other } = connection.headers;
    if (typeof authorization !== 'string' || !authorization.startsWith('Bearer ') || other !== undefined)
      throw new CallError(
        'UNAUTHENTICATED',
        'A gateway knows callers by a token, and this kubeconfig has none, or impersonates. Use another context, or connect directly.',
      );
    return {
      session: this.#session && isUsable(this.#session) ? this.#session : await this.#connect(),
      headers: { authorization, [routingHeaders.namespace]: endpoint.namespace, [routingHeaders.name]: endpoint.name },
      onUnauthenticated: () => void credentials.renew(connection).catch(() => false),
    };
  }

  async close(): Promise<void> {
    this.#session?.destroy();
  }

  async #open(): Promise<ClientHttp2Session> {
    const { origin, ca } = this.#options;
    const proxy = environmentProxy(new URL(origin));
    const tunnel = proxy && { socket: await openTunnel(new URL(origin), proxy) };
    return openUpstream(origin, { secureContext: secureContextOf({ ca }), ...tunnel });
  }

  #connect(): Promise<ClientHttp2Session> {
    const { origin } = this.#options;
    return (this.#connecting ??= this.#open()
      .then(
        (session) => (this.#session = session),
        (error: unknown) => {
          // A gateway that has never answered is more likely misnamed than restarting.
          throw new CallError(
            this.#session ? 'UNAVAILABLE' : 'FAILED_PRECONDITION',
            `The gateway at ${origin} cannot be reached: ${messageOf(error)}`,
          );
        },
      )
      .finally(() => (this.#connecting = undefined)));
  }
}
