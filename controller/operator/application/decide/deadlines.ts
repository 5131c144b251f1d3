import type { ApplicationStatus } from '../../../api/application-status.ts';
import { isOpen } from '../../../api/run.ts';
import type { Diagnosis, LiveRun } from '../../../backend/backend.ts';
import type { DesiredState } from './desired-state.ts';

/** A time limit, and the failure to report once it has passed. */
export interface Deadline {
  at: Date;
  diagnosis: Diagnosis;
}

export function secondsAfter(time: string | undefined, seconds: number | undefined): Date | undefined {
  return time === undefined || seconds === undefined ? undefined : new Date(Date.parse(time) + seconds * 1000);
}

export function earliest(...times: (Date | undefined)[]): Date | undefined {
  return times.filter((time) => time !== undefined).toSorted((a, b) => a.getTime() - b.getTime())[0];
}

/** Whether the driver runs and, if it wants executors, has one. Without one it does no more than a queued driver. */
export function hasStarted({ executors }: ApplicationStatus, seen: LiveRun): boolean {
  return seen.stage === 'running' && (seen.executors > 0 || !(seen.wantedExecutors ?? executors?.wanted));
}

/** Since when the current attempt has been on its way. Undefined between two attempts. */
export function pendingSince({ run, waiting, submissionAttempts, ...times }: ApplicationStatus): string | undefined {
  if (isOpen(run) && run.phase !== 'Lingering') return run.waitingSince ?? times.lastSubmissionAttemptTime;
  return submissionAttempts ? waiting?.since : times.startTime;
}

/** The earlier of the active and pending deadlines, if any. `since` is undefined while nothing is pending. */
export function nextDeadline(
  desired: DesiredState,
  status: ApplicationStatus,
  since: string | undefined,
): Deadline | undefined {
  const { activeDeadlineSeconds: active, pendingDeadlineSeconds: pending } = desired;
  const activeAt = secondsAfter(status.startTime, active);
  const pendingAt = secondsAfter(since, pending);
  const at = earliest(activeAt, pendingAt);
  if (!at) return undefined;
  const tooLong = `It did not finish within spec.activeDeadlineSeconds (${active}).`;
  if (at === activeAt) return { at, diagnosis: { reason: 'DeadlineExceeded', message: tooLong } };
  const symptom = status.applicationState?.state === 'RUNNING' ? 'The driver had no executor' : 'It had not started';
  const message =
    `${symptom} after spec.pendingDeadlineSeconds (${pending}). ${status.applicationState?.errorMessage ?? ''}`.trim();
  return { at, diagnosis: { reason: 'PendingDeadlineExceeded', message } };
}
