import { cpSync, existsSync, mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { findSparkR } from '../../../hack/stack/docker.ts';
import { jobText } from '../fixtures/jobs.ts';
import { skipBecause } from '../mocha/skip.ts';
import { stack } from './stack.ts';

/** The stack's Spark with SparkR where Apache's archive has it, since PyPI's Spark has none. Skips the test without one. */
export function sparkHomeWithR(context: Mocha.Context) {
  const sparkR = findSparkR() ?? skipBecause(context, 'needs R with the package SparkR');
  const home = path.join(stack.directory, 'spark-with-r');
  const stock = stack.environment.SPARK_HOME;
  if (existsSync(home)) return home;
  mkdirSync(home);
  for (const name of readdirSync(stock)) symlinkSync(path.join(stock, name), path.join(home, name));
  cpSync(sparkR, path.join(home, 'R/lib/SparkR'), { recursive: true });
  return home;
}

export const rJob = {
  mainApplicationFile: 'sum.R',
  workspace: [{ files: { 'sum.R': jobText('sum.R') } }],
  arguments: ['two words'],
  executor: { instances: 1 },
};

export const rReport = { sum: 14, rows: 84, argument: 'two words' };
