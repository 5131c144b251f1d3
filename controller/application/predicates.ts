import { z } from 'zod';
import { isDeleting, type KubeObject } from '../kube/object.ts';
import type { Claim } from '../target/claims.ts';
import type { Shard } from '../target/shard.ts';
import { isFinal } from './decide/decide.ts';

const partialApplicationSchema = z.object({
  spec: z.object({ target: z.string().optional() }).catch({}),
  status: z
    .object({
      applicationState: z.object({ state: z.string() }).optional().catch(undefined),
      run: z.object({ mayStillRun: z.boolean().optional(), target: z.object({ name: z.string() }) }).optional(),
    })
    .optional()
    .catch(undefined),
});

/** Whether a change to the named target can matter to this application. */
export function dependsOn(object: KubeObject, claim: Claim | undefined, target: string): boolean {
  if (claim) return claim.run.target.name === target;
  const { spec, status } = partialApplicationSchema.parse(object);
  return (spec.target ?? target) === target && !isFinal(status?.applicationState?.state);
}

/** `target` is undefined for applications that name none. */
export const submissionLane = (target: string | undefined): string => `${target ?? ''}/submit`;

/**
 * Picks an application's lane of the work queue. Each target has one lane for submissions and one for the rest, so that
 * a burst of submissions delays no stop or result.
 */
export function laneOf(object: KubeObject | undefined, claim: Claim | undefined): string {
  if (!object) return '';
  const isSubmitting = !isDeleting(object.metadata) && (!claim || claim.run.phase === 'Staging');
  const target = targetNameOf(object, claim);
  return isSubmitting ? submissionLane(target) : `${target ?? ''}/follow`;
}

/**
 * The target of the application's run while that is open or may still be running, and otherwise `spec.target`.
 * Undefined means the default target.
 */
export function targetNameOf(object: KubeObject, claim: Claim | undefined): string | undefined {
  if (claim) return claim.run.target.name;
  const { spec, status } = partialApplicationSchema.parse(object);
  return status?.run?.mayStillRun ? status.run.target.name : spec.target;
}

/**
 * Whether this operator handles the application. An open run is followed to its end, even if its namespace no longer
 * matches the namespace selector.
 */
export function isInShard(object: KubeObject, claim: Claim | undefined, shard: Shard): boolean {
  return (
    (claim !== undefined || shard.hasNamespace(object.metadata.namespace ?? '')) &&
    shard.hasWorkFor(targetNameOf(object, claim))
  );
}
