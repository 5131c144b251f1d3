import pLimit from 'p-limit';
import type { NomadRun } from '../../../api/nomad.ts';
import type { Run } from '../../../api/run.ts';
import { ClusterError, orIfClusterFails } from '../../../clients/http/errors.ts';
import type { NomadApi } from '../../../clients/nomad/api.ts';
import type { Allocation } from '../../../clients/nomad/schemas.ts';
import type { CleanUpResult } from '../../backend.ts';
import { nomadRunOf, type NomadCluster } from '../cluster.ts';
import { executorJobId, gatePath, historyTask, metaKeys, pathSafe, variablePaths } from '../names.ts';
import { hasLiveAllocation } from '../observe/job-summary.ts';
import type { ListedSnapshot } from '../observe/lister.ts';
import { notStopped } from '../observe/snapshot.ts';
import { isLive, isStoppedBeforeStart, isStopUnacknowledged } from '../observe/task-events.ts';
import { stopAcknowledgeTimeout } from '../observe/verdict.ts';

type Groups = Pick<NomadRun, 'group' | 'gatedGroup'>;

/**
 * Removes the Variables first, since without them nothing of the run can start. Dispatched jobs are stopped one by one,
 * since stopping the executor job does not stop its children.
 */
async function stopJobs(api: NomadApi, id: string, groups: Groups, keepUi: boolean): Promise<void> {
  const gate = groups.gatedGroup ? [gatePath(id, groups.gatedGroup)] : [];
  const paths = [...Object.values(variablePaths(id, groups.group)), ...gate];
  await Promise.all(paths.map((path) => api.deleteVariable(path)));
  await api.stop(executorJobId(id));
  const jobs = (await api.jobs(id, notStopped)).filter(({ ID }) => !keepUi || ID !== id);
  await pLimit(4).map(jobs, ({ ID }) => api.stop(ID));
}

/**
 * Stops the history server, and returns true once it has ended. Nomad does not stop a poststop task with its job, and
 * reports the allocation as failed while that task still runs.
 */
async function stopHistoryServer(api: NomadApi, id: string): Promise<boolean> {
  const reachable = (await api.allocationsOf(id)).filter(
    ({ ClientStatus }) => ClientStatus !== 'lost' && ClientStatus !== 'unknown',
  );
  const serving = reachable.filter(({ TaskStates }) => (TaskStates[historyTask]?.State ?? 'dead') !== 'dead');
  const signals = serving
    .filter(({ TaskStates }) => TaskStates[historyTask]?.State === 'running')
    .map(({ ID }) => api.signal(ID, historyTask, 'SIGTERM'));
  // A node that no longer has the task, or is gone, serves nothing.
  const failures = (await Promise.allSettled(signals)).flatMap((result): unknown[] =>
    result.status === 'rejected' ? [result.reason] : [],
  );
  const fault = failures.find(
    (error) => !(error instanceof ClusterError && !error.unsent && (error.status === 404 || error.status === 500)),
  );
  if (fault instanceof Error) throw fault;
  return serving.length === failures.length;
}

/** A purged job lists no allocations, though its driver may still run. */
async function driverAllocations(api: NomadApi, { id, nomad }: Run): Promise<Allocation[]> {
  const listed = await api.allocationsOf(id);
  if (!nomad?.allocation || listed.some(({ ID }) => ID === nomad.allocation)) return listed;
  return [listed, (await api.allocation(nomad.allocation)) ?? []].flat();
}

/** Reads only the jobs whose summary counts a live allocation, and stops at the first that has not settled. */
async function haveExecutorsSettled(
  api: NomadApi,
  id: string,
  isSettled: (allocation: Allocation) => boolean,
): Promise<boolean> {
  for (const job of await api.jobs(`${executorJobId(id)}/`)) {
    if (hasLiveAllocation(job) && !(await api.allocationsOf(job.ID)).every(isSettled)) return false;
  }
  return true;
}

/** A node that is out of reach answers 404 or 500, and may yet come back. */
export async function signalDriver(cluster: NomadCluster, run: Run): Promise<string | undefined> {
  const nomad = nomadRunOf(run);
  try {
    await cluster.api(nomad).signal(nomad.allocation ?? '', nomad.driverTask, 'SIGTERM');
    return undefined;
  } catch (error) {
    if (error instanceof ClusterError && error.reason === 'ClusterRefused') return error.message;
    throw error;
  }
}

export async function stopRun(cluster: NomadCluster, run: Run): Promise<void> {
  const nomad = nomadRunOf(run);
  const api = cluster.api(nomad);
  await api.stop(run.id);
  // Nomad would send a signal of its own and wait once more, and this driver has had its time.
  if (run.signal?.state === 'Sent')
    await api.signal(nomad.allocation ?? '', nomad.driverTask, 'SIGKILL').catch(orIfClusterFails(undefined));
}

export async function cleanUp(
  cluster: NomadCluster,
  run: Run,
  { keepUi }: { keepUi: boolean },
): Promise<CleanUpResult> {
  const nomad = nomadRunOf(run);
  const api = cluster.api(nomad);
  await stopJobs(api, run.id, nomad, keepUi);
  if (run.lingerSeconds && !keepUi && !(await stopHistoryServer(api, run.id))) return { isDone: false };
  const { waitTimer } = cluster;
  const hasWaitedEnough = run.mayStillRun === true || waitTimer.elapsed(run.id, 'cleanUp') >= stopAcknowledgeTimeout;
  // A job counts as dead as soon as it is stopped, while its tasks still run. A disconnected node is not waited for.
  const isSettled = (left: Allocation): boolean =>
    !isLive(left) || left.ClientStatus === 'unknown' || (hasWaitedEnough && isStopUnacknowledged(left));
  // An executor that has yet to start can do no work without its driver.
  const isDone =
    (keepUi || (await driverAllocations(api, run)).every(isSettled)) &&
    (await haveExecutorsSettled(api, run.id, (left) => isSettled(left) || isStoppedBeforeStart(left)));
  if (isDone) waitTimer.clear(run.id);
  return { isDone };
}

export async function stopOrphan(cluster: NomadCluster, id: string, listed: ListedSnapshot | undefined): Promise<void> {
  const { jobs: [job] = [], region } = listed ?? {};
  if (!job) return;
  const group = pathSafe(job.Meta[metaKeys.group] ?? 'driver');
  await stopJobs(cluster.api({ namespace: job.Namespace, region }), id, { group }, false);
}
