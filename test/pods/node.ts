import { appendFileSync, mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { cached } from '../../hack/downloads/cache.ts';
import { execute } from '../../hack/processes.ts';
import { kubernetesServers } from '../../hack/stack/kubernetes.ts';
import { condition } from '../support/kubernetes/api-server.ts';
import type { OwnKubernetes } from '../support/kubernetes/own-cluster.ts';
import { eventually } from '../support/mocha/eventually.ts';
import { bridging } from '../support/nomad/bridge-networks.ts';
import { containerRuntime, imageArchive, pauseImage } from './images.ts';

// A real node, for a process under isolated.sh. Its servers listen on a bridge that only that process's network has.

export const nodeAddress = '10.77.0.1';
/** Only the node's hosts file knows this name, as on many an edge node. */
export const nodeName = 'edge-node';

const services = '10.96.0.0/24';
const socket = '/run/containerd/containerd.sock';

export function prepareNetwork() {
  for (const words of [
    'link add cni0 address 02:00:00:00:77:01 type bridge',
    `address add ${nodeAddress}/24 dev cni0`,
    'link set cni0 up',
    `route add ${services} dev cni0`,
  ])
    execute('ip', words.split(' '));
  writeFileSync('/proc/sys/net/ipv4/ip_forward', '1');
  execute('hostname', [nodeName]);
  appendFileSync('/etc/hosts', `${nodeAddress} ${nodeName}\n`);
}

function environment() {
  const runtime = containerRuntime().env;
  const network = bridging().env;
  const joined = (name: string) => `${network[name]}:${runtime[name]}`;
  return { ...network, PATH: joined('PATH'), LD_LIBRARY_PATH: joined('LD_LIBRARY_PATH') };
}

async function startContainerd({ daemons, folder }: OwnKubernetes) {
  const ipam = {
    type: 'host-local',
    ranges: [[{ subnet: '10.77.0.0/24', rangeStart: '10.77.0.10' }]],
    routes: [{ dst: services }],
  };
  const bridge = { type: 'bridge', bridge: 'cni0', isGateway: true, hairpinMode: true, ipam };
  mkdirSync(`${folder}/cni`);
  writeFileSync(
    `${folder}/cni/10-pods.conflist`,
    JSON.stringify({ cniVersion: '1.0.0', name: 'pods', plugins: [bridge] }),
  );
  const settings = `version = 2
    disabled_plugins = ["io.containerd.internal.v1.opt"]
    [plugins."io.containerd.grpc.v1.cri"]
    sandbox_image = "${pauseImage}"
    disable_apparmor = true
    restrict_oom_score_adj = true
    cni = { bin_dir = "${bridging().client.cni_path}", conf_dir = "${folder}/cni" }`;
  writeFileSync(`${folder}/containerd.toml`, settings);
  const env = environment();
  daemons.start('containerd', { command: 'containerd', args: [`--config=${folder}/containerd.toml`], env });
  await daemons.waitForLog('containerd', 'containerd successfully booted');
  execute('ctr', ['--namespace=k8s.io', 'images', 'import', imageArchive], { env });
}

const kubeletSettings = (folder: string) => ({
  apiVersion: 'kubelet.config.k8s.io/v1beta1',
  kind: 'KubeletConfiguration',
  containerRuntimeEndpoint: `unix://${socket}`,
  cgroupDriver: 'cgroupfs',
  failCgroupV1: false,
  failSwapOn: false,
  // With this, it ends rather than change a setting of the machine.
  protectKernelDefaults: true,
  oomScoreAdj: 0,
  maxOpenFiles: 4096,
  evictionHard: { 'memory.available': '0%', 'nodefs.available': '0%', 'imagefs.available': '0%' },
  imageGCHighThresholdPercent: 100,
  volumePluginDir: `${folder}/volume-plugins`,
  authentication: { anonymous: { enabled: true }, webhook: { enabled: false } },
  authorization: { mode: 'AlwaysAllow' },
});

export async function startNode(cluster: OwnKubernetes) {
  const { daemons, folder, kubeconfig } = cluster;
  await startContainerd(cluster);
  writeFileSync(`${folder}/kubelet.json`, JSON.stringify(kubeletSettings(folder)));
  const flags = {
    'kube-scheduler': ['--secure-port=0', '--leader-elect=false'],
    kubelet: [`--config=${folder}/kubelet.json`, `--node-ip=${nodeAddress}`],
    'kube-proxy': [
      '--proxy-mode=iptables',
      '--oom-score-adj=0',
      // Any other value would change the machine's own limits.
      '--conntrack-max-per-core=0',
      '--conntrack-tcp-timeout-established=0',
      '--conntrack-tcp-timeout-close-wait=0',
    ],
  };
  for (const [name, own] of Object.entries(flags)) {
    const command = path.join(cached(kubernetesServers()), 'bin', name);
    daemons.start(name, { command, args: [`--kubeconfig=${kubeconfig}`, ...own], env: environment() });
  }
  await daemons.waitFor(
    'kubelet',
    async () => condition(await cluster.get(`node/${nodeName}`), 'Ready').status === 'True',
  );
  await eventually(() =>
    expect(execute('iptables', ['-t', 'nat', '-S'], { env: environment() })).to.contain('10.96.0.1'),
  );
}
