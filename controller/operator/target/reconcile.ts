import { isDeepStrictEqual } from 'node:util';
import { findCondition } from '../../api/conditions.ts';
import { finalizers, type Metadata } from '../../api/meta.ts';
import type { Cause, TargetReason } from '../../api/reasons.ts';
import { sparkTargets, targetSchema, type Target } from '../../api/target.ts';
import type { ClusterCheck } from '../../backend/backend.ts';
import type { EventRecorder } from '../../clients/kube/events.ts';
import { isDeleting, type KubeObject } from '../../clients/kube/object.ts';
import { after, done, type Requeue } from '../../clients/kube/queue.ts';
import type { Store } from '../../clients/kube/store.ts';
import type { Writer } from '../../clients/kube/writer.ts';
import { versionWarnings } from '../../spark/versions.ts';
import type { Logger } from '../../telemetry/logger.ts';
import { connect, type ConnectorOptions } from './connector.ts';
import { outageOf } from './poller.ts';
import { obstacleOf, type TargetEntry, type TargetRegistry } from './registry.ts';
import type { Shard } from './shard.ts';
import { readiness, targetStatus, type TargetHealth } from './status.ts';

export interface TargetReconcilerOptions extends ConnectorOptions {
  store: Store;
  writer: Writer;
  registry: TargetRegistry;
  shard: Shard;
  events: EventRecorder;
  countWaiting: (name: string) => number;
}

const requeueAfter = { healthy: 10_000, troubled: 3000 };

/** A tool that deletes a target and its streams together may send the target's deletion first. */
const deletionsSettle = 10_000;

function waitingForRuns(keys: string[]): Cause<TargetReason> {
  const more = keys.length > 5 ? ` and ${keys.length - 5} more` : '';
  return { reason: 'LiveRuns', message: `Deletion waits for the runs of ${keys.slice(0, 5).join(', ')}${more}.` };
}

/** Why the target cannot be used, as far as that is known without asking its cluster. */
function knownTrouble({ connection, settings }: TargetEntry): Cause<TargetReason> | undefined {
  if ('reason' in settings) return settings;
  const obstacle = connection && obstacleOf(connection.poller);
  return obstacle?.kind === 'blocked' ? obstacle.cause : undefined;
}

/** Keeps each target's backend in step with its spec, writes its status, and holds its deletion for runs that will end. */
export class TargetReconciler {
  readonly #options: TargetReconcilerOptions;

  constructor(options: TargetReconcilerOptions) {
    this.#options = options;
  }

  async reconcile(name: string, logger: Logger): Promise<Requeue> {
    const { store, writer, registry, shard, copies } = this.#options;
    const found = store.get(name);
    const stored = found && shard.hasTarget(found.metadata) ? found : undefined;
    if (registry.entry(name)?.uid !== stored?.metadata.uid) this.#publish(name, undefined);
    if (!stored) copies.forget(name);
    if (!stored) return done;
    // The API server takes no new finalizer on an object that is being deleted.
    const written = isDeleting(stored.metadata)
      ? undefined
      : await writer.setFinalizer(stored, finalizers.liveRuns, true);
    const object = written ?? stored;
    const target = targetSchema.parse(object);
    const entry = await connect(target, registry.entry(name)?.connection, this.#options);
    this.#publish(name, entry);
    const awaited = isDeleting(target.metadata) ? await this.#awaitedByDeletion(target.metadata, entry) : undefined;
    if (awaited?.length === 0) return this.#finalize(object, entry);
    const health = await this.#checkHealth(target, entry, awaited);
    logger.debug('The target was checked', { reason: health.cause.reason });
    await this.#writeStatus(object, target, health);
    return after(health.cause.reason === 'Connected' ? requeueAfter.healthy : requeueAfter.troubled);
  }

  /** The keys of the applications that still need the target. The next target of its name picks up the others' runs. */
  async #awaitedByDeletion(metadata: Metadata, { connection }: TargetEntry): Promise<string[]> {
    const { claims, copies, clock } = this.#options;
    const isSettled = clock.now().getTime() - Date.parse(metadata.deletionTimestamp ?? '') >= deletionsSettle;
    const isOthers = connection?.poller.ownership.standing.kind === 'elsewhere';
    const withRuns = (await claims.readFromApiServer(metadata.name)).filter(({ needsTarget }) => needsTarget !== 'no');
    const awaited = withRuns.filter((one) => !isSettled || (isOthers ? one.isDeleting : one.needsTarget !== 'endless'));
    if (awaited.length > 0) await copies.store(metadata);
    return awaited.map(({ key }) => key);
  }

  /** An unreachable cluster keeps its garbage and its lease, and does not block the deletion. */
  async #finalize(object: KubeObject, { connection }: TargetEntry): Promise<Requeue> {
    if (!object.metadata.finalizers?.includes(finalizers.liveRuns)) return done;
    await connection?.poller.finish();
    await this.#options.writer.setFinalizer(object, finalizers.liveRuns, false);
    return done;
  }

  #publish(name: string, entry: TargetEntry | undefined): void {
    const { registry, onChange } = this.#options;
    const comparable = (of: TargetEntry | undefined): unknown => of && { ...of, connection: of.connection?.digest };
    const isSame = isDeepStrictEqual(comparable(registry.entry(name)), comparable(entry));
    registry.set(name, entry);
    if (!isSame) onChange(name);
  }

  async #checkHealth({ metadata }: Target, entry: TargetEntry, awaited: string[] | undefined): Promise<TargetHealth> {
    const { claims, deletions, countWaiting } = this.#options;
    const { connection, settings } = entry;
    let check: ClusterCheck | undefined;
    let cause = knownTrouble(entry);
    try {
      if (!cause) check = await connection?.backend.check();
    } catch (error) {
      cause = outageOf(error);
    }
    const { version, missingRights, problems = [] } = check ?? {};
    const installations = 'spec' in settings ? settings.spec.spark : [];
    const warnings = [...(check?.warnings ?? []), ...installations.flatMap(versionWarnings)];
    return {
      cause: awaited ? waitingForRuns(awaited) : (cause ?? readiness(check)),
      version,
      missingRights,
      problems,
      warnings,
      liveRuns: claims.countOn(metadata.name),
      unclaimed: connection?.poller.ownership.unclaimed ?? [],
      runsToStop: [...deletions.leftOpen(metadata.name).keys()],
      waitingApplications: countWaiting(metadata.name),
      backend: connection?.backend.kind,
    };
  }

  async #writeStatus(object: KubeObject, target: Target, health: TargetHealth): Promise<void> {
    const { writer, events, clock, stopping } = this.#options;
    // A request that our own shutdown cut short says nothing about the cluster.
    if (stopping.aborted) return;
    const status = targetStatus(target, health, clock.now());
    await writer.setStatus(object, status);
    const { cause } = health;
    const missingRightsMessage = findCondition(status.conditions, 'Authorized')?.message;
    if (missingRightsMessage && missingRightsMessage !== findCondition(target.status.conditions, 'Authorized')?.message)
      events.record(sparkTargets, target.metadata, {
        type: 'Warning',
        reason: 'MissingRights',
        message: missingRightsMessage,
      });
    if (findCondition(target.status.conditions, 'Ready')?.reason === cause.reason) return;
    events.record(sparkTargets, target.metadata, {
      type: cause.reason === 'Connected' ? 'Normal' : 'Warning',
      ...cause,
    });
  }
}
