import { existsSync, mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { z } from 'zod';
import { singleQuoted } from '../../controller/spark/shell-quoting.ts';
import { checkout, execute } from './cache.ts';
import { Daemons } from './daemons.ts';
import { dockerCommand, startDocker, unmountEngineNetwork } from './docker.ts';
import { operatorUser } from './hadoop-variants.ts';
import { Hadoop, hadoopChoiceSchema, isHadoopDaemon, isSecure, type HadoopChoice } from './hadoop.ts';
import { defaultHadoop, installStack } from './install.ts';
import { findJavaHome } from './java.ts';
import { startKubernetes } from './kubernetes.ts';
import { createToken, nomadClient, nomadNamespace, smallestPolicy } from './nomad-admin.ts';
import { addDockerDriver, clients, emptyNomad, findNomad, startNomad } from './nomad.ts';
import { nomadTarget, yarnTarget } from './targets.ts';

const text = z.string();
const stateSchema = z.object({
  environment: z
    .object({
      KUBECONFIG: text,
      HADOOP_CONF_DIR: text,
      JAVA_HOME: text,
      SPARK_HOME: text,
      YARN_URL: text,
      HDFS_URL: text,
    })
    .catchall(text),
  hadoop: hadoopChoiceSchema,
});
type State = z.infer<typeof stateSchema>;

export const plainHadoop: HadoopChoice = { kind: 'plain', version: defaultHadoop };

/** Kubernetes, HDFS, YARN and, if it is installed, Nomad on loopback, with all their state in one folder. */
export class Stack {
  readonly directory: string;
  readonly daemons: Daemons;
  readonly bin: string;
  readonly #stateFile: string;

  constructor(directory: string) {
    this.directory = directory;
    this.daemons = new Daemons(directory);
    this.bin = path.join(directory, 'bin');
    this.#stateFile = path.join(directory, 'state.json');
  }

  get environment(): State['environment'] {
    return this.#state.environment;
  }

  get hadoop(): Hadoop {
    return this.#hadoop(this.#state.hadoop);
  }

  isUp(): boolean {
    const servers = this.daemons.names().filter((name) => name !== 'operator');
    return (
      existsSync(path.join(this.directory, 'env')) &&
      servers.length > 0 &&
      servers.every((name) => this.daemons.isRunning(name))
    );
  }

  kubectl(args: string[], input = ''): string {
    return execute(path.join(this.bin, 'kubectl'), args, { env: this.environment, input });
  }

  /** Starts the servers unless they are all running, and brings the CRDs up to date. */
  async up(hadoop: HadoopChoice = plainHadoop): Promise<void> {
    if (this.isUp()) {
      this.#applyDefinitions();
      return this.useHadoop(hadoop);
    }
    await this.down();
    try {
      await this.#startServers(hadoop);
      this.#applyDefinitions();
      this.kubectl(['create', 'namespace', 'outrigger-system']);
      await this.#applyNomadTarget();
      this.#applyYarnTarget();
    } catch (error) {
      await this.daemons.stopAll();
      throw error;
    }
  }

  /** Replaces HDFS and YARN by a fresh cluster of another kind, unless that is what runs. */
  async useHadoop(choice: HadoopChoice): Promise<void> {
    if (isDeepStrictEqual(choice, this.#state.hadoop) && this.isUp()) return;
    await this.#stopHadoop();
    rmSync(path.join(this.directory, 'hadoop'), { recursive: true, force: true });
    const { KRB5_CONFIG: _configuration, KRB5CCNAME: _tickets, ...rest } = this.environment;
    this.#save({ hadoop: choice, environment: { ...rest, ...(await this.#startHadoop(choice)) } });
    this.#applyYarnTarget();
  }

  /** Adds a Docker engine and an image of Spark, and gives Nomad's clients the docker driver, unless that is done. */
  async useDocker(): Promise<void> {
    const { environment, hadoop } = this.#state;
    if (environment['SPARK_IMAGE']) return;
    const variables = await startDocker(this.daemons, path.join(this.directory, 'docker'));
    symlinkSync(dockerCommand(), path.join(this.bin, 'docker'));
    if (environment['NOMAD_ADDR'])
      await addDockerDriver(this.daemons, path.join(this.directory, 'nomad'), variables.DOCKER_HOST);
    this.#save({ hadoop, environment: { ...environment, ...variables } });
    this.#writeEnvironment();
  }

  /** Stops what `up` started and removes its data. Downloads stay cached. */
  async down(): Promise<void> {
    for (const name of this.daemons.names()) this.daemons.signal(name, 'SIGCONT');
    await this.daemons.stop('operator');
    await Promise.all([this.#stopHadoop(), this.#emptyNomad()]);
    await this.daemons.stopAll();
    unmountEngineNetwork(path.join(this.directory, 'docker'));
    // A mount that an allocation still holds may be the machine's own /dev or /proc, and must not be walked into.
    if (existsSync('/proc/mounts') && readFileSync('/proc/mounts', 'utf8').includes(` ${this.directory}/`)) {
      throw new Error(
        `Something is still mounted under ${this.directory}. Unmount it (see /proc/mounts), and stop the stack again.`,
      );
    }
    rmSync(this.directory, { recursive: true, force: true });
  }

  get #state(): State {
    return stateSchema.parse(JSON.parse(readFileSync(this.#stateFile, 'utf8')));
  }

  #save(state: object): void {
    writeFileSync(this.#stateFile, JSON.stringify(state));
  }

  #hadoop(choice: HadoopChoice): Hadoop {
    return new Hadoop(this.daemons, path.join(this.directory, 'hadoop'), choice);
  }

  /** The NodeManager stops first and gracefully, so that it ends its containers. The other daemons are just killed. */
  async #stopHadoop(): Promise<void> {
    // When it logs this line it has ended its containers, and would only idle for ten seconds more.
    const nodeManagers = this.daemons.names().filter((name) => name.startsWith('nodemanager'));
    await Promise.all(nodeManagers.map((name) => this.daemons.stopAtLog(name, 'Stopping server on')));
    await Promise.all(
      this.daemons
        .names()
        .filter(isHadoopDaemon)
        .map((name) => this.daemons.remove(name)),
    );
  }

  async #emptyNomad(): Promise<void> {
    const { NOMAD_ADDR, NOMAD_TOKEN }: Record<string, string | undefined> = existsSync(this.#stateFile)
      ? this.environment
      : {};
    if (!NOMAD_ADDR || !NOMAD_TOKEN || !this.daemons.isRunning('nomad-server')) return;
    const folders = clients.map((name) => path.join(this.directory, 'nomad', name));
    await emptyNomad(NOMAD_ADDR, NOMAD_TOKEN, folders).catch((error: unknown) => {
      console.warn(`Could not end Nomad's jobs: ${String(error)}`);
    });
  }

  async #startHadoop(choice: HadoopChoice): Promise<Record<string, string>> {
    const hadoop = this.#hadoop(choice);
    const addresses = await hadoop.start();
    return {
      ...addresses,
      HADOOP_CONF_DIR: hadoop.configurationDirectory,
      ...(isSecure(choice) ? hadoop.kdc.logIn(operatorUser) : {}),
    };
  }

  async #startNomad(sparkHomes: Record<string, string>): Promise<Record<string, string>> {
    console.log(`==> Starting Nomad, from ${findNomad()} (about 15 seconds)`);
    const { address, token } = await startNomad(this.daemons, path.join(this.directory, 'nomad'), sparkHomes);
    return { NOMAD_ADDR: address, NOMAD_TOKEN: token, NOMAD_NAMESPACE: nomadNamespace };
  }

  async #startServers(hadoop: HadoopChoice): Promise<void> {
    const { kubernetes, helm, sparkHome, nomadSparkHomes } = installStack(hadoop.version);
    mkdirSync(this.bin, { recursive: true });
    symlinkSync(path.join(kubernetes, 'kubectl'), path.join(this.bin, 'kubectl'));
    symlinkSync(path.join(helm, 'helm'), path.join(this.bin, 'helm'));
    for (const name of ['outrigger', 'kubectl-spark'])
      symlinkSync(path.join(checkout, 'dist/main.js'), path.join(this.bin, name));
    console.log(`==> Starting Kubernetes, and a ${hadoop.kind} HDFS and YARN, on loopback (about 30 seconds)`);
    const environment = {
      KUBECONFIG: await startKubernetes(this.daemons, kubernetes, path.join(this.directory, 'kubernetes')),
      KUBECACHEDIR: path.join(this.directory, 'kubernetes/cache'),
      JAVA_HOME: findJavaHome(),
      SPARK_HOME: sparkHome,
      SPARK_LOCAL_IP: '127.0.0.1',
      ...(await this.#startHadoop(hadoop)),
      ...(nomadSparkHomes && (await this.#startNomad(nomadSparkHomes))),
    };
    this.#save({ environment, hadoop });
  }

  #applyDefinitions(): void {
    this.kubectl(['apply', '--filename', path.join(checkout, 'crds')]);
    this.kubectl(['wait', '--for=condition=Established', '--timeout=60s', '--filename', path.join(checkout, 'crds')]);
  }

  #apply(manifest: string): void {
    this.kubectl(['apply', '--filename=-'], manifest);
  }

  #applyData(...creation: string[]): void {
    this.#apply(
      this.kubectl(['create', ...creation, '--namespace=outrigger-system', '--dry-run=client', '--output=json']),
    );
  }

  /** The `env` file is written last, so its presence shows that the stack is fully up. */
  #applyYarnTarget(): void {
    const { environment, hadoop } = this;
    this.#applyData('configmap', 'hadoop', `--from-file=${environment.HADOOP_CONF_DIR}`);
    if (isSecure(hadoop.choice))
      this.#applyData('secret', 'generic', 'hadoop', `--from-file=keytab=${hadoop.kdc.keytab(operatorUser)}`);
    this.#apply(JSON.stringify(yarnTarget(environment.SPARK_HOME, isSecure(hadoop.choice))));
    this.#writeEnvironment();
  }

  #writeEnvironment(): void {
    const { environment } = this;
    // The pyspark shell of a Spark from pip expects to be importable.
    const forShells = { ...environment, PYTHONPATH: path.dirname(environment.SPARK_HOME) };
    const lines = Object.entries(forShells).map(([name, value]) => `export ${name}=${singleQuoted(value)}\n`);
    writeFileSync(path.join(this.directory, 'env'), `${lines.join('')}export PATH=${singleQuoted(this.bin)}:"$PATH"\n`);
  }

  async #applyNomadTarget(): Promise<void> {
    const { NOMAD_ADDR, NOMAD_TOKEN, SPARK_HOME } = this.environment;
    if (!NOMAD_ADDR) return;
    const token = await createToken(nomadClient(NOMAD_ADDR, NOMAD_TOKEN), 'outrigger', smallestPolicy());
    this.#applyData('secret', 'generic', 'nomad', `--from-literal=token=${token}`);
    this.#apply(JSON.stringify(nomadTarget(NOMAD_ADDR, SPARK_HOME)));
  }
}
