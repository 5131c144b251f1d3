import { invalid } from '../../../api/refusal.ts';
import { shutdownOptions } from '../../../spark/plan/grace-period.ts';
import type { RunPlan } from '../../../spark/plan/plan.ts';
import { splitOptions } from '../../../spark/shell-quoting.ts';
import { isAtLeast, moduleOptions } from '../../../spark/versions.ts';
import { formatBytes } from '../../../text/format-bytes.ts';
import { connectWords } from './connect-server.ts';
import { toClusterPath } from './local-resources.ts';
import { expandingWord, literalWord } from './quoting.ts';

// The whole command is one argument of bash, and Linux allows 128 KiB for one. The rest is room for YARN's expansions.
const longestCommand = 120 * 1024;

interface CommandParts {
  applicationId: string;
  mainArguments: string[];
  /** The script in the configuration archive that wraps the command. Undefined if the run needs none. */
  launcher: string | undefined;
  /** Properties that would not survive the properties file. */
  systemProperties: ReadonlyMap<string, string>;
}

function javaOptions(plan: RunPlan, { applicationId, systemProperties }: CommandParts): string[] {
  const { settings, driver, spark } = plan;
  const own = ['spark.driver.defaultJavaOptions', 'spark.driver.extraJavaOptions'].flatMap((name) =>
    splitOptions(settings.text(name) ?? ''),
  );
  return [
    '-server',
    ...(isAtLeast(spark, 3, 4) ? ['-Djava.net.preferIPv6Addresses=false'] : []),
    ...moduleOptions(spark).map(literalWord),
    `-Xmx${driver.memory.heap}m`,
    '-Djava.io.tmpdir={{PWD}}/tmp',
    ...(isAtLeast(spark, 4, 2) && settings.flag('spark.driver.limitActiveProcessorCount.enabled')
      ? [`-XX:ActiveProcessorCount=${driver.cores}`]
      : []),
    ...shutdownOptions(plan),
    ...own.map((word) => expandingWord(word.replaceAll('{{APP_ID}}', applicationId))),
    ...[...systemProperties].map(([name, value]) => literalWord(`-D${name}=${value}`)),
    '-Dspark.yarn.app.container.log.dir=<LOG_DIR>',
  ];
}

/** The command that starts Spark's ApplicationMaster, and in it the driver. */
export function driverCommand(plan: RunPlan, parts: CommandParts): string {
  const libraryPath = plan.settings.text('spark.driver.extraLibraryPath');
  const forConnect = connectWords(plan);
  const command = [
    ...(libraryPath ? [String.raw`LD_LIBRARY_PATH=\"${toClusterPath(plan, libraryPath)}:$LD_LIBRARY_PATH\"`] : []),
    // YARN signals the whole process group, and takes the end of its own shell for the container's.
    'exec',
    ...forConnect.beforeJava,
    ...(parts.launcher ? [`bash {{PWD}}/__spark_conf__/${parts.launcher}`] : []),
    '{{JAVA_HOME}}/bin/java',
    ...javaOptions(plan, parts),
    ...forConnect.javaOptions,
    'org.apache.spark.deploy.yarn.ApplicationMaster',
    ...parts.mainArguments.map(literalWord),
    ...plan.arguments.flatMap((argument) => ['--arg', literalWord(argument)]),
    '--properties-file {{PWD}}/__spark_conf__/__spark_conf__.properties',
    '--dist-cache-conf {{PWD}}/__spark_conf__/__spark_dist_cache__.properties',
    '1> <LOG_DIR>/stdout 2> <LOG_DIR>/stderr',
  ].join(' ');
  const bytes = Buffer.byteLength(command);
  if (bytes <= longestCommand) return command;
  const sizes = `${formatBytes(bytes)}, and the limit is ${formatBytes(longestCommand)}`;
  throw invalid('spec.arguments', `once quoted, the driver's command line is ${sizes}. Pass large values in a file.`);
}
