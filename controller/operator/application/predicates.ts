import { isFinal } from '../../api/application-status.ts';
import { isDeleting } from '../../clients/kube/object.ts';
import type { Shard } from '../target/shard.ts';
import { openRunOf } from './cache/store.ts';
import type { ApplicationSummary } from './cache/summary.ts';

/** Whether a change to the named target can matter to this application. */
export function dependsOn(application: ApplicationSummary, target: string): boolean {
  const run = openRunOf(application);
  if (run) return run.target.name === target;
  return (application.settings.target ?? target) === target && !isFinal(application.status.applicationState?.state);
}

/**
 * Picks an application's lane of the work queue. Each target has one lane for submissions and one for the rest, so that
 * a burst of submissions delays no stop or result. A name that no target has opens no lane, as each has its own workers.
 */
export function laneOf(application: ApplicationSummary | undefined, exists: (target: string) => boolean): string {
  const target = application && targetNameOf(application);
  if (!application || (target !== undefined && !exists(target))) return '';
  const run = openRunOf(application);
  const isSubmitting = !isDeleting(application.metadata) && (!run || run.phase === 'Staging');
  return `${target ?? ''}/${isSubmitting ? 'submit' : 'follow'}`;
}

/** The run's target while it is open or may still run, and else `spec.target`. Undefined means the default. */
export function targetNameOf({ settings, status: { run } }: ApplicationSummary): string | undefined {
  return run && (run.phase !== 'Ended' || run.mayStillRun) ? run.target.name : settings.target;
}

/** An open run is followed to its end, even if its namespace no longer matches the namespace selector. */
export function isInShard(application: ApplicationSummary, shard: Shard): boolean {
  const isServed = openRunOf(application) !== undefined || shard.hasNamespace(application.metadata.namespace);
  return isServed && shard.hasWorkFor(targetNameOf(application));
}
