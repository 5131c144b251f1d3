import type { Method } from 'got';
import { z } from 'zod';
import { ClusterError } from '../errors.ts';
import { excerpt, jsonOf, type HttpClient, type HttpRequest, type Reply } from '../http.ts';
import { Failover } from '../failover.ts';

export interface Call extends Pick<HttpRequest, 'timeoutSeconds' | 'maxBytes'> {
  method?: Method;
  path: string;
  user: string;
  query?: Record<string, string | number | boolean>;
  json?: unknown;
  accept?: string;
}

const exceptionSchema = z.object({
  RemoteException: z.object({ exception: z.string(), message: z.string().nullish() }),
});

/** The error that a Hadoop daemon's reply stands for. */
export function errorOf(reply: Reply, role: string): ClusterError {
  const remote = exceptionSchema.safeParse(jsonOf(reply)).data?.RemoteException;
  const words = remote?.message?.split('\n\tat ')[0]?.slice(0, 2000) ?? excerpt(reply);
  const isStandby = reply.status === 307 || remote?.exception === 'StandbyException';
  const message = `The ${role} at ${reply.origin} ${isStandby ? 'is on standby' : `answered ${reply.status}: ${words}`}`;
  return new ClusterError(message.replace(/[.:\s]*$/, '.'), {
    status: reply.status,
    exception: remote?.exception,
    unsent: isStandby,
  });
}

/** One Hadoop daemon, or several of which one is active. */
export class Service {
  readonly #http: HttpClient;
  readonly #role: string;
  readonly #failover: Failover;

  constructor(http: HttpClient, role: string, addresses: string[]) {
    this.#http = http;
    this.#role = role;
    this.#failover = new Failover(addresses);
  }

  /** Resolves with a reply of status 2xx. */
  call(call: Call): Promise<Reply> {
    return this.#failover.attempt(call.method, (address) => this.#callOne(address, call));
  }

  async #callOne(
    address: string,
    { path, user, query = {}, json, accept = 'application/json', ...request }: Call,
  ): Promise<Reply> {
    const url = new URL(address + path);
    for (const [name, value] of Object.entries({ ...query, 'user.name': user }))
      url.searchParams.set(name, String(value));
    const headers = {
      accept,
      'x-xsrf-header': '1',
      ...(json === undefined ? {} : { 'content-type': 'application/json' }),
    };
    const reply = await this.#http.send({
      ...request,
      url,
      headers,
      body: json === undefined ? undefined : JSON.stringify(json),
    });
    if (reply.status >= 300) throw errorOf(reply, this.#role);
    return reply;
  }
}
