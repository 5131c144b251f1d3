import { invalid, quoted } from '../../../api/refusal.ts';
import { isCredential } from '../../../spark/flags/credentials.ts';
import type { Role, RunPlan } from '../../../spark/plan/plan.ts';
import type { Setting } from '../../../spark/properties/settings.ts';
import { isPlain, singleQuoted } from '../../../spark/shell-quoting.ts';
import { redactPatterns } from '../../../telemetry/redaction.ts';
import type { ContainerFiles } from './container-files.ts';

/** The variables of one kind of container. */
export interface ContainerEnvironment {
  /** YARN's launch script exports and expands these, and YARN copies that script into the container's logs. */
  variables: Map<string, string>;
  /** A script that the JVM's shell reads first, if any, so that its values stay literal and out of the logs. */
  script: string | undefined;
}

/** The configuration archive goes to every node of a run, so the driver's script is a file of its own. */
export const scriptPaths: Record<Role, string> = {
  driver: '__outrigger_driver_env__.sh',
  executor: '__spark_conf__/__outrigger_executor_env__.sh',
};

export const propertyPrefix: Record<Role, string> = {
  driver: 'spark.yarn.appMasterEnv.',
  executor: 'spark.executorEnv.',
};

const searchPaths = new Set(['PYTHONPATH', 'CLASSPATH']);
const reserved = /^(BASH_ENV|SPARK_YARN_STAGING_DIR|SPARK_USER|HADOOP_USER_NAME|HADOOP_PROXY_USER|CONTAINER_ID|PWD)$/;

// In another locale the JVM turns each letter outside ASCII, in its arguments and environment, into "?".
const useUtf8 = `[ "$(locale charmap 2>/dev/null)" = UTF-8 ] || export LC_ALL=C.UTF-8`;

/** A value counts as a secret if it came from a Secret, or if its name or its form says so. */
export function holdsSecret(settings: [string, Setting][]): boolean {
  return settings.some(
    ([name, { value, secret }]) => secret || isCredential(name, value) || redactPatterns(value) !== value,
  );
}

function checkName(name: string, { field }: Setting): void {
  if (!/^[A-Za-z_]\w*$/.test(name))
    throw invalid(field, `${quoted(name)} is not a name for a variable. Use letters, digits and "_".`);
  if (reserved.test(name)) throw invalid(field, `${name} is set for each run, and cannot be chosen. Remove it.`);
}

/**
 * Refuses a value that cannot be kept literal: JAVA_HOME is read before any script of ours runs, and Spark passes the
 * driver's SPARK* variables on without quoting.
 */
function checkSafeInLaunchScript(role: Role, name: string, setting: Setting): void {
  const isPassedOn = role === 'driver' && name.startsWith('SPARK');
  if (!isPassedOn && name !== 'JAVA_HOME') return;
  if (setting.secret && isPassedOn) {
    throw invalid(
      setting.field,
      `Spark copies ${name}, as it does every SPARK* variable, into launch scripts that YARN logs. Use another name for a secret.`,
    );
  }
  if (/["$`\\]|\{\{|\}\}|<[A-Z_]+>/.test(setting.value)) {
    throw invalid(
      setting.field,
      `${name} goes through a launch script unquoted, so it cannot hold quotes, "$", "\\" or doubled braces. Use another name.`,
    );
  }
}

function scriptOf(literals: Map<string, string>, commands: string[]): string | undefined {
  if (literals.size === 0 && commands.length === 0) return undefined;
  const exports = [...literals].map(([name, value]) =>
    searchPaths.has(name)
      ? `export ${name}=${singleQuoted(value)}"\${${name}:+:$${name}}"`
      : `export ${name}=${singleQuoted(value)}`,
  );
  // PySpark hands BASH_ENV on to its workers, whose own shells must not undo what the job has set since.
  const once = ['unset BASH_ENV', '[ -z "${OUTRIGGER_ENV_LOADED-}" ] || return 0', 'export OUTRIGGER_ENV_LOADED=1'];
  return [...once, ...exports, ...commands, ''].join('\n');
}

function usesNonAscii(plan: RunPlan, role: Role, containerFiles: ContainerFiles): boolean {
  const texts = [
    ...(role === 'driver' ? plan.arguments : []),
    ...[...plan[role].environment.values(), ...plan.settings.entries().map(([, setting]) => setting)].map(
      ({ value }) => value,
    ),
    ...containerFiles.resources.map(({ link }) => link),
    ...containerFiles.objects.flatMap(({ path, link }) => [path, link]),
  ];
  return texts.some((text) => Buffer.byteLength(text) !== text.length);
}

/** A role's variables. Those from properties keep YARN's expansions; those from `env` or a Secret are literal. */
export function environmentFor(plan: RunPlan, role: Role, containerFiles: ContainerFiles): ContainerEnvironment {
  const variables = new Map<string, string>(plan.spark.javaHome ? [['JAVA_HOME', plan.spark.javaHome]] : []);
  const literals = new Map<string, string>();
  const expanding = new Map(plan.settings.under(propertyPrefix[role]));
  for (const [name, setting] of new Map([...expanding, ...plan[role].environment])) {
    checkName(name, setting);
    const isExpanding = expanding.get(name) === setting;
    const goesInLaunchScript = !setting.secret && (isExpanding || isPlain(setting.value));
    if (!goesInLaunchScript) checkSafeInLaunchScript(role, name, setting);
    if (goesInLaunchScript || name === 'JAVA_HOME' || (name === 'SPARK_DIST_CLASSPATH' && role === 'driver'))
      variables.set(name, setting.value);
    else literals.set(name, setting.value);
  }
  const pythonPath = [variables.get('PYTHONPATH') ?? [], containerFiles.pythonPath].flat();
  if (pythonPath.length > 0) variables.set('PYTHONPATH', pythonPath.join('<CPS>'));
  const script = scriptOf(literals, [
    ...(usesNonAscii(plan, role, containerFiles) ? [useUtf8] : []),
    ...(containerFiles.rLibrary ? [`ln -s ${singleQuoted(containerFiles.rLibrary)} sparkr`] : []),
  ]);
  if (script) variables.set('BASH_ENV', `./${scriptPaths[role]}`);
  return { variables, script };
}
