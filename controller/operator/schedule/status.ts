import { stampConditions } from '../../api/conditions.ts';
import { formatTime } from '../../api/meta.ts';
import type { Cause, ScheduleReason } from '../../api/reasons.ts';
import type { ScheduleStatus } from '../../api/schedule.ts';
import type { EventMessage } from '../../clients/kube/events.ts';
import { keepStart } from '../../text/truncate.ts';
import { newestFirst, runsOverHistoryLimit, type Child, type DecisionInput, type Step } from './decide.ts';
import type { ActiveSchedule } from './summary.ts';

type SettledStart = Extract<Step, { kind: 'start' | 'skip' }>;

const maxRunNames = 20;

/** Records that a tick or trigger has been handled, whether it started a run or was skipped. */
export function withStartSettled({ status, trigger = '' }: DecisionInput, step: SettledStart): DecisionInput['status'] {
  const { kind, time, runName } = step.dueStart;
  const started = step.kind === 'start' ? { lastRun: formatTime(time), lastRunName: runName } : undefined;
  const handled =
    kind === 'tick'
      ? { settledUntil: formatTime(time) }
      : { lastTrigger: { time: trigger, runName: started?.lastRunName } };
  return { ...status, ...started, ...handled, blockedBy: step.kind === 'skip' ? step.blocker : undefined };
}

export function eventsFor(step: SettledStart): EventMessage[] {
  const { time, runName, missed, kind } = step.dueStart;
  const what = `The ${kind} of ${formatTime(time)}`;
  const earlier: EventMessage[] =
    missed > 0
      ? [
          {
            type: 'Warning',
            reason: 'TicksMissed',
            message: `${missed}${missed >= 1000 ? ' or more' : ''} earlier ticks were missed, and start no run.`,
          },
        ]
      : [];
  if (step.kind === 'start')
    return [...earlier, { type: 'Normal', reason: 'RunStarted', message: `${what} started ${runName}.` }];
  const why = step.blocker
    ? `${step.blocker} has not finished`
    : 'it is later than spec.startingDeadlineSeconds allows';
  return [...earlier, { type: 'Warning', reason: 'TickSkipped', message: `${what} started nothing, because ${why}.` }];
}

export function withConditions(
  { metadata, status: stored }: ActiveSchedule,
  status: ScheduleStatus,
  cause: Cause<ScheduleReason>,
  now: Date,
): ScheduleStatus {
  const { reason } = cause;
  const message = keepStart(cause.message, 1024);
  const generation = metadata.generation ?? 0;
  const isStalled = reason === 'InvalidSpec';
  const isStuck = reason === 'CreateRefused';
  const conditions = [
    { type: 'Ready', holds: !isStalled && !isStuck, reason, message },
    { type: 'Reconciling', holds: isStuck, reason },
    { type: 'Stalled', holds: isStalled, reason, message: isStalled ? message : '' },
  ];
  return {
    ...status,
    observedGeneration: generation,
    scheduleState: isStalled ? 'FailedValidation' : 'Scheduled',
    reason: reason === 'Scheduled' || reason === 'Suspended' ? undefined : message,
    conditions: stampConditions(conditions, { previous: stored.conditions, generation, now }),
  };
}

/** Computes a schedule's run lists and next tick, and the cause to report unless the step itself was held up. */
export function summarize({ spec, cron, status, children, now }: DecisionInput): {
  status: ScheduleStatus;
  cause: Cause<ScheduleReason>;
} {
  const dropped = new Set(runsOverHistoryLimit(children, spec));
  const names = (state: Child['state']): string[] =>
    newestFirst(children, state)
      .filter((child) => !dropped.has(child))
      .slice(0, maxRunNames)
      .map(({ name }) => name);
  const next = spec.suspend ? undefined : cron(new Date(Math.max(now.getTime(), Date.parse(status.settledUntil))));
  const nextRun = next && formatTime(next);
  const blockedBy = children.find(({ name, state }) => name === status.blockedBy && state === 'active')?.name;
  const lists = {
    activeRunNames: names('active'),
    pastSuccessfulRunNames: names('completed'),
    pastFailedRunNames: names('failed'),
  };
  const result = { ...status, ...lists, nextRun, blockedBy };
  if (spec.suspend)
    return {
      status: result,
      cause: { reason: 'Suspended', message: 'No tick starts a run while spec.suspend is true.' },
    };
  if (blockedBy)
    return {
      status: result,
      cause: { reason: 'Blocked', message: `Ticks are skipped until ${blockedBy} has finished.` },
    };
  return { status: result, cause: { reason: 'Scheduled', message: `The next run is at ${nextRun}.` } };
}
