import { mkdirSync } from 'node:fs';
import path from 'node:path';
import { cached } from '../../../hack/downloads/cache.ts';
import { fluxControllers } from '../../../hack/downloads/go.ts';
import { freeAddress } from '../../../hack/stack/ports.ts';
import type { GitServer } from './git-server.ts';
import type { OwnKubernetes } from './own-cluster.ts';

const namespace = 'flux-system';

/** A Kustomization with the manual's settings, for the repository's folder of that name. */
export const kustomization = (name: string, spec: object = {}) => ({
  apiVersion: 'kustomize.toolkit.fluxcd.io/v1',
  kind: 'Kustomization',
  metadata: { name, namespace },
  spec: {
    path: `./${name}`,
    sourceRef: { kind: 'GitRepository', name: 'git' },
    prune: true,
    wait: true,
    timeout: '2h',
    interval: '10m',
    retryInterval: '2s',
    ...spec,
  },
});

/** Starts Flux's source and kustomize controllers as processes, and points them at the repository. */
export async function startFlux(cluster: OwnKubernetes, git: GitServer) {
  const flux = cached(fluxControllers);
  const storage = `${cluster.folder}/flux`;
  const storageAddress = await freeAddress();
  mkdirSync(storage);
  await cluster.kubectl(`create namespace ${namespace}`);
  await cluster.kubectl(`create -f ${flux}/crds`);
  await cluster.kubectl(`wait --for=condition=Established -f ${flux}/crds`);
  const flags = {
    'source-controller': [
      `--storage-path=${storage}`,
      `--storage-addr=${storageAddress}`,
      `--storage-adv-addr=${storageAddress}`,
    ],
    'kustomize-controller': ['--feature-gates=CancelHealthCheckOnNewRevision=true', '--requeue-dependency=2s'],
  };
  for (const [name, own] of Object.entries(flags)) {
    cluster.daemons.start(name, {
      command: path.join(flux, 'bin', name),
      args: ['--metrics-addr=0', `--health-addr=${await freeAddress()}`, ...own],
      env: { KUBECONFIG: cluster.kubeconfig, RUNTIME_NAMESPACE: namespace },
    });
  }
  await cluster.apply([
    {
      apiVersion: 'source.toolkit.fluxcd.io/v1',
      kind: 'GitRepository',
      metadata: { name: 'git', namespace },
      spec: { url: git.url, ref: { branch: 'main' }, interval: '3s' },
    },
  ]);
}
