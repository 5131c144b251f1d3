import type { ResourceType } from '../../api/meta.ts';
import { Refusal } from '../../api/refusal.ts';
import type { Run } from '../../api/run.ts';
import { HttpClient } from '../../clients/http/client.ts';
import { ClusterError } from '../../clients/http/errors.ts';
import type { KubeClient } from '../../clients/kube/client.ts';
import { hasStatus, isAlreadyExists } from '../../clients/kube/errors.ts';
import { isDeleting, pods, secrets, type KubeObject } from '../../clients/kube/object.ts';
import type { EndedRun, LiveRun } from '../backend.ts';
import { stoppedByUs, type DriverObservation } from './driver-observation.ts';
import { driverStateOn, hostAndPort } from './driver-ui.ts';
import { approvalName, metadataOf, type PodRun } from './pod-manifests.ts';
import { diagnose, hasEnded, isOver, podStatusSchema, whyPending } from './pod-status.ts';

export const jobs: ResourceType = { apiVersion: 'batch/v1', kind: 'Job', plural: 'jobs' };

/** Pods are polled at this interval, since most operators have no right to watch them. */
const revisitIn = 1000;
/** How long the pod of an ended run is kept, so that its log can be read. */
const finishedJobTtlSeconds = 86_400;

const logLines = 1000;

const podDeleted = { reason: 'KilledExternally', message: "The driver's pod was deleted." } as const;

type Manifest = Parameters<KubeClient['create']>[1];

const waiting = (waitingFor: string): LiveRun => ({
  kind: 'live',
  stage: 'queued',
  executors: 0,
  details: {},
  waitingFor,
  revisitIn,
});

const isKeptForItsLog = ({ metadata, status }: KubeObject): boolean =>
  !isDeleting(metadata) && isOver(podStatusSchema.parse(status));

/** Turns a 403 into a ClusterError, so that the application waits and shows why, as when a cluster denies a call. */
function asClusterError(error: unknown): never {
  throw hasStatus(error, 403) ? new ClusterError(error.message, { status: 403 }) : error;
}

/** Drivers in Kubernetes Jobs. A Job may create a second pod, so only the one that status names may start. */
export class DriverPods {
  readonly #client: KubeClient;
  readonly #http: HttpClient;

  constructor(client: KubeClient, signal: AbortSignal) {
    this.#client = client;
    this.#http = new HttpClient({ signal });
  }

  /** Throws a Refusal if the API server would reject the manifest. */
  async dryRun(type: ResourceType, manifest: Manifest): Promise<void> {
    await this.#client.dryRun(type, manifest).catch((error: unknown) => {
      const hint = "For client pods the operator needs the chart's controller.rbac.clientPods.";
      throw hasStatus(error, 400, 403, 422)
        ? new Refusal('SubmissionRejected', `${error.message.replace(/\.?$/, '.')} ${hint}`)
        : error;
    });
  }

  /** Returns false if the object already exists. */
  create(type: ResourceType, manifest: Manifest): Promise<boolean> {
    return this.#client.create(type, manifest).then(
      () => true,
      (error: unknown) => (isAlreadyExists(error) ? false : asClusterError(error)),
    );
  }

  async observe(run: Run, client: PodRun): Promise<DriverObservation> {
    if (client.job.pod === undefined) return this.#beforeApproval(run, client);
    const pod = (await this.#podsOf(client)).find(({ metadata }) => metadata.uid === client.job.pod);
    if (!pod)
      return run.stopReason
        ? stoppedByUs
        : { kind: 'forgotten', why: "The driver's pod was removed before its end was seen." };
    const status = podStatusSchema.parse(pod['status']);
    if (hasEnded(status)) return this.#endOf(run, pod);
    if (status.phase === 'Pending' || !status.podIP)
      return { ...waiting(whyPending(status)), followUp: { kind: 'approve', driver: pod.metadata.uid } };
    const ui = `http://${hostAndPort(status.podIP, client.job.uiPort)}`;
    const state = await driverStateOn(this.#http, ui, run);
    return {
      kind: 'running',
      driver: state && { ...state, address: hostAndPort(status.podIP, client.job.driverPort) },
      ui,
      revisitIn,
    };
  }

  stop({ namespace, job }: PodRun): Promise<void> {
    return this.#client.delete(jobs, { namespace, name: job.name }).catch(asClusterError);
  }

  /** Deletes the Job's Secrets first, since no pod of the Job can start without them. */
  async cleanUp(client: PodRun): Promise<void> {
    const { namespace, job } = client;
    for (const name of [job.name, approvalName(client)])
      await this.#client.delete(secrets, { namespace, name }).catch(asClusterError);
    const own = await this.#podsOf(client);
    if (own.length === 0 || !own.every(isKeptForItsLog)) return this.stop(client);
    await this.#client
      .merge(jobs, { namespace, name: job.name }, { spec: { ttlSecondsAfterFinished: finishedJobTtlSeconds } })
      .catch((error: unknown) => hasStatus(error, 404) || asClusterError(error));
  }

  async #endOf({ stopReason }: Run, { metadata, status: written }: KubeObject): Promise<EndedRun> {
    const status = podStatusSchema.parse(written);
    const brief = diagnose(status);
    const ended = { kind: 'ended', diagnosis: brief, time: undefined, details: {} } as const;
    if (brief?.reason === 'DriverFailed' && isDeleting(metadata))
      return stopReason ? stoppedByUs : { ...ended, diagnosis: podDeleted };
    if (brief?.logTail === undefined) return ended;
    // The status has only the last 2 KiB of the log, most of which Spark's shutdown takes.
    const log = await this.#client.logTail(metadata, 'driver', logLines).catch(() => undefined);
    return log ? { ...ended, diagnosis: diagnose(status, log) } : ended;
  }

  async #beforeApproval({ phase }: Run, client: PodRun): Promise<DriverObservation> {
    const { namespace, job: own } = client;
    const job = await this.#client.get(jobs, { namespace, name: own.name }).catch(asClusterError);
    if (!job) return phase === 'Sending' ? { kind: 'unsent' } : stoppedByUs;
    const pod = (await this.#podsOf(client)).find(({ metadata }) =>
      metadata.ownerReferences?.some(({ uid }) => uid === job.metadata.uid),
    );
    if (!pod) return waiting(`The Job ${own.name} has no pod yet. If that lasts, its Events say why.`);
    const details = { client: { ...client, job: { ...own, pod: pod.metadata.uid } } };
    return {
      ...waiting(whyPending(podStatusSchema.parse(pod['status']))),
      details,
      followUp: { kind: 'approve', driver: pod.metadata.uid },
    };
  }

  async approve(client: PodRun, pod: string): Promise<void> {
    const name = { namespace: client.namespace, name: approvalName(client) };
    const approval = { metadata: { ...metadataOf(client), ...name }, immutable: true, stringData: { pod } };
    if (!(await this.#client.get(secrets, name))) await this.create(secrets, approval);
  }

  async #podsOf({ namespace, job }: PodRun): Promise<KubeObject[]> {
    const labelSelector = `batch.kubernetes.io/job-name=${job.name}`;
    return (await this.#client.list(pods, { namespace, labelSelector }).catch(asClusterError)).items;
  }
}
