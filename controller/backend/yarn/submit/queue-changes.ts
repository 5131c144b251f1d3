import type { Run } from '../../../api/run.ts';
import type { Scheduler } from '../../../clients/hadoop/queues.ts';
import type { ApplicationReport } from '../../../clients/hadoop/resource-manager.ts';
import { ClusterError, orIfClusterFails } from '../../../clients/http/errors.ts';
import { sleep } from '../../../clients/kube/clock.ts';
import type { RunPlan } from '../../../spark/plan/plan.ts';
import { queueOf } from '../../../spark/policy/policy.ts';
import type { Adjustment } from '../../backend.ts';
import type { YarnCluster } from '../cluster.ts';
import { hasEnded } from '../observe/report.ts';
import { priorityOf } from '../render/scheduling.ts';

// A queue mapping may have placed a run in a queue that its spec does not name. So an edit sends only what the user
// changed, and a run is never moved to a queue that nobody named.

type Requested = NonNullable<NonNullable<Run['yarn']>['requested']>;

/** What the application itself asks for. The target's defaults are left out, since an edit to them moves no run. */
export function requestedBy({ settings }: RunPlan): Requested {
  return {
    queue: settings.own('spark.yarn.queue') && settings.text('spark.yarn.queue'),
    priority: settings.own('spark.yarn.priority') && settings.integer('spark.yarn.priority'),
  };
}

const liveSettings = ['queue', 'priority'] as const;

/** The settings that the plan has edited, and those whose last change may or may not have arrived. */
function dueChanges(plan: RunPlan, { yarn }: Run): (keyof Requested)[] {
  // A run from a release that stored no request is taken to have asked for nothing.
  const before = yarn?.requested ?? {};
  const wanted = requestedBy(plan);
  return liveSettings.filter((name) => wanted[name] !== before[name] || yarn?.changing?.includes(name));
}

export function withChangesNoted(plan: RunPlan, run: Run): Run | undefined {
  const changing = dueChanges(plan, run);
  return run.yarn && changing.length > 0 ? { ...run, yarn: { ...run.yarn, changing } } : undefined;
}

const noPriorities = "the cluster's scheduler has no priorities";

export function priorityWarnings({ settings }: RunPlan, { hasPriorities }: Scheduler): string[] {
  const setting = settings.get('spark.yarn.priority');
  return setting && !hasPriorities ? [`${setting.field} has no effect: ${noPriorities}.`] : [];
}

/** The scheduler changes a run only once it has accepted it, which takes a moment. Undefined if the run is not live. */
async function acceptedReport(cluster: YarnCluster, run: Run): Promise<ApplicationReport | undefined> {
  for (let pause = 50; pause <= 3200; pause *= 2) {
    const report = await cluster.resourceManager.report(run.id, cluster.userOf(run));
    if (!report || hasEnded(report)) return undefined;
    if (report.state === 'ACCEPTED' || report.state === 'RUNNING') return report;
    await sleep(cluster.clock, pause, cluster.signal ?? new AbortController().signal);
  }
  throw new ClusterError('The scheduler has yet to accept the run, and cannot change it before.');
}

/** Gives a run that was just sent the default priority of the queue that it was placed in. It never fails the run. */
export async function adoptQueuePriority(cluster: YarnCluster, plan: RunPlan, run: Run): Promise<void> {
  const { queues } = await cluster.scheduler();
  const asked = queueOf(plan);
  const sent = priorityOf(plan, queues.get(queueOf(plan)) ?? {});
  if (asked !== 'default' || [...queues.values()].every((defaults) => priorityOf(plan, defaults) === sent)) return;
  const adopt = async (): Promise<void> => {
    const { resourceManager } = cluster;
    const defaults = queues.get((await resourceManager.report(run.id, cluster.userOf(run)))?.queue ?? '');
    const priority = defaults ? priorityOf(plan, defaults) : sent;
    if (priority !== sent && (await acceptedReport(cluster, run)))
      await resourceManager.change(run.id, cluster.userOf(run), { priority });
  };
  await adopt().catch(orIfClusterFails(undefined));
}

/** Applies an edit of the queue or the priority to one live run. */
class QueueChange {
  readonly refusals: string[] = [];
  readonly #cluster: YarnCluster;
  readonly #plan: RunPlan;
  readonly #run: Run;
  #queue: string;

  constructor(cluster: YarnCluster, plan: RunPlan, run: Run, queue: string) {
    this.#cluster = cluster;
    this.#plan = plan;
    this.#run = run;
    this.#queue = queue;
  }

  /** Returns whether the run is in the queue that is named now. */
  async move(): Promise<boolean> {
    const queue = this.#plan.settings.text('spark.yarn.queue');
    if (queue === undefined) {
      this.refusals.push(`It stays in the queue ${JSON.stringify(this.#queue)}, since no other is named.`);
      return false;
    }
    const isMoved = (await this.#send({ queue }, `Moving the run to the queue ${JSON.stringify(queue)}`)) !== undefined;
    if (isMoved) this.#queue = queue;
    return isMoved;
  }

  /** Returns whether the scheduler took the change. */
  async setPriority(current: number): Promise<boolean> {
    const scheduler = await this.#cluster.scheduler();
    if (!scheduler.hasPriorities) {
      this.refusals.push(...priorityWarnings(this.#plan, scheduler));
      return true;
    }
    const priority = priorityOf(this.#plan, scheduler.queues.get(this.#queue) ?? {});
    if (priority === current) return true;
    const given = await this.#send({ priority }, `Setting the priority to ${priority}`);
    if (given !== undefined && Number(given) !== priority)
      this.refusals.push(`It has the priority ${given}, not ${priority}, which is all that the scheduler grants.`);
    return given !== undefined;
  }

  async #send(change: { queue: string } | { priority: number }, attempt: string): Promise<string | undefined> {
    try {
      return await this.#cluster.resourceManager.change(this.#run.id, this.#cluster.userOf(this.#run), change);
    } catch (error) {
      // The scheduler refuses with any status, and at times with no words of its own.
      if (!(error instanceof ClusterError) || error.unsent) throw error;
      if (error.exception === undefined && error.status !== 403 && error.status !== 405) throw error;
      const isWordless = error.exception === 'UndeclaredThrowableException';
      const why = isWordless ? "The scheduler refused, and its reason is in the ResourceManager's log." : error.message;
      this.refusals.push(`${attempt} failed. ${why}`);
      return undefined;
    }
  }
}

export async function changeQueueOrPriority(cluster: YarnCluster, plan: RunPlan, run: Run): Promise<Adjustment> {
  const report = await acceptedReport(cluster, run);
  if (!report || !run.yarn) return { run, refusals: [] };
  const before = run.yarn.requested ?? {};
  const wanted = requestedBy(plan);
  const due = dueChanges(plan, run);
  const change = new QueueChange(cluster, plan, run, report.queue);
  const isMoved = due.includes('queue') && (await change.move());
  const isPriorityDue = due.includes('priority') || !run.yarn.requested || (isMoved && wanted.priority === undefined);
  const isPrioritySet = isPriorityDue && (await change.setPriority(report.priority));
  // What was refused is tried again with the next edit. A queue that is no longer named is not.
  const isSettled = { queue: isMoved || wanted.queue === undefined, priority: isPrioritySet };
  const requested = {
    queue: isSettled.queue ? wanted.queue : before.queue,
    priority: isSettled.priority ? wanted.priority : before.priority,
  };
  const unsettled = run.yarn.changing?.filter((name) => !isSettled[name]);
  const changing = unsettled?.length ? unsettled : undefined;
  return { run: { ...run, yarn: { ...run.yarn, requested, changing } }, refusals: change.refusals };
}
