import type { V1SubjectAccessReviewSpec, V1TokenReviewSpec } from '@kubernetes/client-node';
import { z } from 'zod';
import type { ResourceType } from '../../api/meta.ts';
import type { KubeClient } from './client.ts';
import { KubeError } from './errors.ts';
import type { AsJson } from './object.ts';

const reviewType = (group: string, kind: string): ResourceType => ({
  apiVersion: `${group}.k8s.io/v1`,
  kind,
  plural: `${kind.toLowerCase()}s`,
});

const userSchema = z.object({
  username: z.string(),
  uid: z.string().optional(),
  groups: z.array(z.string()).optional(),
  extra: z.record(z.string(), z.array(z.string())).optional(),
});
export type UserInfo = z.infer<typeof userSchema>;

const tokenReviewSchema = z.object({ status: z.object({ authenticated: z.literal(true), user: userSchema }) });
const accessReviewSchema = z.object({
  status: z.object({
    allowed: z.boolean().catch(false),
    denied: z.boolean().catch(false),
    evaluationError: z.string().catch(''),
  }),
});

/** Throws, as for an outage, if an authorizer has failed and none has decided. */
function verdictOf(answer: unknown): boolean {
  const { allowed, denied, evaluationError } = accessReviewSchema.parse(answer).status;
  // RBAC reports a binding to a missing role in the same field, and that is no outage.
  const hasFailed = evaluationError !== '' && !/rbac\.authorization\.k8s\.io "[^"]*" not found/.test(evaluationError);
  if (!allowed && !denied && hasFailed)
    throw new KubeError(`The cluster's authorizer has failed: ${evaluationError}`, 500);
  return allowed;
}

/** What someone wants to do, in the terms of an RBAC rule. */
export interface Access {
  verb: string;
  group: string;
  resource: string;
  subresource?: string;
  namespace: string;
  /** Undefined asks about every object of the namespace. */
  name: string | undefined;
}

type Reviewer = Pick<KubeClient, 'review'>;

/** Whose token this is. Undefined if the API server does not accept it. */
export async function userOfToken(client: Reviewer, token: string): Promise<UserInfo | undefined> {
  const answer = await client.review(reviewType('authentication', 'TokenReview'), {
    token,
  } satisfies V1TokenReviewSpec);
  return tokenReviewSchema.safeParse(answer).data?.status.user;
}

export async function isAllowed(client: Reviewer, { username, ...rest }: UserInfo, access: Access): Promise<boolean> {
  const spec = { user: username, ...rest, resourceAttributes: access } satisfies AsJson<V1SubjectAccessReviewSpec>;
  return verdictOf(await client.review(reviewType('authorization', 'SubjectAccessReview'), spec));
}

/** The same for the client's own user. */
export async function mayI(client: Reviewer, access: Access): Promise<boolean> {
  const answer = await client.review(reviewType('authorization', 'SelfSubjectAccessReview'), {
    resourceAttributes: access,
  });
  return verdictOf(answer);
}
