import { spawnSync } from 'node:child_process';
import { messageOf } from '../../../text/error-message.ts';
import { configurationFile, configurationFolder, findHome, type Environment } from '../../files/local-spark.ts';
import { textOf } from '../../files/user-file.ts';
import { printNote } from '../../output.ts';
import { readNamedFile, type Defaults } from './target-parts.ts';

const timeoutSeconds = 60;

/** The variables that spark-submit would have on this machine. */
export interface SparkEnvironment {
  variables: Environment;
  /** The names of those that spark-env.sh set or changed. */
  fromFile: string[];
}

// The variables go to a descriptor of their own, before the file and after it. What the file prints goes to the user.
const script = (source: string): string => `
__outrigger_list() { for __name in $(compgen -e); do printf '%s=%s\\0' "$__name" "\${!__name}"; done >&3; printf '\\0' >&3; }
__outrigger_list
set -a
. ${source} >&2 3>&-
set +aeu
IFS=$'\\n' __outrigger_list`;

function parseVariables(list: string): Record<string, string> {
  const pairs = list.split('\0').map((entry) => entry.split(/=(.*)/s));
  return Object.fromEntries(pairs.map(([name = '', value = '']) => [name, value]));
}

function source(file: string, env: Environment): Record<'before' | 'after', Record<string, string>> {
  const content = readNamedFile(file, 'spark-env.sh');
  const text = textOf(content, file).replaceAll('\r\n', '\n');
  // Bash cannot read a file as Windows saves it, so it then gets a clean copy, in which "$0" is the file's own path.
  const isClean = content.equals(Buffer.from(text));
  const { error, output } = spawnSync('bash', ['-c', script(isClean ? '"$0"' : '<(cat)'), file], {
    env,
    input: isClean ? '' : text.replaceAll(/\bBASH_SOURCE\b(\[0\])?/g, '0'),
    stdio: ['pipe', 'ignore', 'inherit', 'pipe'],
    timeout: timeoutSeconds * 1000,
    killSignal: 'SIGKILL',
    maxBuffer: 4 * 2 ** 20,
    encoding: 'utf8',
  });
  if (error) {
    const why = 'code' in error && error.code === 'ETIMEDOUT' ? `it took over ${timeoutSeconds} s` : messageOf(error);
    throw new Error(`${file} could not be run: ${why}.`);
  }
  const [before = '', after] = (output[3] ?? '').split('\0\0');
  if (!after) throw new Error(`${file} ended the shell, and so would end spark-submit. Mend it, and try again.`);
  return { before: parseVariables(before), after: parseVariables(after) };
}

/** Runs the user's spark-env.sh, if there is one, as spark-submit does, and says so. */
export function loadSparkEnvironment(): SparkEnvironment {
  const file = configurationFile('spark-env.sh', process.env);
  if (!file) return { variables: process.env, fromFile: [] };
  printNote(`Running ${file}, as spark-submit does, to learn what it sets.`);
  const known = { SPARK_HOME: findHome(process.env), SPARK_CONF_DIR: configurationFolder(process.env) };
  const { before, after } = source(file, { ...process.env, ...known });
  const isShellsOwn = (name: string): boolean => /^(_|PWD|OLDPWD|SHLVL|IFS|__name)$/.test(name);
  return {
    variables: after,
    fromFile: Object.keys(after).filter((name) => after[name] !== before[name] && !isShellsOwn(name)),
  };
}

/** The properties that do what spark-submit does with a variable in cluster mode. */
const propertiesFor: Record<string, string[]> = {
  PYSPARK_PYTHON: ['spark.yarn.appMasterEnv.PYSPARK_PYTHON'],
  PYSPARK_DRIVER_PYTHON: ['spark.yarn.appMasterEnv.PYSPARK_DRIVER_PYTHON'],
  PYTHONHASHSEED: ['spark.yarn.appMasterEnv.PYTHONHASHSEED'],
  PYTHONPATH: ['spark.yarn.appMasterEnv.PYTHONPATH', 'spark.executorEnv.PYTHONPATH'],
  SPARK_DRIVER_MEMORY: ['spark.driver.memory'],
  SPARK_EXECUTOR_MEMORY: ['spark.executor.memory'],
  SPARK_EXECUTOR_CORES: ['spark.executor.cores'],
};

/** In a person's own shell these serve that person's notebook or project, and not everybody's jobs. */
const onlyFromFile = ['PYSPARK_DRIVER_PYTHON', 'PYTHONPATH'];

/** Other parts of `init` read these variables. */
const readElsewhere =
  /^(SPARK_(HOME|CONF_DIR|DIST_CLASSPATH)|(HADOOP|YARN)_CONF_DIR|HADOOP_USER_NAME|KRB5_CONFIG|PYSPARK_ARCHIVES_PATH)$/;

/** Adds to `defaults` what spark-submit would take from the variables, and lists the others. A property wins over one. */
export function carryVariables({ variables, fromFile }: SparkEnvironment, defaults: Defaults): void {
  for (const [name, properties] of Object.entries(propertiesFor)) {
    const value = onlyFromFile.includes(name) && !fromFile.includes(name) ? undefined : variables[name];
    if (!value) continue;
    for (const property of properties) {
      const own = defaults.get(property);
      if (own !== undefined && name !== 'PYTHONPATH') continue;
      defaults.set(property, own ? `${own}:${value}` : value);
      printNote(`${name} becomes the default ${property}.`);
    }
  }
  const left = fromFile.filter((name) => !Object.hasOwn(propertiesFor, name) && !readElsewhere.test(name));
  if (left.length > 0)
    printNote(
      `Not carried over from spark-env.sh, as spark-submit would not send them to the cluster either: ${left.toSorted().join(', ')}.`,
    );
}
