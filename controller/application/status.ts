import type { ApplicationStatus } from '../api/application-status.ts';
import type { Application } from '../api/application.ts';
import type { Cause } from '../api/reasons.ts';
import { isOpen } from '../api/run.ts';
import { findCondition, stampConditions, type ConditionValue } from '../kube/conditions.ts';
import { clipStart } from '../telemetry/clip.ts';
import type { Standing } from './transitions.ts';

// In stored bytes. With the budgets in outcome.ts, these keep a status under 16 KiB.
const budget = { message: 2048, condition: 1024, warning: 320, warnings: 8, address: 400 };

const outOfReach = new Set([
  'TargetNotFound',
  'TargetNotReady',
  'TargetChanged',
  'ClusterUnreachable',
  'ClusterRefused',
]);

export function causeOf({ conditions }: ApplicationStatus): Cause<string> {
  const { reason = 'Submitting', message = '' } = findCondition(conditions, 'Ready') ?? {};
  return { reason, message };
}

function reachability(status: ApplicationStatus, { reason, message }: Cause<string>): ConditionValue[] {
  if (outOfReach.has(reason)) return [{ type: 'TargetReachable', holds: false, reason, message }];
  return isOpen(status.run) ? [{ type: 'TargetReachable', holds: true, reason: 'Connected' }] : [];
}

function conditionsOf(status: ApplicationStatus, cause: Cause<string>): ConditionValue[] {
  const { reason } = cause;
  const message = clipStart(cause.message, budget.condition);
  const state = status.applicationState?.state;
  const [isComplete, isFailed] = [state === 'COMPLETED', state === 'FAILED'];
  return [
    { type: 'Ready', holds: isComplete, reason, message },
    { type: 'Reconciling', holds: !isComplete && !isFailed, reason },
    { type: 'Stalled', holds: isFailed, reason, message: isFailed ? message : '' },
    { type: 'Complete', holds: isComplete, reason },
    { type: 'Failed', holds: isFailed, reason, message: isFailed ? message : '' },
    { type: 'Finished', holds: isComplete || isFailed, reason },
    ...reachability(status, { reason, message }),
  ];
}

function boundedWarnings(warnings: string[] = []): string[] | undefined {
  if (warnings.length === 0) return undefined;
  const shown = warnings.length > budget.warnings ? warnings.slice(0, budget.warnings - 1) : warnings;
  const rest = warnings.length - shown.length;
  return [
    ...shown.map((text) => clipStart(text, budget.warning)),
    ...(rest > 0 ? [`${rest} more; "outrigger render" lists all.`] : []),
  ];
}

const bounded = (text: string | undefined, bytes: number): string | undefined => text && clipStart(text, bytes);

/** The status to store: with its conditions, and with every text that came from outside cut to size. */
export function present({ metadata, status: stored }: Application, standing: Standing, now: Date): ApplicationStatus {
  const { status, cause = causeOf(stored) } = standing;
  const { applicationState: { state, errorMessage } = {}, driverInfo } = status;
  const generation = metadata.generation ?? 0;
  return {
    ...status,
    observedGeneration: generation,
    applicationState:
      (state ?? errorMessage) ? { state, errorMessage: bounded(errorMessage, budget.message) } : undefined,
    conditions: stampConditions(conditionsOf(status, cause), { previous: stored.conditions, generation, now }),
    driverInfo: driverInfo && {
      webUIAddress: bounded(driverInfo.webUIAddress, budget.address),
      logAddress: bounded(driverInfo.logAddress, budget.address),
    },
    warnings: boundedWarnings(status.warnings),
  };
}
