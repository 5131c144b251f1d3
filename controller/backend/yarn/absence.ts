import type { Run } from '../../api/run.ts';
import type { Observation } from '../backend.ts';
import type { YarnCluster } from './cluster.ts';
import { endStates } from './resource-manager.ts';

/** Allows for a clock that was stepped, or a gateway's clock in place of the ResourceManager's. */
const clockMargin = 60_000;

/** A ResourceManager drops ended applications oldest first, so ours goes only once `kept` others have ended after it. */
async function mayHaveBeenEvicted(cluster: YarnCluster, run: Run): Promise<boolean> {
  const { resourceManager, hadoop } = cluster;
  const user = cluster.userOf(run);
  const setting = async (name: string): Promise<string | undefined> =>
    (await resourceManager.property(name, user)) ?? hadoop.get(name);
  const kept = Number((await setting('yarn.resourcemanager.max-completed-applications')) ?? 1000);
  const since = Date.parse(run.yarn?.reservedAt ?? '') - clockMargin;
  if (!(kept > 0) || Number.isNaN(since)) return true;
  const listsOnlyOurs = (await setting('yarn.webapp.filter-entity-list-by-user')) === 'true';
  const ended = listsOnlyOurs
    ? await resourceManager.endedCount(user)
    : (await resourceManager.list({ states: endStates.join(','), finishedTimeBegin: since, limit: kept }, user)).reports
        .length;
  return ended >= kept;
}

/** What it means that the ResourceManager has just said it does not know the run. */
export async function explainAbsence(cluster: YarnCluster, run: Run): Promise<Observation> {
  const forgotten = (why: string): Observation => ({ kind: 'forgotten', why });
  if (run.phase !== 'Sending') return forgotten('The ResourceManager took the run and no longer knows it.');
  const lostAnswer = 'The answer to the submission was lost, and since then the ResourceManager has';
  if (await mayHaveBeenEvicted(cluster, run)) return forgotten(`${lostAnswer} dropped old applications.`);
  // Asked last: a restart just before the count above would have made that count worthless.
  const { epoch } = await cluster.resourceManager.info(cluster.userOf(run));
  return run.id.startsWith(`application_${epoch}_`) ? { kind: 'unsent' } : forgotten(`${lostAnswer} restarted.`);
}
