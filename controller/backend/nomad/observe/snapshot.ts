import type { NomadApi } from '../../../clients/nomad/api.ts';
import type { Allocation, JobStub } from '../../../clients/nomad/schemas.ts';
import { executorJobId } from '../names.ts';
import { executorOf, type Executor } from './executors.ts';

/** The jobs and allocations that Nomad has for one run. */
export interface Snapshot {
  jobs: JobStub[];
  /** The allocations of the driver job only. */
  allocations: Allocation[];
}

export const notStopped = 'Stop == false';

export function executorsIn({ jobs }: Snapshot, id: string): Executor[] {
  return jobs.filter(({ ParentID, Stop }) => ParentID === executorJobId(id) && !Stop).map(executorOf);
}

/** Stopped executors are left out, as a long run collects thousands. */
export async function takeSnapshot(api: NomadApi, id: string): Promise<Snapshot> {
  const [jobs, allocations] = await Promise.all([
    api.jobs(id, `${notStopped} or ID == "${id}"`),
    api.allocationsOf(id),
  ]);
  return { jobs, allocations };
}
