import { sparkApplications } from '../../api/application.ts';
import { annotations, apiVersion, formatTime, labels } from '../../api/meta.ts';
import { awaitsDriver } from '../../api/run.ts';
import { scheduledSparkApplications, type ScheduleSpec } from '../../api/schedule.ts';
import type { KubeClient } from '../../clients/kube/client.ts';
import { hasStatus, isAlreadyExists } from '../../clients/kube/errors.ts';
import { isDeleting, keyOf, type ObjectName } from '../../clients/kube/object.ts';
import type { Kept } from '../../clients/kube/store.ts';
import { compound, type ApplicationStore } from '../application/cache/store.ts';
import type { ApplicationSummary } from '../application/cache/summary.ts';
import type { Child, DueStart } from './decide.ts';

const tickVariable = 'OUTRIGGER_SCHEDULED_TIME';

function childOf({ metadata, status }: ApplicationSummary): Child {
  const { name, uid, resourceVersion, generation, creationTimestamp = 0 } = metadata;
  // The result of an earlier generation is ignored, because another run is about to replace it.
  const isOver = status.observedGeneration === generation && !awaitsDriver(status.run);
  const state = isOver ? status.applicationState?.state : undefined;
  return {
    name,
    uid,
    resourceVersion,
    time: new Date(metadata.annotations?.[annotations.scheduledTime] ?? creationTimestamp),
    state: state === 'COMPLETED' ? 'completed' : state === 'FAILED' ? 'failed' : 'active',
    isDeleting: isDeleting(metadata),
  };
}

const ownerOf = (object: Kept | undefined): { name: string; uid: string } | undefined =>
  object?.metadata.ownerReferences?.find(({ kind }) => kind === scheduledSparkApplications.kind);

/**
 * Builds the SparkApplication for a tick or trigger. The schedule's own labels and annotations are not copied, because
 * a GitOps tool would then take the run for its own and prune it.
 */
export function buildApplication(
  { metadata }: Kept,
  { template, runMetadata, concurrencyPolicy = 'Allow' }: ScheduleSpec,
  dueStart: DueStart,
): { metadata: ObjectName & Record<string, unknown> } {
  const time = formatTime(dueStart.time);
  const withTick = <Process extends { env?: unknown[] | undefined }>(process: Process | undefined): object => ({
    ...process,
    env: [...(process?.env ?? []), { name: tickVariable, value: time }],
  });
  const run = {
    metadata: {
      name: dueStart.runName,
      namespace: metadata.namespace,
      labels: { ...runMetadata?.labels, [labels.schedule]: metadata.name },
      annotations: {
        ...runMetadata?.annotations,
        [annotations.scheduledTime]: time,
        ...(concurrencyPolicy === 'Allow' ? {} : { [annotations.concurrencyPolicy]: concurrencyPolicy }),
      },
      ownerReferences: [
        { apiVersion, kind: scheduledSparkApplications.kind, name: metadata.name, uid: metadata.uid, controller: true },
      ],
    },
    spec: { ...template, driver: withTick(template.driver), executor: withTick(template.executor) },
  };
  return run;
}

function scheduleKeyOf(object: Kept | undefined): string | undefined {
  const owner = ownerOf(object);
  return owner && keyOf({ namespace: object?.metadata.namespace, name: owner.name });
}

/**
 * Finds SparkApplications by the name of the schedule that owns them, and creates and deletes them. A schedule that is
 * made again thus waits for the runs of the last one, which Kubernetes is still deleting.
 */
export class Children {
  readonly #store: ApplicationStore;
  readonly #client: KubeClient;

  /** `wake` is called with a schedule's key when one of its runs is created, finishes or is deleted. */
  constructor(applications: ApplicationStore, client: KubeClient, wake: (key: string) => void) {
    this.#store = applications;
    this.#client = client;
    applications.subscribe((_key, current, previous) => {
      const stateOf = (run: ApplicationSummary | undefined): unknown => run && ownerOf(run) && childOf(run).state;
      const schedule = scheduleKeyOf(current) ?? scheduleKeyOf(previous);
      if (schedule && stateOf(previous) !== stateOf(current)) wake(schedule);
    });
  }

  of(scheduleKey: string): Child[] {
    return this.#store.by('owner', compound(scheduledSparkApplications.kind, scheduleKey)).map(childOf);
  }

  /**
   * Creates a run; if it exists, it was made for the same tick or trigger. A new run goes straight into the store, so
   * that the next decision sees it even if the watch lags.
   */
  async create(run: ReturnType<typeof buildApplication>): Promise<void> {
    // After a restore of etcd, the cache may still have a run that the API server has lost.
    if (this.#store.get(keyOf(run.metadata)) && (await this.#client.get(sparkApplications, run.metadata))) return;
    const created = await this.#client
      .create(sparkApplications, run)
      .catch((error: unknown) => (isAlreadyExists(error) ? undefined : Promise.reject(error)));
    if (created) this.#store.add(created);
  }

  /** With `ifUnchanged`, a run that has since been edited to run again is not deleted. */
  async delete(namespace: string, { name, uid, resourceVersion }: Child, ifUnchanged: boolean): Promise<void> {
    await this.#client
      .delete(sparkApplications, { namespace, name, uid, resourceVersion: ifUnchanged ? resourceVersion : undefined })
      .catch((error: unknown) => (hasStatus(error, 409) ? undefined : Promise.reject(error)));
  }
}
