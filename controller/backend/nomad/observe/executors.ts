import type { GroupSummary, JobStub } from '../../../clients/nomad/schemas.ts';
import type { ExecutorPlace } from '../../backend.ts';
import { metaKeys } from '../names.ts';

/** A dispatched executor job that the operator has not stopped. Stopping the job marks it as accounted for. */
export interface Executor extends ExecutorPlace {
  number: number;
  /** The application id of the SparkContext that the executor was dispatched for. */
  application: string;
}

export function executorOf({ ID, Meta, JobSummary }: JobStub): Executor {
  const summaries = Object.values(JobSummary?.Summary ?? {});
  const has = (name: keyof GroupSummary): boolean => summaries.some((summary) => summary[name] > 0);
  // A replacement that Nomad places by itself would reuse the executor's id, so any ended allocation ends the dispatch.
  const ended = has('Lost') || has('Complete') ? 'left' : has('Failed') ? 'failed' : undefined;
  const state = ended ?? (has('Running') ? 'running' : has('Starting') ? 'starting' : 'queued');
  return {
    job: ID,
    number: Number(Meta[metaKeys.executor]) || 0,
    application: Meta[metaKeys.application] ?? '',
    state,
  };
}
