import type { CommandLine } from '../../spark/flags/command-line.ts';
import { findById } from '../application-ids.ts';
import { connectAsCaller, getApplication } from '../credentials/kubernetes.ts';
import { describeState, follow } from '../follow.ts';
import { setSuspended } from '../suspension.ts';
import { callerFlagsOf } from './submit-request.ts';

/** Carries out `--kill` or `--status`. `reference` is an application's name, or the id that its cluster or Spark gave it. */
export async function killOrPrintStatus(line: CommandLine, reference: string): Promise<void> {
  const caller = connectAsCaller(callerFlagsOf(line));
  const byId = /^(application_|app-\d|outrigger-)/.test(reference) ? await findById(caller, reference) : undefined;
  const application = byId ?? (await getApplication(caller, reference));
  const { name } = application.metadata;
  if (!line.controlFlags.has('--kill')) return console.log(describeState(application));
  await setSuspended(name, true, callerFlagsOf(line));
  console.log(describeState(await follow(caller, await getApplication(caller, name), () => 'suspended')));
}
