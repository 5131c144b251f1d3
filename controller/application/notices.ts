import type { ApplicationStatus, State } from '../api/application-status.ts';
import { waitReasons } from '../api/reasons.ts';
import type { Notice } from '../kube/events.ts';
import { causeOf } from './status.ts';

/** Kubeflow's names, where it has one. */
const eventReasons: Record<State, string> = {
  SUBMITTED: 'SparkApplicationSubmitted',
  RUNNING: 'SparkDriverRunning',
  INVALIDATING: 'SparkApplicationInvalidating',
  PENDING_RERUN: 'SparkApplicationPendingRerun',
  COMPLETED: 'SparkApplicationCompleted',
  FAILED: 'SparkApplicationFailed',
};

/** The Events that one write of status stands for. A status that says the same again stands for none. */
export function noticesOf(before: ApplicationStatus, after: ApplicationStatus): Notice[] {
  const { reason, message } = causeOf(after);
  const state = after.applicationState?.state;
  const notices: Notice[] = [];
  if (after.submissionID !== before.submissionID && after.warnings) {
    notices.push({ type: 'Warning', reason: 'SpecWarning', message: after.warnings.join(' ') });
  }
  if (state && state !== before.applicationState?.state) {
    const isFailed = state === 'FAILED';
    notices.push({
      type: isFailed ? 'Warning' : 'Normal',
      reason: eventReasons[state],
      message: isFailed ? `${reason}: ${message}` : message,
    });
  } else if (reason !== causeOf(before).reason && (reason in waitReasons || reason === 'Deleting')) {
    notices.push({ type: reason === 'Deleting' ? 'Normal' : 'Warning', reason, message });
  }
  return notices;
}
