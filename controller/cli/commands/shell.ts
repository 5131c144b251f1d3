import { parseCommandLine } from '../../spark/flags/command-line.ts';
import { runInClientMode } from '../submit/client-mode.ts';
import { printHelpIfAsked, type PrintHelp } from '../submit/help.ts';
import { submitRequestOf } from '../submit/submit-request.ts';

/** The name that spark-submit takes in place of a main file for each shell. */
const shells = new Map(
  Object.entries({
    'spark-shell': 'spark-shell',
    pyspark: 'pyspark-shell',
    sparkR: 'sparkr-shell',
    'spark-sql': 'spark-internal',
  }),
);

export async function shell(words: string[], printHelp: PrintHelp): Promise<void> {
  const line = parseCommandLine(words, { isShell: true });
  if (printHelpIfAsked(line, printHelp)) return;
  const [tool = '', ...rest] = line.arguments;
  const main = shells.get(tool);
  if (!main) throw new Error(`Name a shell first: ${[...shells.keys()].join(', ')}.`);
  if (line.properties.get('spark.submit.deployMode') === 'cluster')
    throw new Error('A shell runs on this machine, so it has no cluster mode.');
  // Client mode is forced, as Spark's own shells also ignore a default of cluster mode.
  const properties = new Map([['spark.app.name', tool], ...line.properties, ['spark.submit.deployMode', 'client']]);
  await runInClientMode(await submitRequestOf({ ...line, main, arguments: rest, properties }), tool);
}
