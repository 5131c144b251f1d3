import type { Method } from 'got';
import { z } from 'zod';
import { ClusterError } from '../errors.ts';
import { excerpt, jsonOf, type HttpClient, type HttpRequest, type Reply } from '../http.ts';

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
  readonly #addresses: string[];
  #active = 0;

  constructor(http: HttpClient, role: string, addresses: string[]) {
    this.#http = http;
    this.#role = role;
    this.#addresses = addresses;
  }

  /** Resolves with a reply of status 2xx. A change is sent to a second daemon only if the first certainly did not make it. */
  async call(call: Call): Promise<Reply> {
    const first = this.#active;
    for (let tried = 1; ; tried++) {
      const index = (first + tried - 1) % this.#addresses.length;
      try {
        const reply = await this.#callOne(this.#addresses[index] ?? '', call);
        this.#active = index;
        return reply;
      } catch (error) {
        if (!(error instanceof ClusterError) || tried >= this.#addresses.length) throw error;
        const isUnansweredRead = error.status === undefined && (call.method ?? 'GET') === 'GET';
        if (!error.unsent && !isUnansweredRead) throw error;
      }
    }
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
