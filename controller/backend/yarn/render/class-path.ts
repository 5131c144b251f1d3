import type { HadoopConfiguration } from '../../../clients/hadoop/configuration.ts';
import type { RunPlan } from '../../../spark/plan/plan.ts';
import type { ContainerFiles } from './container-files.ts';
import { toClusterPath } from './local-resources.ts';

const sharedJars = (home: string, ...components: string[]): string[] =>
  components.flatMap((name) => [`$${home}/share/hadoop/${name}/*`, `$${home}/share/hadoop/${name}/lib/*`]);

const defaultClassPaths = {
  'yarn.application.classpath': [
    '$HADOOP_CONF_DIR',
    ...sharedJars('HADOOP_COMMON_HOME', 'common'),
    ...sharedJars('HADOOP_HDFS_HOME', 'hdfs'),
    ...sharedJars('HADOOP_YARN_HOME', 'yarn'),
  ],
  'mapreduce.application.classpath': sharedJars('HADOOP_MAPRED_HOME', 'mapreduce'),
};

function userJars({ program }: RunPlan, { properties, secondaryJars }: ContainerFiles): string[] {
  const main = program.language === 'jvm' ? [properties.get('spark.yarn.user.jar') ?? '__app__.jar'] : [];
  return [...main, ...secondaryJars].map((jar) =>
    jar.startsWith('local:') ? jar.slice('local:'.length) : `{{PWD}}/${jar}`,
  );
}

/** What SPARK_DIST_CLASSPATH would hold on an edge node. An application's own value of it adds to the target's. */
export function distributionClassPath({ spark, settings, driver }: RunPlan): string[] {
  const own =
    driver.environment.get('SPARK_DIST_CLASSPATH') ?? settings.get('spark.yarn.appMasterEnv.SPARK_DIST_CLASSPATH');
  return [...(spark.classPath ?? []), ...(own?.value ? [own.value] : [])];
}

/**
 * The driver's class path, in spark-submit's order. The user's jars are on it only if they are to come first; otherwise
 * the driver's own class loader loads them.
 */
export function classPathOf(plan: RunPlan, containerFiles: ContainerFiles, hadoop: HadoopConfiguration): string[] {
  const { settings, spark } = plan;
  const hadoopJars = Object.entries(defaultClassPaths).flatMap(([name, fallback]) =>
    hadoop.get(name) ? hadoop.list(name) : fallback,
  );
  return [
    ['spark.driver.defaultExtraClassPath', 'spark.driver.extraClassPath']
      .flatMap((name) => settings.text(name) ?? [])
      .map((entry) => toClusterPath(plan, entry)),
    '{{PWD}}',
    '{{PWD}}/__spark_conf__',
    settings.flag('spark.yarn.user.classpath.first')
      ? userJars(plan, containerFiles).map((entry) => toClusterPath(plan, entry))
      : [],
    '{{PWD}}/__spark_libs__/*',
    containerFiles.sparkClassPath.map((entry) => toClusterPath(plan, entry)),
    (settings.flag('spark.yarn.populateHadoopClasspath') ?? spark.hadoopProvided) ? hadoopJars : [],
    distributionClassPath(plan).map((entry) => toClusterPath(plan, entry)),
    '{{PWD}}/__spark_conf__/__hadoop_conf__',
  ].flat();
}
