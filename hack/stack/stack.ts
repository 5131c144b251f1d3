import { existsSync, mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { z } from 'zod';
import { singleQuoted } from '../../controller/spark/shell.ts';
import { checkout, execute } from './cache.ts';
import { Daemons } from './daemons.ts';
import { killApplications, sparkUser, startHadoop } from './hadoop.ts';
import { installHadoop, installHelm, installKubernetes, installSpark, newestSpark } from './install.ts';
import { findJavaHome } from './java.ts';
import { startKubernetes } from './kubernetes.ts';

const environmentSchema = z.object({
  KUBECONFIG: z.string(),
  KUBECACHEDIR: z.string(),
  HADOOP_CONF_DIR: z.string(),
  JAVA_HOME: z.string(),
  SPARK_HOME: z.string(),
  SPARK_LOCAL_IP: z.string(),
  YARN_URL: z.string(),
  HDFS_URL: z.string(),
});
export type StackEnvironment = z.infer<typeof environmentSchema>;

/** Kubernetes, HDFS and YARN on loopback, with all their state in one folder. */
export class Stack {
  readonly directory: string;
  readonly daemons: Daemons;
  readonly bin: string;
  readonly #environmentFile: string;

  constructor(directory: string) {
    this.directory = directory;
    this.daemons = new Daemons(directory);
    this.bin = path.join(directory, 'bin');
    this.#environmentFile = path.join(directory, 'env.json');
  }

  get environment(): StackEnvironment {
    return environmentSchema.parse(JSON.parse(readFileSync(this.#environmentFile, 'utf8')));
  }

  isUp(): boolean {
    const servers = this.daemons.names().filter((name) => name !== 'operator');
    return existsSync(path.join(this.directory, 'env')) && servers.every((name) => this.daemons.isRunning(name));
  }

  kubectl(args: string[], input = ''): string {
    return execute(path.join(this.bin, 'kubectl'), args, { env: this.environment, input });
  }

  /** Starts the servers unless they are all running, and brings the CRDs up to date. */
  async up(): Promise<void> {
    if (this.isUp()) return this.#applyDefinitions();
    await this.down();
    try {
      await this.#startServers();
      this.#applyDefinitions();
      this.#applyTarget();
      this.#writeShellFile();
    } catch (error) {
      await this.daemons.stopAll();
      throw error;
    }
  }

  /** Stops what `up` started and removes its data. Downloads stay cached. */
  async down(): Promise<void> {
    await this.daemons.stop('operator');
    if (existsSync(this.#environmentFile) && this.daemons.isRunning('resourcemanager')) {
      await killApplications(this.environment.YARN_URL).catch((error: unknown) => {
        console.warn(`Could not end YARN's applications: ${String(error)}`);
      });
    }
    await this.daemons.stopAll();
    rmSync(this.directory, { recursive: true, force: true });
  }

  async #startServers(): Promise<void> {
    const [jars, sparkHome, helm, binaries] = [
      installHadoop(),
      installSpark(newestSpark),
      installHelm(),
      installKubernetes(),
    ];
    mkdirSync(this.bin, { recursive: true });
    symlinkSync(path.join(binaries, 'kubectl'), path.join(this.bin, 'kubectl'));
    symlinkSync(path.join(helm, 'helm'), path.join(this.bin, 'helm'));
    symlinkSync(path.join(checkout, 'dist/main.js'), path.join(this.bin, 'outrigger'));
    console.log('==> Starting Kubernetes, HDFS and YARN on loopback (about 30 seconds)');
    const kubeconfig = await startKubernetes(this.daemons, binaries, path.join(this.directory, 'kubernetes'));
    const hadoop = await startHadoop(this.daemons, jars, path.join(this.directory, 'hadoop'));
    const environment: StackEnvironment = {
      KUBECONFIG: kubeconfig,
      KUBECACHEDIR: path.join(this.directory, 'kubernetes/cache'),
      HADOOP_CONF_DIR: hadoop.configurationDirectory,
      JAVA_HOME: findJavaHome(),
      SPARK_HOME: sparkHome,
      SPARK_LOCAL_IP: '127.0.0.1',
      YARN_URL: hadoop.yarnUrl,
      HDFS_URL: hadoop.hdfsUrl,
    };
    writeFileSync(this.#environmentFile, JSON.stringify(environment));
  }

  #applyDefinitions(): void {
    this.kubectl(['apply', '--filename', path.join(checkout, 'crds')]);
    this.kubectl(['wait', '--for=condition=Established', '--timeout=60s', '--filename', path.join(checkout, 'crds')]);
  }

  #applyTarget(): void {
    const { HADOOP_CONF_DIR, SPARK_HOME } = this.environment;
    this.kubectl(['create', 'namespace', 'outrigger-system']);
    this.kubectl(['create', 'configmap', 'hadoop', '--namespace=outrigger-system', `--from-file=${HADOOP_CONF_DIR}`]);
    const target = {
      apiVersion: 'outrigger.dev/v1',
      kind: 'SparkTarget',
      metadata: { name: 'yarn', annotations: { 'outrigger.dev/default-target': 'true' } },
      spec: {
        namespaces: { names: ['*'] },
        yarn: { hadoopConfigMap: { name: 'hadoop' }, user: sparkUser },
        spark: [{ version: newestSpark, home: SPARK_HOME }],
      },
    };
    this.kubectl(['apply', '--filename=-'], JSON.stringify(target));
  }

  #writeShellFile(): void {
    const lines = Object.entries(this.environment).map(([name, value]) => `export ${name}=${singleQuoted(value)}\n`);
    writeFileSync(path.join(this.directory, 'env'), `${lines.join('')}export PATH=${singleQuoted(this.bin)}:"$PATH"\n`);
  }
}
