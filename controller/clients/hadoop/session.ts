import type { HttpClient, HttpRequest, Reply } from '../http/client.ts';
import type { Negotiate } from './kerberos.ts';

export interface Identity {
  /** The user that the session authenticates as. */
  user: string;
  negotiate?: Negotiate | undefined;
  /** Whether the cluster is known to want Kerberos. If not, Kerberos is tried only on a server that asks for it. */
  isKerberos: boolean;
}

/** Requests to Hadoop's daemons under one identity. */
export class HadoopSession {
  readonly http: HttpClient;
  readonly identity: Identity;
  /** The `hadoop.auth` cookie of each origin. */
  readonly #cookies = new Map<string, string>();

  constructor(http: HttpClient, identity: Identity) {
    this.http = http;
    this.identity = identity;
  }

  /** The query that makes a request as `user`. Under Kerberos that is impersonation, which must be allowed. */
  as(user: string): Record<string, string> {
    if (!this.identity.isKerberos) return { 'user.name': user };
    return user === this.identity.user ? {} : { doAs: user };
  }

  /** A request that gets 401 had no effect, and is sent again with a token. So its body must not be a stream. */
  async send(request: HttpRequest): Promise<Reply> {
    const { negotiate, isKerberos } = this.identity;
    const { origin, hostname } = request.url;
    const cookie = this.#cookies.get(origin);
    const reply = cookie || !isKerberos ? await this.#send(request, cookie ? { cookie } : {}) : undefined;
    const isAsked = !reply || (reply.status === 401 && /negotiate/i.test(reply.headers['www-authenticate'] ?? ''));
    if (reply && !(isAsked && negotiate)) return reply;
    this.#cookies.delete(origin);
    const negotiated = await this.#send(request, { authorization: `Negotiate ${await negotiate?.(hostname)}` });
    const given = negotiated.headers['set-cookie']
      ?.map((line) => line.split(';')[0] ?? '')
      .findLast((pair) => /^hadoop\.auth=.{3}/.test(pair));
    if (given) this.#cookies.set(origin, given);
    return negotiated;
  }

  #send(request: HttpRequest, credentials: Record<string, string>): Promise<Reply> {
    // Single sign-on sends every agent to its login page, except those whose name holds "curl" or the like.
    const own = { 'user-agent': 'outrigger (like curl)', 'x-xsrf-header': '1' };
    return this.http.send({ ...request, headers: { ...request.headers, ...credentials, ...own } });
  }
}
