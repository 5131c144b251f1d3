import { randomUUID } from 'node:crypto';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import path from 'node:path';
import { succeed } from '../support/processes/command.ts';
import { stack } from '../support/processes/stack.ts';
import { yarn } from '../support/yarn/cluster.ts';
import { acceptedAt } from './daemons.ts';

/** CPU seconds of the children that this process has waited for, and of theirs. */
const childrenCpu = () =>
  readFileSync('/proc/self/stat', 'utf8')
    .split(') ')[1]!
    .split(' ')
    .slice(13, 15)
    .reduce((sum, ticks) => sum + Number(ticks) / 100, 0);

/**
 * Runs stock spark-submit, with Spark and its Python libraries already on the node, and returns the run's tag. It waits
 * for the job's end, except in the queue that starts nothing.
 */
export async function sparkSubmit(script: string, queue: 'parked' | 'default') {
  const { SPARK_HOME } = stack.environment;
  const tag = randomUUID();
  const file = path.join(stack.directory, `${tag}.py`);
  writeFileSync(file, script);
  const libraries = readdirSync(`${SPARK_HOME}/python/lib`).map((name) => `local:${SPARK_HOME}/python/lib/${name}`);
  const flags = `--master yarn --deploy-mode cluster --num-executors 1 --queue ${queue} --conf spark.yarn.tags=${tag} --conf spark.yarn.submit.waitAppCompletion=${queue === 'default'}`;
  const words = [...flags.split(' '), '--conf', `spark.yarn.jars=local:${SPARK_HOME}/jars/*`, file, tag];
  await succeed(`${SPARK_HOME}/bin/spark-submit`, words, {
    env: { HADOOP_USER_NAME: 'spark', PYSPARK_ARCHIVES_PATH: libraries.join() },
  });
  return tag;
}

/** Submits that many at once. Returns the seconds until the last was accepted, and the CPU seconds of each. */
async function submitAtOnce(script: string, count: number) {
  const began = Date.now();
  const before = childrenCpu();
  const tags = await Promise.all(Array.from({ length: count }, () => sparkSubmit(script, 'parked')));
  const cpu = (childrenCpu() - before) / count;
  const ids = (await yarn.applications(`applicationTags=${tags.join()}`)).map(({ id }) => id);
  const seconds = ((await acceptedAt(ids)) - began) / 1000;
  for (const id of ids) await yarn.kill(id);
  return { seconds, cpu, rate: (count * 60) / seconds };
}

export const submitAlone = (script: string) => submitAtOnce(script, 1);
export const submitOnEachCore = (script: string) => submitAtOnce(script, availableParallelism());
