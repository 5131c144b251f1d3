import type { Run } from '../../../api/run.ts';
import { endStates } from '../../../clients/hadoop/resource-manager.ts';
import type { YarnCluster } from '../cluster.ts';

/** This margin allows for a clock that was stepped, or a gateway's clock in place of the ResourceManager's. */
const clockMargin = 60_000;

/** The evidence on whether a ResourceManager may have dropped a run. It drops ended applications oldest first. */
export interface Retention {
  /** When the ResourceManager became active. This is read last, since a restart would void the other reads. */
  epoch: number;
  /** Whether the ResourceManager still has an application that ended before the run's id was issued. */
  keepsOlder: boolean;
  /**
   * How many ended applications the ResourceManager keeps, and how many may have ended since the id was issued.
   * Undefined if it does not report its limit, or if `keepsOlder` already settles the question.
   */
  usage: { limit: number; ended: number } | undefined;
}

async function keepsOlder({ resourceManager }: YarnCluster, user: string, time: number): Promise<boolean> {
  const { reports } = await resourceManager.list(
    { states: endStates.join(','), finishedTimeEnd: time, limit: 1 },
    user,
  );
  const older = reports.find(({ finishedTime }) => finishedTime > 0 && finishedTime <= time);
  // A list may come from a cache.
  return older !== undefined && (await resourceManager.report(older.id, user)) !== undefined;
}

/** The higher count wins: the list may be cached or hide others' runs, and the metrics omit rejected ones. */
async function usageOf({ resourceManager }: YarnCluster, user: string, since: number): Promise<Retention['usage']> {
  const limit = Number(await resourceManager.property('yarn.resourcemanager.max-completed-applications', user));
  if (!(limit > 0)) return undefined;
  const { reports } = await resourceManager.list(
    { states: endStates.join(','), finishedTimeBegin: since, limit },
    user,
  );
  return { limit, ended: Math.max(reports.length, await resourceManager.endedCount(user)) };
}

/** Call this only after the ResourceManager has said that it does not know the run. */
export async function readRetention(cluster: YarnCluster, run: Run): Promise<Retention> {
  const user = cluster.userOf(run);
  const time = Math.max(Date.parse(run.yarn?.reservedAt ?? '') - clockMargin || 0, 1);
  const hasOlder = await keepsOlder(cluster, user, time);
  const usage = hasOlder ? undefined : await usageOf(cluster, user, time);
  return { keepsOlder: hasOlder, usage, epoch: (await cluster.resourceManager.info(user)).epoch };
}
