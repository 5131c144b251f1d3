import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { z } from 'zod';
import { cached } from '../downloads/cache.ts';
import { installHadoop, kms, nativeHadoop } from '../downloads/maven.ts';
import { javaHome, runtimePath } from '../downloads/programs.ts';
import { execute } from '../processes.ts';
import type { Daemons, Launch } from './daemons.ts';
import { plainSites, writeSites, type Sites } from './hadoop-configuration.ts';
import {
  addGateways,
  makeHighlyAvailable,
  makeSecure,
  masterIds,
  moveTo,
  nameService,
  operatorUser,
  shortenTokens,
} from './hadoop-variants.ts';
import { quickStartOptions } from './java.ts';
import { Kdc } from './kdc.ts';

/** The user that the stack's target runs applications as. It is not HDFS's superuser, so permissions count. */
export const sparkUser = 'spark';

const site = z.record(z.string(), z.string()).optional();

export const hadoopChoiceSchema = z.object({
  kind: z.enum(['plain', 'secure', 'highly available', 'secure and highly available']),
  version: z.string(),
  /** How long HDFS's delegation tokens can live. Undefined keeps Hadoop's default of a week. */
  tokenSeconds: z.number().optional(),
  /** More settings for core-site.xml, hdfs-site.xml and yarn-site.xml. */
  coreSite: site,
  hdfsSite: site,
  yarnSite: site,
  /** Puts HDFS and the ResourceManager at this address, and leaves it to the caller to start NodeManagers. */
  mastersAt: z.string().optional(),
});
export type HadoopChoice = z.infer<typeof hadoopChoiceSchema>;

export const isSecure = ({ kind }: HadoopChoice): boolean => kind.startsWith('secure');
const hasPairs = ({ kind }: HadoopChoice): boolean => kind.endsWith('highly available');

export const mainClasses = {
  namenode: 'org.apache.hadoop.hdfs.server.namenode.NameNode',
  datanode: 'org.apache.hadoop.hdfs.server.datanode.DataNode',
  resourcemanager: 'org.apache.hadoop.yarn.server.resourcemanager.ResourceManager',
  nodemanager: 'org.apache.hadoop.yarn.server.nodemanager.NodeManager',
  timeline: 'org.apache.hadoop.yarn.server.applicationhistoryservice.ApplicationHistoryServer',
  httpfs: 'org.apache.hadoop.fs.http.server.HttpFSServerWebServer',
  kms: 'org.apache.hadoop.crypto.key.kms.server.KMSWebServer',
  keyAdmin: 'org.apache.hadoop.crypto.key.KeyShell',
  cryptoAdmin: 'org.apache.hadoop.hdfs.tools.CryptoAdmin',
  shell: 'org.apache.hadoop.fs.FsShell',
  fetchToken: 'org.apache.hadoop.hdfs.tools.DelegationTokenFetcher',
  dfsAdmin: 'org.apache.hadoop.hdfs.tools.DFSAdmin',
  hdfsAdmin: 'org.apache.hadoop.hdfs.tools.DFSHAAdmin',
  yarnAdmin: 'org.apache.hadoop.yarn.client.cli.RMAdminCLI',
};
type Program = keyof typeof mainClasses;

/** The line that each daemon logs when it is ready. Under Kerberos none of them answers a plain request. */
const readyLines: Partial<Record<Program, string>> = {
  namenode: 'NameNode RPC up at',
  datanode: 'Successfully sent block report',
  resourcemanager: 'Web app cluster started',
  nodemanager: 'Registered with ResourceManager',
  timeline: 'Instantiating AHSWebApp',
  httpfs: 'Started ServerConnector',
  kms: 'Started ServerConnector',
};

const logging = `log4j.rootLogger=INFO,console
log4j.logger.http.requests=WARN
log4j.logger.org.apache.hadoop.yarn.server.resourcemanager.RMAuditLogger=WARN
log4j.appender.console=org.apache.log4j.ConsoleAppender
log4j.appender.console.layout=org.apache.log4j.PatternLayout
log4j.appender.console.layout.ConversionPattern=%d{ISO8601} %p %c{1}: %m%n
`;

export const isHadoopDaemon = (name: string): boolean => name === 'kdc' || name.replace(/-.*/, '') in readyLines;

/** HDFS and YARN on one node, run straight from their jars. */
export class Hadoop {
  readonly choice: HadoopChoice;
  readonly configurationDirectory: string;
  readonly kdc: Kdc;
  readonly #daemons: Daemons;
  readonly #directory: string;

  constructor(daemons: Daemons, directory: string, choice: HadoopChoice) {
    this.#daemons = daemons;
    this.#directory = directory;
    this.choice = choice;
    this.configurationDirectory = path.join(directory, 'conf');
    this.kdc = new Kdc(path.join(directory, 'kerberos'));
  }

  /** Starts a fresh cluster, and returns the ResourceManager's and NameNode's web addresses once it is ready. */
  async start(): Promise<{ YARN_URL: string; HDFS_URL: string }> {
    const sites = await this.#configure();
    await (hasPairs(this.choice) ? this.#startPairs() : this.#startSingles());
    this.#prepareHomes();
    const first = (settings: Sites['core-site.xml'], prefix: string): string =>
      `http://${Object.entries(settings).find(([name]) => name.startsWith(prefix))?.[1]}`;
    return {
      YARN_URL: first(sites['yarn-site.xml'], 'yarn.resourcemanager.webapp.address'),
      HDFS_URL: first(sites['hdfs-site.xml'], 'dfs.namenode.http-address'),
    };
  }

  /** Runs one of Hadoop's commands to its end. */
  run(program: Program, args: string[], env: Record<string, string> = {}): string {
    const launch = this.launch(program, args);
    return execute(launch.command, launch.args, { env: { ...launch.env, ...env } });
  }

  /** Starts daemons side by side. Each name is a program's, or that with "-something" after it. */
  async startDaemons(argumentsByName: Record<string, string[]>): Promise<void> {
    const programOf = (name: string): Program => name.replace(/-.*/, '') as Program;
    for (const [name, args] of Object.entries(argumentsByName))
      this.#daemons.start(name, this.launch(programOf(name), args));
    for (const name of Object.keys(argumentsByName))
      await this.#daemons.waitForLog(name, readyLines[programOf(name)] ?? '', Object.keys(argumentsByName));
  }

  /** Makes one of a pair of masters the active one. */
  failOver(master: 'hdfsAdmin' | 'yarnAdmin', { from, to }: { from?: string; to?: string }): void {
    const admin = isSecure(this.choice) ? this.kdc.logIn(master === 'hdfsAdmin' ? 'hdfs' : 'yarn') : {};
    if (from) this.run(master, ['-transitionToStandby', from], admin);
    if (to) this.run(master, ['-transitionToActive', to], admin);
  }

  async #configure(): Promise<Sites> {
    for (const name of ['hdfs', 'datanode', 'static'])
      mkdirSync(path.join(this.#directory, 'resources/webapps', name), { recursive: true });
    writeFileSync(path.join(this.#directory, 'resources/log4j.properties'), logging);
    const sites = await plainSites(this.#directory);
    if (hasPairs(this.choice)) await makeHighlyAvailable(sites, this.#directory);
    if (this.choice.kind === 'highly available') await addGateways(sites, this.#directory);
    if (isSecure(this.choice)) {
      await this.kdc.start(this.#daemons);
      makeSecure(sites, this.kdc, this.#directory);
    }
    if (this.choice.tokenSeconds) shortenTokens(sites, this.choice.tokenSeconds);
    if (this.choice.mastersAt) moveTo(sites, this.choice.mastersAt);
    Object.assign(sites['core-site.xml'], this.choice.coreSite);
    Object.assign(sites['hdfs-site.xml'], this.choice.hdfsSite);
    Object.assign(sites['yarn-site.xml'], this.choice.yarnSite);
    writeSites(sites, this.configurationDirectory);
    if (isSecure(this.choice)) cpSync(this.kdc.configurationFile, path.join(this.configurationDirectory, 'krb5.conf'));
    return sites;
  }

  async #startSingles(): Promise<void> {
    this.run('namenode', ['-format', '-nonInteractive']);
    const workers: Record<string, string[]> = this.choice.mastersAt ? {} : { nodemanager: [] };
    await this.startDaemons({ namenode: [], resourcemanager: [], datanode: [], ...workers });
  }

  async #startPairs(): Promise<void> {
    const nameNode = (id: string): string[] => [
      `-Ddfs.ha.namenode.id=${id}`,
      `-Ddfs.nameservice.id=${nameService}`,
      `-Ddfs.namenode.name.dir=${this.#directory}/name-${id}`,
    ];
    this.run('namenode', [...nameNode('a'), '-format', '-nonInteractive']);
    cpSync(`${this.#directory}/name-a`, `${this.#directory}/name-b`, { recursive: true });
    const masters = masterIds.flatMap((id): [string, string[]][] => [
      [`namenode-${id}`, nameNode(id)],
      [`resourcemanager-${id}`, [`-Dyarn.resourcemanager.ha.id=${id}`]],
    ]);
    await this.startDaemons(Object.fromEntries(masters));
    for (const master of ['hdfsAdmin', 'yarnAdmin'] as const) this.failOver(master, { to: 'a' });
    const gateways: Record<string, string[]> = isSecure(this.choice) ? {} : { timeline: [], httpfs: [] };
    await this.startDaemons({ datanode: [], nodemanager: [], ...gateways });
  }

  /** Creates /user and /logs writable by all, as /tmp is, so that each user's first run creates that user's home. */
  #prepareHomes(): void {
    const superuser = isSecure(this.choice) ? this.kdc.logIn('hdfs') : { HADOOP_USER_NAME: operatorUser };
    this.run('shell', ['-Dfs.permissions.umask-mode=000', '-mkdir', '/user', '/logs'], superuser);
  }

  /** The command that runs one of Hadoop's programs on this cluster. */
  launch(program: Program, args: string[]): Required<Launch> {
    const { version } = this.choice;
    const classPath = [
      this.configurationDirectory,
      path.join(this.#directory, 'resources'),
      path.join(installHadoop(version), '*'),
      ...(program === 'kms' ? [path.join(cached(kms(version)), '*')] : []),
    ];
    const options = [
      '-Xmx768m',
      ...quickStartOptions,
      '--add-opens=java.base/java.lang=ALL-UNNAMED',
      '-Djava.net.preferIPv4Stack=true',
      ...(isSecure(this.choice) ? [`-Djava.library.path=${cached(nativeHadoop)}`] : []),
      ...(program === 'kms'
        ? [`-Dkms.config.dir=${this.#directory}/kms`, '-Dlog4j.configuration=log4j.properties']
        : []),
      ...(program === 'httpfs'
        ? [
            ...['home', 'log', 'temp'].map((name) => `-Dhttpfs.${name}.dir=${this.#directory}`),
            `-Dhttpfs.config.dir=${this.configurationDirectory}`,
          ]
        : []),
    ];
    const env = { JAVA_HOME: javaHome(), SPARK_LOCAL_IP: '127.0.0.1', PATH: runtimePath() };
    return {
      command: path.join(env.JAVA_HOME, 'bin/java'),
      args: [...options, '-cp', classPath.join(':'), mainClasses[program], ...args],
      env: isSecure(this.choice)
        ? { ...env, JAVA_TOOL_OPTIONS: `-Djava.security.krb5.conf=${this.kdc.configurationFile}` }
        : env,
    };
  }
}
