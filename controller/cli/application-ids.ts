import { applicationSchema, sparkApplications, type Application } from '../api/application.ts';
import { kindOfRun } from '../backend/kinds.ts';
import type { Caller } from './credentials/kubernetes.ts';

/** An id of YARN's shape for a run that has none. It follows from the resource alone, and so needs no storing. */
function madeUpId({ metadata }: Application): string {
  const number = (Number.parseInt(metadata.uid.slice(0, 7), 16) || 0) + 1000;
  return `application_${Date.parse(metadata.creationTimestamp ?? '') || 0}_${number}`;
}

/** The id that a script written for YARN is given. Undefined until the application has a run. */
export function yarnIdOf(application: Application): string | undefined {
  const { run, sparkApplicationId } = application.status;
  const own = [run?.id, sparkApplicationId].find((id) => id?.startsWith('application_'));
  // Where Spark submits by itself, it has yet to get its id.
  const isAwaited = !run || (run.client && !kindOfRun(run).suppliesExecutors);
  return own ?? (isAwaited ? undefined : madeUpId(application));
}

/** Finds the application whose current run has this id: its cluster's, Spark's, or the one that the shim gave it. */
export async function findById({ client, namespace }: Caller, id: string): Promise<Application | undefined> {
  for await (const { items } of client.pages(sparkApplications, { namespace })) {
    const found = items
      .map((item) => applicationSchema.parse(item))
      .find((application) =>
        [application.status.run?.id, application.status.sparkApplicationId, madeUpId(application)].includes(id),
      );
    if (found) return found;
  }
  return undefined;
}
