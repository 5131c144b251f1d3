import type { NomadApi } from '../../../clients/nomad/api.ts';
import type { ExecutorEvidence } from '../../../spark/failure/program-end.ts';
import type { DriverLogs } from '../../backend.ts';
import { executorJobId } from '../names.ts';
import { executorEvidenceOf } from './diagnosis.ts';
import { executorOf } from './executors.ts';

/** The outcome matters more than its explanation, so a node that does not answer leaves the logs empty. */
export async function readLogTails(api: NomadApi, allocation: string, task: string): Promise<DriverLogs> {
  const read = async (type: 'stdout' | 'stderr'): Promise<string> => {
    const frames = await api
      .log({ allocation, task, type, lastBytes: 64 * 1024, timeoutSeconds: 5 })
      .catch(() => undefined);
    return Buffer.concat((frames ?? []).map(({ data }) => data)).toString();
  };
  const [stdout, stderr] = await Promise.all([read('stdout'), read('stderr')]);
  return { stdout, stderr };
}

/** Reads the logs of a run's executor by its number, if Nomad still has them. */
export async function readExecutor(
  api: NomadApi,
  id: string,
  task: string,
  number: number,
): Promise<ExecutorEvidence | undefined> {
  const job = (await api.jobs(`${executorJobId(id)}/`)).find((stub) => executorOf(stub).number === number);
  const [allocation] = job ? await api.allocationsOf(job.ID) : [];
  return allocation && executorEvidenceOf(allocation, task, await readLogTails(api, allocation.ID, task));
}
