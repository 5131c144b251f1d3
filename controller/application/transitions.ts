import type { ApplicationStatus } from '../api/application-status.ts';
import { formatTime } from '../api/meta.ts';
import type { Cause, FailureReason } from '../api/reasons.ts';
import type { Outcome, Run } from '../api/run.ts';
import type { Details, LiveRun } from '../backend/backend.ts';
import type { StopReason } from './decide.ts';

/** A status before its conditions, and the one cause from which they all follow. Without a cause the last one stands. */
export interface Standing {
  status: ApplicationStatus;
  cause?: Cause<string>;
}

export type WithRun = ApplicationStatus & { run: Run };

/** Only what outlives an attempt. */
function cleanSlate({ observedGeneration, conditions, run }: ApplicationStatus): ApplicationStatus {
  return { observedGeneration, conditions, run };
}

function withDetails(status: WithRun, details: Details): WithRun {
  const { run, driverInfo } = status;
  const webUIAddress = details.webUIAddress ?? driverInfo?.webUIAddress;
  const logAddress = details.logAddress ?? driverInfo?.logAddress;
  return {
    ...status,
    sparkApplicationId: details.sparkApplicationId ?? status.sparkApplicationId,
    driverInfo: (webUIAddress ?? logAddress) ? { webUIAddress, logAddress } : undefined,
    run: { ...run, yarn: run.yarn && { ...run.yarn, ...details.yarn } },
  };
}

/** The run is counted as executed once, when we first know that the cluster took it. */
function taken(status: WithRun): WithRun {
  if (status.run.phase === 'Sent') return status;
  return { ...status, executionAttempts: (status.executionAttempts ?? 0) + 1, run: { ...status.run, phase: 'Sent' } };
}

export function reset(status: ApplicationStatus): Standing {
  return {
    status: { ...cleanSlate(status), applicationState: { state: 'PENDING_RERUN' } },
    cause: { reason: 'SpecChanged', message: 'The spec has changed, and will run once as it is now.' },
  };
}

export interface Beginning {
  run: Run;
  specHash: string;
  submissionID: string;
  executorCount: number | undefined;
  warnings: string[];
}

export function begun(status: ApplicationStatus, beginning: Beginning, now: Date): Standing {
  const { run, specHash, submissionID, executorCount, warnings } = beginning;
  return {
    status: {
      ...cleanSlate(status),
      applicationState: status.applicationState,
      submissionID,
      submissionAttempts: (status.submissionAttempts ?? 0) + 1,
      executionAttempts: status.executionAttempts,
      lastSubmissionAttemptTime: formatTime(now),
      executors: { running: 0, wanted: executorCount },
      warnings,
      specHash,
      run,
    },
    cause: { reason: 'Submitting', message: `Run ${run.id} is being sent to target "${run.target.name}".` },
  };
}

/** Always differs from the stored status, so that it is always written, and so fails for a sender who is out of date. */
export function sending(status: WithRun): Standing {
  return { status: { ...status, run: { ...status.run, phase: 'Sending', sends: (status.run.sends ?? 0) + 1 } } };
}

export function notSent(status: WithRun): Standing {
  return { status: { ...status, run: { ...status.run, phase: 'Staging' } } };
}

export function tracked(status: WithRun, seen: LiveRun): Standing {
  const { run } = status;
  const isRunning = seen.stage === 'running';
  const fallback = isRunning ? `Run ${run.id} is running.` : `Target "${run.target.name}" has taken run ${run.id}.`;
  return {
    status: {
      ...withDetails(taken(status), seen.details),
      applicationState: { state: isRunning ? 'RUNNING' : 'SUBMITTED', errorMessage: seen.waitingFor },
      executors: { ...status.executors, running: seen.executors },
    },
    cause: { reason: isRunning ? 'Running' : 'Queued', message: seen.waitingFor ?? fallback },
  };
}

export function stopping(status: WithRun, reason: StopReason): Standing {
  const { run, ...rest } = taken(status);
  const state = reason === 'SpecChanged' ? 'INVALIDATING' : status.applicationState?.state;
  const why = reason === 'SpecChanged' ? 'the spec has changed' : 'the resource is being deleted';
  return {
    status: { ...rest, applicationState: { state }, run: { ...run, stopReason: reason } },
    // A refusal stands while the stop is tried again, or the reason would flicker.
    cause:
      run.stopReason === reason ? undefined : { reason, message: `Run ${run.id} is being stopped, because ${why}.` },
  };
}

/** `details` are given where the cluster itself reported the end. */
export function concluded(status: WithRun, outcome: Outcome, details?: Details): Standing {
  const { run, ...rest } = details ? withDetails(taken(status), details) : status;
  return {
    status: {
      ...rest,
      applicationState: { state: status.applicationState?.state },
      executors: { ...status.executors, running: 0 },
      run: { ...run, phase: 'Ending', outcome },
    },
    cause: { reason: 'Finishing', message: `Run ${run.id} has ended, and its files are being removed.` },
  };
}

function final(status: ApplicationStatus, { result, message = '', failure, time }: Outcome): Standing {
  const ended = { ...status, terminationTime: time, failure };
  if (result === 'Succeeded') {
    return {
      status: { ...ended, applicationState: { state: 'COMPLETED' } },
      cause: { reason: 'Completed', message: 'The run succeeded.' },
    };
  }
  return {
    status: { ...ended, applicationState: { state: 'FAILED', errorMessage: message } },
    cause: { reason: failure?.reason ?? 'OutcomeUnknown', message },
  };
}

export function closed(status: WithRun): WithRun {
  return { ...status, run: { ...status.run, phase: 'Ended', outcome: undefined } };
}

/** Nothing of the run is left. A final state is never shown for a spec that has not run, not even for a moment. */
export function released(status: WithRun, specHash: string): Standing {
  const { outcome } = status.run;
  // An edit made without knowing that the last run may have done its work must not start another.
  if (outcome?.failure?.reason === 'OutcomeUnknown') return final({ ...closed(status), specHash }, outcome);
  const isAnswer = outcome && outcome.result !== 'Stopped' && status.specHash === specHash;
  return isAnswer ? final(closed(status), outcome) : reset(closed(status));
}

export function refused(
  status: ApplicationStatus,
  cause: Cause<FailureReason>,
  at: { specHash: string; now: Date },
): Standing {
  const outcome: Outcome = {
    result: 'Failed',
    message: cause.message,
    failure: { reason: cause.reason },
    time: formatTime(at.now),
  };
  return final({ ...cleanSlate(status), run: undefined, specHash: at.specHash }, outcome);
}

export function held(status: ApplicationStatus, cause: Cause): Standing {
  return {
    status: { ...status, applicationState: { state: status.applicationState?.state, errorMessage: cause.message } },
    cause,
  };
}
