import type { V1Container, V1EnvVar, V1JobSpec } from '@kubernetes/client-node';
import type { ClientRun } from '../../api/client.ts';
import { apiVersion } from '../../api/meta.ts';
import { invalid } from '../../api/refusal.ts';
import type { AsJson } from '../../clients/kube/object.ts';
import type { RunPlan } from '../../spark/plan/plan.ts';
import { formatBytes } from '../../text/format-bytes.ts';
import type { ClientSetup } from '../backend.ts';
import { launcherText, nulSeparated } from '../launchers.ts';
import { clientLaunch } from './launch.ts';

/** A client-mode run whose driver is in a Kubernetes Job. */
export type PodRun = ClientRun & { job: NonNullable<ClientRun['job']> };

const largestSecret = 1000 * 1024;
const mounts = { inputs: '/outrigger/inputs', approval: '/outrigger/approval', scratch: '/outrigger/scratch' };

/** The name of the Secret that says which of the Job's pods may start the driver. */
export const approvalName = ({ job }: PodRun): string => `${job.name}-approval`;

/** The application owns the Job and its Secrets, so Kubernetes deletes them with it even if the operator is gone. */
export function metadataOf({ namespace, name, job }: PodRun): {
  name: string;
  namespace: string;
  ownerReferences: object[];
} {
  const ownerReferences = [{ apiVersion, kind: 'SparkApplication', name, uid: job.owner, controller: true }];
  return { name: job.name, namespace, ownerReferences };
}

/** The files that the pod's launcher reads, by path. The launcher runs Spark in a copy of `workspace`. */
export function podFiles(plan: RunPlan, setup: ClientSetup, { job }: PodRun): Map<string, Buffer> {
  const ports: [string, string][] = [
    ['spark.driver.port', String(job.driverPort)],
    ['spark.ui.port', String(job.uiPort)],
  ];
  const withPorts = { ...setup, properties: new Map([...setup.properties, ...ports]) };
  const { options, main, properties, environment, copies } = clientLaunch(plan, withPorts, {
    workspace: '.',
    scratch: '..',
  });
  const texts = {
    'driver.sh': launcherText('pod-driver.sh'),
    'spark.properties': properties,
    arguments: nulSeparated([...options, main.startsWith('-') ? `./${main}` : main, ...plan.arguments]),
    environment: nulSeparated([...environment].map((pair) => pair.join('='))),
    copies: nulSeparated(copies.flat()),
  };
  const files = new Map([
    ...Object.entries(texts).map(([name, text]): [string, Buffer] => [name, Buffer.from(text)]),
    ...[...setup.hadoopFiles, ...plan.configurationFiles].map(([name, content]): [string, Buffer] => [
      `conf/${name}`,
      content,
    ]),
    ...plan.workspace.all().map(({ path, content }): [string, Buffer] => [`workspace/${path}`, content]),
  ]);
  const bytes = [...files.values()].reduce((sum, { length }) => sum + length, 0);
  if (bytes <= largestSecret) return files;
  throw invalid(
    'spec.workspace',
    `the driver's pod would be given ${formatBytes(bytes)}, and a Secret holds ${formatBytes(largestSecret)}. Put large files in the image.`,
  );
}

/** A Secret's keys cannot be paths, so each file is stored under its index. */
export function secretOf(
  run: PodRun,
  files: Map<string, Buffer>,
): { metadata: ReturnType<typeof metadataOf> } & object {
  const data = Object.fromEntries(
    [...files.values()].map((content, index) => [String(index), content.toString('base64')]),
  );
  const secret = { metadata: metadataOf(run), immutable: true, data };
  return secret;
}

function containerOf({ client, driver }: RunPlan): AsJson<V1Container> {
  const memory = `${driver.memory.total}Mi`;
  const fromPod = (name: string, fieldPath: string): V1EnvVar => ({ name, valueFrom: { fieldRef: { fieldPath } } });
  return {
    name: 'driver',
    image: client?.pod?.image,
    command: ['bash', `${mounts.inputs}/driver.sh`, mounts.inputs, mounts.approval, mounts.scratch],
    env: [fromPod('OUTRIGGER_POD_UID', 'metadata.uid'), fromPod('OUTRIGGER_POD_IP', 'status.podIP')],
    resources: { requests: { cpu: String(driver.cores), memory }, limits: { memory } },
    securityContext: { allowPrivilegeEscalation: false, capabilities: { drop: ['ALL'] } },
    terminationMessagePolicy: 'FallbackToLogsOnError',
    volumeMounts: Object.entries(mounts).map(([name, mountPath]) => ({ name, mountPath })),
  };
}

export function jobOf(
  plan: RunPlan,
  run: PodRun,
  files: Map<string, Buffer>,
): { metadata: ReturnType<typeof metadataOf>; spec: AsJson<V1JobSpec> } {
  const { serviceAccountName, runAsAnyUser, runAsUser = runAsAnyUser ? undefined : 185 } = plan.client?.pod ?? {};
  const items = [...files.keys()].map((path, index) => ({ key: String(index), path }));
  const spec = {
    restartPolicy: 'Never',
    // With 0, Kubernetes would remove the pod before its kubelet has confirmed the end.
    terminationGracePeriodSeconds: plan.gracePeriodSeconds || 1,
    hostAliases: plan.client?.pod?.hostAliases,
    serviceAccountName,
    automountServiceAccountToken: serviceAccountName === undefined ? false : undefined,
    imagePullSecrets: plan.imagePullSecrets.map((name) => ({ name })),
    enableServiceLinks: false,
    securityContext: { runAsNonRoot: true, runAsUser, seccompProfile: { type: 'RuntimeDefault' } },
    containers: [containerOf(plan)],
    volumes: [
      { name: 'inputs', secret: { secretName: run.job.name, items } },
      // No container starts until the approval Secret exists.
      { name: 'approval', secret: { secretName: approvalName(run) } },
      { name: 'scratch', emptyDir: {} },
    ],
  };
  const labels = { 'app.kubernetes.io/managed-by': 'outrigger', 'app.kubernetes.io/component': 'spark-driver' };
  return {
    metadata: metadataOf(run),
    spec: { backoffLimit: 0, podReplacementPolicy: 'Failed', template: { metadata: { labels }, spec } },
  };
}
