import { parseCommandLine } from '../../spark/flags/command-line.ts';
import { runInClientMode } from '../submit/client-mode.ts';
import { runInClusterMode } from '../submit/cluster-mode.ts';
import { printHelpIfAsked, type PrintHelp } from '../submit/help.ts';
import { killOrPrintStatus } from '../submit/kill-and-status.ts';
import { submitRequestOf } from '../submit/submit-request.ts';

export async function submit(words: string[], printHelp: PrintHelp): Promise<void> {
  const line = parseCommandLine(words);
  if (printHelpIfAsked(line, printHelp)) return;
  const reference = line.controlFlags.get('--kill') ?? line.controlFlags.get('--status');
  if (reference !== undefined) return killOrPrintStatus(line, reference);
  if (line.main === undefined) throw new Error('Name a jar, a Python file or an R file. Add --help for usage.');
  const request = await submitRequestOf(line);
  await (request.destination.mode === 'cluster' ? runInClusterMode(request) : runInClientMode(request, 'spark-submit'));
}
