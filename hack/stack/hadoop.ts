import { mkdirSync, writeFileSync } from 'node:fs';
import { userInfo } from 'node:os';
import path from 'node:path';
import { got } from 'got';
import { z } from 'zod';
import { execute } from './cache.ts';
import type { Daemons, Launch } from './daemons.ts';
import { writeHadoopConfiguration, type HadoopAddresses } from './hadoop-configuration.ts';
import { findJavaHome } from './java.ts';

/** Whom the stack's target runs applications as. Not HDFS's superuser, so permissions count. */
export const sparkUser = 'spark';

const mainClasses = {
  namenode: 'org.apache.hadoop.hdfs.server.namenode.NameNode',
  datanode: 'org.apache.hadoop.hdfs.server.datanode.DataNode',
  resourcemanager: 'org.apache.hadoop.yarn.server.resourcemanager.ResourceManager',
  nodemanager: 'org.apache.hadoop.yarn.server.nodemanager.NodeManager',
};

const logging = `log4j.rootLogger=INFO,console
log4j.appender.console=org.apache.log4j.ConsoleAppender
log4j.appender.console.layout=org.apache.log4j.PatternLayout
log4j.appender.console.layout.ConversionPattern=%d{ISO8601} %p %c{1}: %m%n
`;

const http = got.extend({ timeout: { request: 10_000 }, retry: { limit: 0 } });

/** What the daemons expect on their class path beside the jars. */
function writeResources(directory: string): string {
  const resources = path.join(directory, 'resources');
  for (const name of ['hdfs', 'datanode', 'static'])
    mkdirSync(path.join(resources, 'webapps', name), { recursive: true });
  writeFileSync(path.join(resources, 'log4j.properties'), logging);
  return resources;
}

export async function waitForYarn(daemons: Daemons, yarnUrl: string): Promise<void> {
  const metrics = z.object({ clusterMetrics: z.object({ activeNodes: z.number() }) });
  const activeNodes = async (): Promise<number> =>
    metrics.parse(await http(`${yarnUrl}/ws/v1/cluster/metrics`).json()).clusterMetrics.activeNodes;
  await daemons.waitFor('resourcemanager', async () => (await activeNodes()) >= 0);
  await daemons.waitFor('nodemanager', async () => (await activeNodes()) > 0);
}

async function prepareHdfs(daemons: Daemons, hdfsUrl: string): Promise<void> {
  const home = `${hdfsUrl}/webhdfs/v1/user/${sparkUser}`;
  const superuser = `user.name=${encodeURIComponent(userInfo().username)}`;
  await daemons.waitFor('namenode', async () => (await http.put(`${home}?op=MKDIRS&${superuser}`)).ok);
  await http.put(`${home}?op=SETOWNER&owner=${sparkUser}&${superuser}`);
  // The NameNode names a DataNode to write to only once one has registered.
  await daemons.waitFor(
    'datanode',
    async () => (await http.put(`${home}/probe?op=CREATE&noredirect=true&${superuser}`)).ok,
  );
}

/** Starts a fresh HDFS and YARN and waits until both take work. */
export async function startHadoop(daemons: Daemons, jars: string, directory: string): Promise<HadoopAddresses> {
  const hadoop = await writeHadoopConfiguration(directory);
  const javaHome = findJavaHome();
  const classPath = [hadoop.configurationDirectory, writeResources(directory), path.join(jars, '*')].join(':');
  const options = [
    '-Xmx768m',
    '-XX:TieredStopAtLevel=1',
    '-XX:+UseSerialGC',
    '--add-opens=java.base/java.lang=ALL-UNNAMED',
  ];
  // Containers inherit PATH, where a version manager's shim would look for a home folder that they do not have.
  const python = path.dirname(execute('python3', ['-c', 'import sys; print(sys.executable)']).trim());
  const launch = (mainClass: string): Required<Launch> => ({
    command: path.join(javaHome, 'bin/java'),
    args: [...options, '-Djava.net.preferIPv4Stack=true', '-cp', classPath, mainClass],
    env: { JAVA_HOME: javaHome, SPARK_LOCAL_IP: '127.0.0.1', PATH: `${python}:${process.env['PATH']}` },
  });
  const format = launch(mainClasses.namenode);
  execute(format.command, [...format.args, '-format', '-nonInteractive']);
  for (const [name, mainClass] of Object.entries(mainClasses)) daemons.start(name, launch(mainClass));
  await prepareHdfs(daemons, hadoop.hdfsUrl);
  await waitForYarn(daemons, hadoop.yarnUrl);
  return hadoop;
}

/** Containers outlive their NodeManager, so they are ended through YARN while it still runs. */
export async function killApplications(yarnUrl: string): Promise<void> {
  const listing = z.object({
    apps: z.object({ app: z.array(z.object({ id: z.string(), user: z.string() })).optional() }),
  });
  const { apps } = listing.parse(await http(`${yarnUrl}/ws/v1/cluster/apps?states=ACCEPTED,RUNNING`).json());
  for (const { id, user } of apps.app ?? []) {
    await http.put(`${yarnUrl}/ws/v1/cluster/apps/${id}/state`, {
      searchParams: { 'user.name': user },
      json: { state: 'KILLED' },
    });
  }
}
