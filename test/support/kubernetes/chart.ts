import { readFileSync } from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'chai';
import { got } from 'got';
import { parse } from 'yaml';
import { Daemons } from '../../../hack/stack/daemons.ts';
import { startKubernetes } from '../../../hack/stack/kubernetes.ts';
import { freePort } from '../../../hack/stack/ports.ts';
import { plainHadoop } from '../../../hack/stack/stack.ts';
import { yarnTarget } from '../../../hack/stack/targets.ts';
import { command, succeed } from '../processes/command.ts';
import { OperatorProcess } from '../processes/operator.ts';
import { stack } from '../processes/stack.ts';
import { yarn } from '../yarn/cluster.ts';
import { quickJvms } from '../yarn/fixture.ts';
import { writeKubeconfig } from './api-proxy.ts';

/** Gives each test of a suite an API server of its own, which has never seen our CRDs. The release goes into `ops`. */
export function withEmptyCluster(receive: (fresh: { tenant: string; folder: string }) => void) {
  let folder: string, daemons: Daemons, kubeconfig: string, tenant: string, replicas: OperatorProcess[];
  const tool = (name: string) => (words: string, input?: object) =>
    succeed(path.join(stack.bin, name), words.split(' '), {
      input: JSON.stringify(input),
      env: { KUBECONFIG: kubeconfig },
    });
  const kubectl = tool('kubectl');
  const helm = tool('helm');
  const get = async (what: string) => JSON.parse(await kubectl(`get ${what} -o json`));
  const may = async (who: string, what: string) =>
    (
      await command(path.join(stack.bin, 'kubectl'), `auth can-i ${what} --as ${who}`.split(' '), {
        env: { KUBECONFIG: kubeconfig },
      })
    ).code === 0;

  before(() => stack.useHadoop(plainHadoop));
  beforeEach(async () => {
    tenant = `chart-${await freePort()}`;
    folder = path.join(stack.directory, tenant);
    daemons = new Daemons(folder);
    replicas = [];
    receive({ tenant, folder });
    kubeconfig = await startKubernetes(daemons, folder);
    for (const name of ['ops', tenant]) await kubectl(`create namespace ${name}`);
    await kubectl('label namespace ops pod-security.kubernetes.io/enforce=restricted');
    await kubectl(`create configmap hadoop -n ops --from-file=${stack.environment.HADOOP_CONF_DIR}`);
  });
  afterEach(async function () {
    if (this.currentTest?.state === 'failed') for (const { log } of replicas) console.log(log.slice(-3000));
    await Promise.all(replicas.map((replica) => replica.crash()));
    for (const name of daemons.names()) await daemons.remove(name);
    for (const { id } of await yarn.applicationsOf(tenant)) await yarn.kill(id);
  });

  /** There is no kubelet to say so. As a real pod would be, it is ready only once the CRDs are served. */
  async function reportAvailable() {
    await kubectl('get sparktargets');
    for (const deployment of (await get('deployments -n ops')).items) await markAvailable(deployment);
  }

  async function markAvailable({ metadata, spec }) {
    const counts = ['replicas', 'updatedReplicas', 'readyReplicas', 'availableReplicas'].map((name) => [
      name,
      spec.replicas,
    ]);
    const conditions = ['Available', 'Progressing'].map((type) => ({
      type,
      status: 'True',
      reason: 'NewReplicaSetAvailable',
    }));
    const status = { ...Object.fromEntries(counts), observedGeneration: metadata.generation, conditions };
    await kubectl(
      `patch deployment ${metadata.name} -n ops --subresource=status --type=merge -p ${JSON.stringify({ status })}`,
    );
  }

  async function install(values: object = {}, chart = 'charts/outrigger') {
    const { spec, metadata } = yarnTarget(stack.environment.SPARK_HOME, false) as never;
    const targets = {
      yarn: {
        annotations: metadata['annotations'],
        spec: { ...(spec as object), defaults: { sparkConf: quickJvms }, policy: { clientPods: true } },
      },
    };
    const notes = helm(`upgrade --install outrigger ${chart} -n ops --wait --values=-`, { targets, ...values });
    while (!(await Promise.race([notes, sleep(200)]))) await reportAvailable().catch(() => {});
    return notes;
  }

  async function kubeconfigOf(account: string, namespace: string) {
    const token = (await kubectl(`create token ${account} -n ${namespace}`)).trim();
    return writeKubeconfig(`${tenant}-${account}`, parse(readFileSync(kubeconfig, 'utf8')).clusters[0].cluster, token);
  }

  /** Does the kubelet's part: the container's arguments and namespace, with a token of its ServiceAccount. */
  async function startReplica(ready = 'The operator is ready', namespace = 'ops') {
    const pod = (await get(`deployment/outrigger -n ${namespace}`)).spec.template.spec;
    const KUBECONFIG = await kubeconfigOf(pod.serviceAccountName, namespace);
    const [{ args, env, ports, readinessProbe, livenessProbe }] = pod.containers;
    const local = { 8080: await freePort(), 8081: await freePort() };
    const replica = new OperatorProcess();
    replicas.push(replica);
    expect(args[0]).to.equal('run');
    const own = args.slice(1).map((word: string) => word.replace(/(?<=:)808[01]$/, (port) => local[port]));
    await replica.start({ args: own, env: { KUBECONFIG, [env[0].name]: namespace }, ready });
    const probe = ({ httpGet }) =>
      got(`http://127.0.0.1:${local[ports.find(({ name }) => name === httpGet.port).containerPort]}${httpGet.path}`, {
        retry: { limit: 0 },
      });
    return { replica, isReady: () => probe(readinessProbe), isAlive: () => probe(livenessProbe) };
  }

  return { kubectl, helm, get, may, install, kubeconfigOf, startReplica };
}
