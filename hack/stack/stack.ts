import { existsSync, mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { z } from 'zod';
import { singleQuoted } from '../../controller/spark/shell.ts';
import { checkout, execute } from './cache.ts';
import { Daemons } from './daemons.ts';
import { killApplications, sparkUser, startHadoop } from './hadoop.ts';
import { installHadoop, installHelm, installKubernetes, installSpark, newestSpark, oldestSpark } from './install.ts';
import { findJavaHome } from './java.ts';
import { startKubernetes } from './kubernetes.ts';
import { createToken, nomadClient, nomadNamespace, policyWithSignals } from './nomad-admin.ts';
import { canIsolate, emptyNomad, findNomad, isolatedSparkHome, startNomad } from './nomad.ts';

const environmentSchema = z.object({
  KUBECONFIG: z.string(),
  KUBECACHEDIR: z.string(),
  HADOOP_CONF_DIR: z.string(),
  JAVA_HOME: z.string(),
  SPARK_HOME: z.string(),
  SPARK_LOCAL_IP: z.string(),
  YARN_URL: z.string(),
  HDFS_URL: z.string(),
  NOMAD_ADDR: z.string().optional(),
  NOMAD_TOKEN: z.string().optional(),
  NOMAD_NAMESPACE: z.string().optional(),
});
export type StackEnvironment = z.infer<typeof environmentSchema>;

/** Kubernetes, HDFS, YARN and, if it is installed, Nomad on loopback, with all their state in one folder. */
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
      this.#applyYarnTarget();
      await this.#applyNomadTarget();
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
    await this.#emptyNomad();
    await this.daemons.stopAll();
    // A mount that an allocation still holds is the machine's own /dev or /proc, and must not be walked into.
    if (existsSync('/proc/mounts') && readFileSync('/proc/mounts', 'utf8').includes(` ${this.directory}/`)) {
      throw new Error(
        `Something is still mounted under ${this.directory}. Unmount it (see /proc/mounts), and stop the stack again.`,
      );
    }
    rmSync(this.directory, { recursive: true, force: true });
  }

  async #emptyNomad(): Promise<void> {
    const { NOMAD_ADDR, NOMAD_TOKEN } = existsSync(this.#environmentFile) ? this.environment : {};
    if (!NOMAD_ADDR || !NOMAD_TOKEN || !this.daemons.isRunning('nomad-server')) return;
    await emptyNomad(NOMAD_ADDR, NOMAD_TOKEN, path.join(this.directory, 'nomad')).catch((error: unknown) => {
      console.warn(`Could not end Nomad's jobs: ${String(error)}`);
    });
  }

  async #startNomad(): Promise<Partial<StackEnvironment>> {
    if (!findNomad()) return {};
    const homes = Object.fromEntries([newestSpark, oldestSpark].map((version) => [version, installSpark(version)]));
    console.log(`==> Starting Nomad, from ${findNomad()} (about 15 seconds)`);
    const { address, token } = await startNomad(this.daemons, path.join(this.directory, 'nomad'), homes);
    return { NOMAD_ADDR: address, NOMAD_TOKEN: token, NOMAD_NAMESPACE: nomadNamespace };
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
      ...(await this.#startNomad()),
    };
    writeFileSync(this.#environmentFile, JSON.stringify(environment));
  }

  #applyDefinitions(): void {
    this.kubectl(['apply', '--filename', path.join(checkout, 'crds')]);
    this.kubectl(['wait', '--for=condition=Established', '--timeout=60s', '--filename', path.join(checkout, 'crds')]);
  }

  #applyYarnTarget(): void {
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

  async #applyNomadTarget(): Promise<void> {
    const { NOMAD_ADDR, NOMAD_TOKEN, SPARK_HOME } = this.environment;
    if (!NOMAD_ADDR) return;
    const token = await createToken(nomadClient(NOMAD_ADDR, NOMAD_TOKEN), 'outrigger', policyWithSignals());
    const secret = {
      apiVersion: 'v1',
      kind: 'Secret',
      metadata: { name: 'nomad', namespace: 'outrigger-system' },
      stringData: { token },
    };
    const spec = {
      namespaces: { names: ['*'] },
      nomad: { addresses: [NOMAD_ADDR], namespace: nomadNamespace, tokenSecret: { name: 'nomad' } },
      spark: [{ version: newestSpark, home: canIsolate() ? isolatedSparkHome(newestSpark) : SPARK_HOME }],
      defaults: { sparkConf: canIsolate() ? {} : { 'spark.nomad.taskDriver': 'raw_exec' } },
      policy: { jobTemplates: true, drivers: ['exec', 'docker', 'raw_exec'] },
    };
    const target = { apiVersion: 'outrigger.dev/v1', kind: 'SparkTarget', metadata: { name: 'nomad' }, spec };
    for (const object of [secret, target]) this.kubectl(['apply', '--filename=-'], JSON.stringify(object));
  }

  #writeShellFile(): void {
    const lines = Object.entries(this.environment).map(([name, value]) => `export ${name}=${singleQuoted(value)}\n`);
    writeFileSync(path.join(this.directory, 'env'), `${lines.join('')}export PATH=${singleQuoted(this.bin)}:"$PATH"\n`);
  }
}
