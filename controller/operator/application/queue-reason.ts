import type { Application } from '../../api/application.ts';
import type { LiveRun } from '../../backend/backend.ts';
import type { DesiredState } from './decide/desired-state.ts';
import { causeOf } from './status/status.ts';

// The cluster's reason for queueing a run costs one write in six, and nothing is decided by it. While other
// applications wait to be submitted they go first, and a run that starts meanwhile never needs that write.

/** Counted from the submission, in milliseconds. */
const longestDelay = 30_000;

/** Whether the cluster says no more than that the run is queued, where and why. A driver's address is evidence. */
function isOnlyQueued({ stage, followUp, revisitIn, details }: LiveRun): boolean {
  const { sparkApplicationId: _id, queue: _queue, webUIAddress: _address, ...evidence } = details;
  return stage === 'queued' && [followUp, revisitIn, ...Object.values(evidence)].every((one) => one === undefined);
}

/** Whether status is as the submission left it, and no edit awaits an answer. */
function isJustSent({ metadata, status }: Application): boolean {
  return (
    causeOf(status).reason === 'Queued' &&
    status.applicationState?.errorMessage === undefined &&
    status.observedGeneration === metadata.generation
  );
}

/** For how many milliseconds storing `seen` may be put off. Undefined if it must be stored now. */
export function allowedDelay(
  { application, desired }: { application: Application; desired: DesiredState },
  seen: LiveRun,
  now: Date,
): number | undefined {
  // The failure at a pending deadline quotes the reason.
  if (!isOnlyQueued(seen) || !isJustSent(application) || desired.pendingDeadlineSeconds !== undefined) return undefined;
  const age = now.getTime() - Date.parse(application.status.lastSubmissionAttemptTime ?? '');
  // The delay doubles, so that a long burst costs each run only a few more passes.
  return age >= 0 && age < longestDelay ? Math.min(Math.max(age, 1000), longestDelay - age) : undefined;
}
