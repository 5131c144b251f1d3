import { causeOf } from '../../../api/application-status.ts';
import type { Application } from '../../../api/application.ts';
import { factsOf } from '../../../backend/kinds.ts';
import { printable } from '../../../text/printable.ts';
import { currentState } from '../../follow.ts';

/** An application in YARN's terms. */
export interface YarnReport {
  state: 'NEW' | 'ACCEPTED' | 'RUNNING' | 'FINISHED' | 'FAILED' | 'KILLED';
  finalStatus: 'UNDEFINED' | 'SUCCEEDED' | 'FAILED' | 'KILLED';
  diagnostics: string;
  trackingUrl: string;
  queue: string;
  user: string;
  startTime: number;
  finishTime: number;
}

function statesOf(application: Application): Pick<YarnReport, 'state' | 'finalStatus'> {
  const { failure, run } = application.status;
  const state = currentState(application);
  if (state === 'COMPLETED') return { state: 'FINISHED', finalStatus: 'SUCCEEDED' };
  if (state === 'SUSPENDED' || (state === 'FAILED' && failure?.reason === 'KilledExternally'))
    return { state: 'KILLED', finalStatus: 'KILLED' };
  if (state === 'FAILED') return { state: 'FAILED', finalStatus: 'FAILED' };
  const stored = application.status.applicationState?.state;
  const isRunning = stored === 'RUNNING' || (stored === 'SUSPENDING' && run?.startedAt !== undefined);
  return { state: isRunning ? 'RUNNING' : stored ? 'ACCEPTED' : 'NEW', finalStatus: 'UNDEFINED' };
}

export function yarnReportOf(application: Application): YarnReport {
  const { status, metadata } = application;
  const states = statesOf(application);
  const isQuiet = states.state === 'RUNNING' || states.state === 'FINISHED';
  const diagnostics = status.applicationState?.errorMessage ?? (isQuiet ? '' : causeOf(status).message);
  return {
    ...states,
    // On one line, so that no part of a job's own message is read as a field of the report.
    diagnostics: printable(diagnostics),
    trackingUrl: status.driverInfo?.webUIAddress ?? factsOf(status.run).page ?? 'N/A',
    queue: factsOf(status.run).queue ?? 'default',
    user: status.run?.user ?? 'N/A',
    startTime: Date.parse(status.lastSubmissionAttemptTime ?? metadata.creationTimestamp ?? '') || 0,
    finishTime: Date.parse(status.terminationTime ?? '') || 0,
  };
}
