import { LRUCache } from 'lru-cache';
import pLimit from 'p-limit';
import { sparkConnects } from '../api/connect.ts';
import { group, namespaceName, objectName } from '../api/meta.ts';
import type { KubeClient } from '../clients/kube/client.ts';
import type { Clock } from '../clients/kube/clock.ts';
import { isAllowed, userOfToken } from '../clients/kube/reviews.ts';
import type { Logger } from '../telemetry/logger.ts';
import { digestOf } from '../text/digest.ts';
import { messageOf } from '../text/error-message.ts';
import { routingHeaders, type Call } from './call.ts';
import { CallError } from './grpc-status.ts';

/** Who calls, and an endpoint that they may use. */
export interface Grant {
  user: string;
  endpoint: { namespace: string; name: string };
}

/** A grant is asked for again in the background after `fresh` milliseconds, and not used after `usable`. */
const answerAge = { fresh: 10_000, usable: 30_000, refused: 2000 };
const maxAnswers = 10_000;
const reviews = { atOnce: 16, queued: 256 };

interface Question {
  token: string;
  name: string;
  namespace: string | undefined;
}

function questionOf({ headers, bearerToken: token }: Call): Question {
  if (!token) throw new CallError('UNAUTHENTICATED', 'Put a Kubernetes token in the connection string: ;token=TOKEN');
  const name = objectName.safeParse(headers[routingHeaders.name]);
  const namespace = namespaceName.optional().safeParse(headers[routingHeaders.namespace]);
  if (name.success && namespace.success) return { token, name: name.data, namespace: namespace.data };
  throw new CallError(
    'INVALID_ARGUMENT',
    `Name a SparkConnect in the connection string: ;${routingHeaders.namespace}=NAMESPACE;${routingHeaders.name}=NAME`,
  );
}

/** Asks Kubernetes who a caller is and whether they may use the endpoint that they name, and remembers that briefly. */
export class Authorizer {
  readonly #client: Pick<KubeClient, 'review'>;
  readonly #logger: Logger;
  /** Callers with no login have caches and a queue of their own, so that they cannot crowd out those who have one. */
  readonly #grants: LRUCache<string, Grant>;
  readonly #refusals: LRUCache<string, CallError>;
  readonly #queues = { unknown: pLimit(reviews.atOnce), known: pLimit(reviews.atOnce) };
  /** The reviews that are queued or under way, with the calls that wait for each. */
  readonly #pending = new Map<string, { grant: Promise<Grant>; calls: Set<Call> }>();

  constructor(client: Pick<KubeClient, 'review'>, clock: Clock, logger: Logger) {
    this.#logger = logger;
    const options = { max: maxAnswers, perf: { now: () => clock.now().getTime() }, ttlResolution: 0 };
    this.#client = client;
    this.#grants = new LRUCache({ ...options, ttl: answerAge.usable });
    this.#refusals = new LRUCache({ ...options, ttl: answerAge.refused });
  }

  /** Rejects with a CallError for a caller who is refused. */
  async authorize(call: Call): Promise<Grant> {
    const question = questionOf(call);
    const key = digestOf([question.token, question.namespace ?? '', question.name]);
    const grant = this.#grants.get(key);
    const refusal = this.#refusals.get(key);
    if (refusal) throw refusal;
    if (!grant) return this.#ask(key, question, call, 'unknown');
    // If the API server is away, the old grant stands until it is no longer usable.
    const age = answerAge.usable - this.#grants.getRemainingTTL(key);
    if (age > answerAge.fresh)
      this.#ask(key, question, call, 'known').catch((error: unknown) => {
        this.#logger.warn('A grant could not be renewed', { user: grant.user, error: messageOf(error) });
      });
    return grant;
  }

  async #ask(key: string, question: Question, call: Call, caller: 'unknown' | 'known'): Promise<Grant> {
    const queue = this.#queues[caller];
    let pending = this.#pending.get(key);
    if (!pending) {
      if (queue.pendingCount >= reviews.queued)
        throw new CallError('UNAVAILABLE', 'The gateway has too many tokens to review. Try again.');
      const calls = new Set<Call>();
      const isWanted = (): boolean => caller === 'known' || [...calls].some(({ over }) => !over.aborted);
      const grant = queue(() =>
        isWanted() ? this.#reviewAndRemember(key, question) : Promise.reject(call.over.reason),
      );
      pending = { calls, grant: grant.finally(() => this.#pending.delete(key)) };
      this.#pending.set(key, pending);
    }
    pending.calls.add(call);
    return pending.grant;
  }

  async #reviewAndRemember(key: string, question: Question): Promise<Grant> {
    try {
      const grant = await this.#review(question);
      this.#grants.set(key, grant);
      return grant;
    } catch (error) {
      if (error instanceof CallError) {
        this.#grants.delete(key);
        this.#refusals.set(key, error);
      }
      throw error;
    }
  }

  async #review({ token, name, namespace: given }: Question): Promise<Grant> {
    const user = await userOfToken(this.#client, token);
    if (!user) throw new CallError('UNAUTHENTICATED', 'Kubernetes does not accept this token. It may have expired.');
    const namespace = given ?? /^system:serviceaccount:([^:]+):/.exec(user.username)?.[1] ?? 'default';
    const access = { verb: 'create', group, resource: sparkConnects.plural, subresource: 'connect', namespace, name };
    if (await isAllowed(this.#client, user, access)) return { user: user.username, endpoint: { namespace, name } };
    throw new CallError(
      'PERMISSION_DENIED',
      `${user.username} may not create sparkconnects/connect for "${name}" in namespace "${namespace}".`,
    );
  }
}
