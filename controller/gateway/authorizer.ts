import pLimit from 'p-limit';
import { sparkConnects } from '../api/connect.ts';
import { group, namespaceName, objectName } from '../api/meta.ts';
import type { KubeClient } from '../kube/client.ts';
import type { Clock } from '../kube/clock.ts';
import { isAllowed, userOfToken } from '../kube/reviews.ts';
import { digestOf } from '../text/digest.ts';
import { routingHeaders, type Call } from './call.ts';
import { CallError } from './grpc-status.ts';

/** Who calls, and an endpoint that they may use. */
export interface Grant {
  user: string;
  endpoint: { namespace: string; name: string };
}

/** An answer is asked for again in the background after `fresh` milliseconds, and not used after `usable`. */
const answerAge = { fresh: 10_000, usable: 30_000, usableIfRefused: 2000 };
const maxAnswers = 10_000;

interface Answer {
  grant: Promise<Grant>;
  askedAt: number;
  usableFor: number;
  isBeingRenewed?: true;
}

function endpointNamedBy({ headers }: Call): { name: string; namespace: string | undefined } {
  const name = objectName.safeParse(headers[routingHeaders.name]);
  const namespace = namespaceName.optional().safeParse(headers[routingHeaders.namespace]);
  if (name.success && namespace.success) return { name: name.data, namespace: namespace.data };
  throw new CallError(
    'INVALID_ARGUMENT',
    `Name a SparkConnect in the connection string: ;${routingHeaders.namespace}=NAMESPACE;${routingHeaders.name}=NAME`,
  );
}

/** Asks Kubernetes who a caller is and whether they may use the endpoint that they name, and remembers that briefly. */
export class Authorizer {
  readonly #client: Pick<KubeClient, 'review'>;
  readonly #clock: Clock;
  readonly #limit = pLimit(16);
  /** By a digest of the token and the endpoint, oldest first. */
  readonly #answers = new Map<string, Answer>();

  constructor(client: Pick<KubeClient, 'review'>, clock: Clock) {
    [this.#client, this.#clock] = [client, clock];
  }

  /** Rejects with a CallError for a caller who is refused. */
  async authorize(call: Call): Promise<Grant> {
    const token = call.bearerToken;
    if (!token) throw new CallError('UNAUTHENTICATED', 'Put a Kubernetes token in the connection string: ;token=TOKEN');
    const { name, namespace } = endpointNamedBy(call);
    const key = digestOf([token, namespace ?? '', name]);
    const ask = (): Answer => this.#newAnswer(this.#limit(() => this.#review(token, name, namespace)));
    const known = this.#answers.get(key);
    const age = this.#clock.now().getTime() - (known?.askedAt ?? 0);
    if (!known || age > known.usableFor) return this.#remember(key, ask()).grant;
    if (age > answerAge.fresh && !known.isBeingRenewed) this.#renew(key, known, ask());
    return known.grant;
  }

  #newAnswer(grant: Promise<Grant>): Answer {
    const answer: Answer = { grant, askedAt: this.#clock.now().getTime(), usableFor: answerAge.usable };
    grant.catch((error: unknown) => (answer.usableFor = error instanceof CallError ? answerAge.usableIfRefused : -1));
    return answer;
  }

  /** If the API server is away, the old answer stands until it is no longer usable. */
  #renew(key: string, old: Answer, next: Answer): void {
    old.isBeingRenewed = true;
    next.grant.then(
      () => this.#remember(key, next),
      (error: unknown) => error instanceof CallError && this.#remember(key, next),
    );
  }

  #remember(key: string, answer: Answer): Answer {
    this.#answers.delete(key);
    this.#answers.set(key, answer);
    const [oldest = ''] = this.#answers.keys();
    if (this.#answers.size > maxAnswers) this.#answers.delete(oldest);
    return answer;
  }

  async #review(token: string, name: string, given: string | undefined): Promise<Grant> {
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
