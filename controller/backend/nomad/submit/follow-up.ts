import pLimit from 'p-limit';
import type { Run } from '../../../api/run.ts';
import type { FollowUp } from '../../backend.ts';
import { nomadRunOf, type NomadCluster } from '../cluster.ts';
import { metaKeys, variablePaths } from '../names.ts';
import { Dispatcher } from './dispatcher.ts';

export async function followUp(cluster: NomadCluster, run: Run, work: FollowUp): Promise<void> {
  const nomad = nomadRunOf(run);
  const api = cluster.api(nomad);
  if (work.kind === 'approve') {
    await api.createVariable(variablePaths(run.id, nomad.group).approval, { allocation: work.driver });
    return;
  }
  const { driver, stop, wake, add, kept } = work;
  await pLimit(4).map(stop, (job) => api.stop(job));
  await pLimit(4).map(wake, (allocation) => api.signal(allocation, nomad.executorTask, 'SIGUSR1'));
  if (add.length === 0) return;
  const meta = { [metaKeys.driver]: driver.address, [metaKeys.application]: driver.application };
  const dispatcher = new Dispatcher(cluster, api, run.id, meta);
  await (nomad.spread ? dispatcher.dispatchApart(add, kept) : dispatcher.dispatch(add));
}
