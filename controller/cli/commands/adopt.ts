import { setTimeout as sleep } from 'node:timers/promises';
import { causeOf } from '../../api/application-status.ts';
import { sparkApplications } from '../../api/application.ts';
import { annotations } from '../../api/meta.ts';
import { connectAsCaller, getApplication, type CallerFlags } from '../credentials/kubernetes.ts';

const timeoutMs = 60_000;

/** Takes over the run that the application waits for as `AlreadyRunning`. */
export async function adopt(reference: string, flags: CallerFlags): Promise<void> {
  const caller = connectAsCaller(flags);
  const { metadata, status } = await getApplication(caller, reference);
  const { reason, message } = causeOf(status);
  const id = status.obstacle?.canBeAdopted ? status.obstacle.twin : undefined;
  if (!id) throw new Error(`${metadata.name} has no run to adopt. Its reason is ${reason}. ${message}`.trim());
  await caller.client.merge(sparkApplications, metadata, { metadata: { annotations: { [annotations.adoptRun]: id } } });
  for (const began = performance.now(); performance.now() - began < timeoutMs; await sleep(250)) {
    const { run, history = [] } = (await getApplication(caller, reference)).status;
    if ([run, ...history].some((one) => one?.id === id))
      return console.log(`sparkapplication.outrigger.dev/${metadata.name} has adopted run ${id}`);
  }
  throw new Error(`The operator has not adopted the run within a minute. See: outrigger status ${metadata.name}`);
}
