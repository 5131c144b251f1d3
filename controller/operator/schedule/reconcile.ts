import { findCondition } from '../../api/conditions.ts';
import { cronScheduleOf } from '../../api/cron.ts';
import { annotations, formatTime } from '../../api/meta.ts';
import type { Cause, ScheduleReason } from '../../api/reasons.ts';
import { Refusal } from '../../api/refusal.ts';
import { scheduledSparkApplications, scheduleSpecSchema, type ScheduleStatus } from '../../api/schedule.ts';
import type { Clock } from '../../clients/kube/clock.ts';
import { hasStatus } from '../../clients/kube/errors.ts';
import type { EventRecorder } from '../../clients/kube/events.ts';
import { isDeleting, keyOf } from '../../clients/kube/object.ts';
import { after, done, retry, type Requeue } from '../../clients/kube/queue.ts';
import type { Store } from '../../clients/kube/store.ts';
import { readable } from '../../clients/kube/summary.ts';
import type { Writer } from '../../clients/kube/writer.ts';
import type { Logger } from '../../telemetry/logger.ts';
import type { Shard } from '../target/shard.ts';
import { buildApplication, type Children } from './children.ts';
import { decide, runsOverHistoryLimit, type DecisionInput, type DueStart, type Step } from './decide.ts';
import { viewOnCluster, type ScheduleTargets } from './on-cluster.ts';
import { eventsFor, summarize, withConditions, withStartSettled } from './status.ts';
import type { ActiveSchedule, ScheduleSummary } from './summary.ts';

export interface ScheduleReconcilerOptions {
  store: Pick<Store<ScheduleSummary>, 'get'>;
  writer: Pick<Writer, 'setStatus' | 'readWhole'>;
  events: Pick<EventRecorder, 'record'>;
  children: Pick<Children, 'of' | 'create' | 'delete'>;
  shard: Pick<Shard, 'hasNamespace' | 'hasWorkFor'>;
  targets: ScheduleTargets;
  clock: Clock;
}

type Input = DecisionInput & { obstacle: Cause<ScheduleReason> | undefined };

/** Timers run on a clock that stands still while a machine sleeps, so the wall clock is read at least this often. */
const longestWait = 60_000;
const whileHeldBack = 5000;

/** A trigger that is older than the schedule came with its manifest, and was meant for an earlier schedule. */
function withoutStaleTrigger({ metadata, status }: ActiveSchedule): ScheduleStatus {
  const trigger = metadata.annotations?.[annotations.trigger];
  if (!trigger || status.timetable !== undefined) return status;
  return Date.parse(trigger) < Date.parse(metadata.creationTimestamp ?? '')
    ? { ...status, lastTrigger: { time: trigger } }
    : status;
}

/** Creates a SparkApplication for each tick or trigger of a schedule, and deletes those over the history limits. */
export class ScheduleReconciler {
  readonly #options: ScheduleReconcilerOptions;

  constructor(options: ScheduleReconcilerOptions) {
    this.#options = options;
  }

  async reconcile(key: string, logger: Logger): Promise<Requeue> {
    const { store, shard } = this.#options;
    const summary = store.get(key);
    if (!summary || isDeleting(summary.metadata)) return done;
    if (!shard.hasNamespace(summary.metadata.namespace) || !shard.hasWorkFor(summary.target)) return done;
    const schedule = readable(summary);
    const status = withoutStaleTrigger(schedule);
    try {
      return await this.#advance(schedule, this.#decisionInputOf({ ...schedule, status }), logger);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      // Overwriting `status.timetable` makes the corrected schedule count as new, so ticks missed meanwhile start no run.
      await this.#record(
        schedule,
        { ...status, nextRun: undefined, timetable: 'invalid' },
        { reason: 'InvalidSpec', message: error.message },
      );
      return done;
    }
  }

  #decisionInputOf({ metadata, target, timing: spec, status }: ActiveSchedule): Input {
    const { children, targets, clock } = this.#options;
    if ('problem' in spec) throw new Refusal('InvalidSpec', spec.problem);
    const now = clock.now();
    const { creationTimestamp: created = '' } = metadata;
    const timetable = `${spec.schedule} ${spec.timeZone ?? ''}`.trim();
    // A changed expression or zone counts from now, as its past ticks were never asked for. `settledUntil` never moves
    // back, even if the clock does.
    const since = (status.timetable ?? timetable) === timetable ? created : formatTime(now);
    const { tickedUntil = '', ...view } = viewOnCluster(targets, metadata, target);
    const settledUntil = [since, status.settledUntil ?? '', tickedUntil].toSorted()[2] ?? since;
    return {
      ...view,
      name: metadata.name,
      spec,
      cron: cronScheduleOf(spec, new Date(created)),
      status: { ...status, timetable, settledUntil },
      trigger: metadata.annotations?.[annotations.trigger],
      children: children.of(keyOf(metadata)),
      now,
    };
  }

  async #advance(schedule: ActiveSchedule, input: Input, logger: Logger): Promise<Requeue> {
    const { children, events } = this.#options;
    const { metadata } = schedule;
    const step = decide(input);
    logger.debug('Taking a step', { step: step.kind });
    const obstacle = await this.#act(schedule, step);
    const settledStart = !obstacle && (step.kind === 'start' || step.kind === 'skip') ? step : undefined;
    const current = {
      ...input,
      children: children.of(keyOf(metadata)),
      status: settledStart ? withStartSettled(input, settledStart) : input.status,
    };
    const { status, cause } = summarize(current);
    await this.#record(schedule, status, obstacle ?? input.obstacle ?? cause);
    for (const event of settledStart ? eventsFor(settledStart) : [])
      events.record(scheduledSparkApplications, metadata, event);
    if (step.kind === 'holdBack' || step.kind === 'recover') return after(whileHeldBack);
    await this.#prune(metadata.namespace, current, settledStart?.dueStart);
    if (settledStart) return after(0);
    if (obstacle?.reason === 'CreateRefused') return retry;
    return status.nextRun
      ? after(Math.min(Date.parse(status.nextRun) - this.#options.clock.now().getTime(), longestWait))
      : done;
  }

  /**
   * History is pruned last: until its tick or trigger is recorded, only a run's existence keeps it from being created
   * again. A trigger goes first, so a tick's run may still be unrecorded when a trigger is `settled`.
   */
  async #prune(namespace: string, { children, spec }: DecisionInput, settled: DueStart | undefined): Promise<void> {
    if (settled?.kind === 'trigger') return;
    for (const child of runsOverHistoryLimit(children, spec))
      await this.#options.children.delete(namespace, child, true);
  }

  /** Carries out a step. Returns why the tick or trigger must stay due, or undefined if nothing is in the way. */
  async #act(schedule: ActiveSchedule, step: Step): Promise<Cause<ScheduleReason> | undefined> {
    const { children, writer } = this.#options;
    if (step.kind === 'makeRoom') {
      for (const run of step.runs) if (!run.isDeleting) await children.delete(schedule.metadata.namespace, run, false);
      return {
        reason: 'Replacing',
        message: `The next run starts when ${step.runs.map(({ name }) => name).join(', ')} has been stopped.`,
      };
    }
    if (step.kind !== 'start' && step.kind !== 'recover') return undefined;
    const spec = scheduleSpecSchema.parse((await writer.readWhole(schedule))['spec']);
    try {
      await children.create(buildApplication(schedule, spec, step.dueStart));
      return undefined;
    } catch (error) {
      if (hasStatus(error, 400, 403, 422)) return { reason: 'CreateRefused', message: error.message };
      throw error;
    }
  }

  async #record(schedule: ActiveSchedule, status: ScheduleStatus, cause: Cause<ScheduleReason>): Promise<void> {
    const { writer, events, clock } = this.#options;
    await writer.setStatus(schedule, withConditions(schedule, status, cause, clock.now()));
    const isFault = cause.reason === 'InvalidSpec' || cause.reason === 'CreateRefused';
    if (isFault && findCondition(schedule.status.conditions, 'Ready')?.reason !== cause.reason) {
      events.record(scheduledSparkApplications, schedule.metadata, { type: 'Warning', ...cause });
    }
  }
}
