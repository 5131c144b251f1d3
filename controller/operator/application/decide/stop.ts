import type { Run } from '../../../api/run.ts';
import type { Diagnosis, LiveRun } from '../../../backend/backend.ts';
import { secondsAfter } from './deadlines.ts';
import type { DesiredState } from './desired-state.ts';

export type StopReason = 'Deleting' | 'SpecChanged' | 'Suspending' | 'Failing' | 'Yielding';

/** Why a live run must stop. */
export interface Stop {
  reason: StopReason;
  diagnosis?: Diagnosis | undefined;
}

export type StopStep =
  /** Ask the cluster to kill the run. */
  | ({ kind: 'stop' } & Stop)
  /** Give the driver its grace period, and send it SIGTERM if `isDue`. */
  | ({ kind: 'signal'; seen: LiveRun; isDue: boolean } & Stop);

/** When a signalled driver is killed. Status has whole seconds, so one is added: no driver gets less than it was promised. */
export function killTimeOf(
  { terminationGracePeriodSeconds: seconds }: DesiredState,
  { signal }: Run,
): Date | undefined {
  return seconds && signal ? secondsAfter(signal.time, seconds + 1) : undefined;
}

/** Only a driver that runs gets a grace period, and not one that has a twin or a fault of its own. */
export function stopStep(
  { desired, now }: { desired: DesiredState; now: Date },
  run: Run,
  seen: LiveRun,
  stop: Stop,
): StopStep {
  const { signal } = run;
  const isHealthy = !['Failing', 'Yielding'].includes(stop.reason) || stop.diagnosis?.reason === 'DeadlineExceeded';
  const hasTimeLeft = signal
    ? signal.state !== 'Refused' && now < (killTimeOf(desired, run) ?? now)
    : Boolean(desired.terminationGracePeriodSeconds) && run.stopReason === undefined && isHealthy;
  if (!hasTimeLeft || !(seen.stage === 'running' || seen.isProvisional)) return { kind: 'stop', ...stop };
  // A cluster that has just restarted cannot reach the driver yet.
  return { kind: 'signal', ...stop, seen, isDue: signal?.state !== 'Sent' && !seen.isProvisional };
}
