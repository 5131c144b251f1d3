import { dueTicks, type CronSchedule } from '../../api/cron.ts';
import type { ScheduleStatus } from '../../api/schedule.ts';
import type { Timing } from './summary.ts';

/** One run of a schedule. */
export interface Child {
  name: string;
  uid: string;
  resourceVersion: string;
  /** The time of the run's tick or trigger. */
  time: Date;
  state: 'active' | 'completed' | 'failed';
  isDeleting: boolean;
}

/** A tick or a manual trigger that is due. The run's name is derived from it, so it can start at most one run. */
export interface DueStart {
  kind: 'tick' | 'trigger';
  time: Date;
  runName: string;
  /** How many earlier ticks were missed. They start no run of their own. */
  missed: number;
}

export interface DecisionInput {
  name: string;
  spec: Timing;
  cron: CronSchedule;
  status: ScheduleStatus & { settledUntil: string };
  /** The value of the trigger annotation. */
  trigger: string | undefined;
  children: Child[];
  /** The live runs of its ticks that the cluster has and no application claims. */
  strays?: DueStart[];
  /** Set while another Kubernetes cluster holds the target's `ownerId`, or that is not yet known. */
  isHeldBack?: boolean;
  now: Date;
}

/** What the reconciler does next with a schedule. */
export type Step =
  /** Do nothing, because no tick or trigger is due. */
  | { kind: 'wait' }
  /** Create the run for the tick or trigger, unless it exists already. */
  | { kind: 'start'; dueStart: DueStart }
  /** Create the application of a run that is live already, so that it is followed again. */
  | { kind: 'recover'; dueStart: DueStart }
  /** Leave what is due for later. */
  | { kind: 'holdBack' }
  /** Start no run. `blocker` is the unfinished run under `Forbid`, or undefined if the starting deadline passed. */
  | { kind: 'skip'; dueStart: DueStart; blocker: string | undefined }
  /** Under `Replace`, delete these unfinished runs. The new run starts only when they are gone. */
  | { kind: 'makeRoom'; runs: Child[] };

/** The inverse of the names that `dueStartOf` gives. `suffix` follows the schedule's name and a hyphen. */
export function dueStartNamed(name: string, suffix: string): DueStart | undefined {
  const isTrigger = suffix.startsWith('m');
  const time = new Date(isTrigger ? Number.parseInt(suffix.slice(1), 36) : Number(suffix) * 1000);
  if (!(time.getTime() > 0)) return undefined;
  return { kind: isTrigger ? 'trigger' : 'tick', time, runName: `${name}-${suffix}`, missed: 0 };
}

function dueStartOf({ name, spec, cron, status, trigger, now }: DecisionInput): DueStart | undefined {
  const triggerTime = Date.parse(trigger ?? '');
  if (triggerTime > 0 && trigger !== status.lastTrigger?.time)
    return { kind: 'trigger', time: new Date(triggerTime), runName: `${name}-m${triggerTime.toString(36)}`, missed: 0 };
  const due = spec.suspend ? undefined : dueTicks(cron, new Date(status.settledUntil), now);
  return (
    due && { kind: 'tick', time: due.latest, runName: `${name}-${due.latest.getTime() / 1000}`, missed: due.missed }
  );
}

export function decide(input: DecisionInput): Step {
  const stray = input.strays?.find(({ runName }) => !input.children.some(({ name }) => name === runName));
  if (stray) return { kind: 'recover', dueStart: stray };
  const dueStart = dueStartOf(input);
  if (!dueStart) return { kind: 'wait' };
  return input.isHeldBack ? { kind: 'holdBack' } : stepFor(dueStart, input);
}

function stepFor(dueStart: DueStart, { spec, children, now }: DecisionInput): Step {
  // The run was created just before a crash, and only remains to be recorded in status.
  if (children.some(({ name }) => name === dueStart.runName)) return { kind: 'start', dueStart };
  const isLate =
    dueStart.kind === 'tick' &&
    now.getTime() - dueStart.time.getTime() > (spec.startingDeadlineSeconds ?? Infinity) * 1000;
  if (isLate) return { kind: 'skip', dueStart, blocker: undefined };
  const active = children.filter(({ state }) => state === 'active');
  if (active.length === 0 || (spec.concurrencyPolicy ?? 'Allow') === 'Allow') return { kind: 'start', dueStart };
  return spec.concurrencyPolicy === 'Forbid'
    ? { kind: 'skip', dueStart, blocker: active[0]?.name }
    : { kind: 'makeRoom', runs: active };
}

export function newestFirst(children: Child[], state: Child['state']): Child[] {
  return children
    .filter((child) => child.state === state && !child.isDeleting)
    .toSorted((a, b) => b.time.getTime() - a.time.getTime());
}

/** Finished runs beyond the history limits. */
export function runsOverHistoryLimit(
  children: Child[],
  { successfulRunHistoryLimit = 1, failedRunHistoryLimit = 1 }: DecisionInput['spec'],
): Child[] {
  return [
    ...newestFirst(children, 'completed').slice(successfulRunHistoryLimit),
    ...newestFirst(children, 'failed').slice(failedRunHistoryLimit),
  ];
}
