import { isDeepStrictEqual } from 'node:util';
import { finalizers } from '../api/meta.ts';
import type { Cause, TargetReason } from '../api/reasons.ts';
import { sparkTargets, targetSchema, targetSpecSchema, type Target } from '../api/target.ts';
import type { ClusterCheck } from '../backend/backend.ts';
import { ConfigurationError } from '../http/errors.ts';
import { findCondition } from '../kube/conditions.ts';
import type { EventRecorder } from '../kube/events.ts';
import { isDeleting, type KubeObject } from '../kube/object.ts';
import { after, done, type Requeue } from '../kube/queue.ts';
import { UnmetReference } from '../kube/references.ts';
import type { Store } from '../kube/store.ts';
import type { Writer } from '../kube/writer.ts';
import { versionWarnings } from '../spark/versions.ts';
import type { Logger } from '../telemetry/logger.ts';
import type { Metrics } from '../telemetry/metrics.ts';
import { describeIssues } from '../text/schema-issues.ts';
import { backendFactoryOf, type BackendFactory, type BackendFactoryOptions } from './backend-factory.ts';
import { withMetrics } from './backend-metrics.ts';
import type { Claims } from './claims.ts';
import { outageOf, Poller } from './poller.ts';
import type { TargetConnection, TargetEntry, TargetRegistry } from './registry.ts';
import type { Shard } from './shard.ts';
import { readiness, targetStatus, type TargetHealth } from './status.ts';

export interface TargetReconcilerOptions extends BackendFactoryOptions {
  store: Store;
  writer: Writer;
  registry: TargetRegistry;
  claims: Claims;
  shard: Shard;
  metrics: Metrics;
  events: EventRecorder;
  logger: Logger;
  /** Aborting this signal stops the pollers. */
  stopping: AbortSignal;
  countWaiting: (name: string) => number;
  wakeApplication: (key: string) => void;
  wakeApplicationFirst: (key: string) => void;
  /** Called when what the registry hands out for this target may have changed. */
  onChange: (name: string) => void;
}

const requeueAfter = { healthy: 10_000, troubled: 3000 };

/** Keeps each target's backend in step with its spec, writes its status, and blocks its deletion while it has runs. */
export class TargetReconciler {
  readonly #options: TargetReconcilerOptions;

  constructor(options: TargetReconcilerOptions) {
    this.#options = options;
  }

  async reconcile(name: string): Promise<Requeue> {
    const { store, writer, registry, shard } = this.#options;
    const found = store.get(name);
    const stored = found && shard.hasTarget(found.metadata) ? found : undefined;
    if (registry.entry(name)?.uid !== stored?.metadata.uid) this.#publish(name, undefined);
    if (!stored) return done;
    const isNeeded = !isDeleting(stored.metadata) || (await this.#hasRuns(stored.metadata.uid));
    if (!isNeeded && stored.metadata.finalizers?.includes(finalizers.liveRuns))
      await this.#finalize(targetSchema.parse(stored));
    // The API server takes no new finalizer on an object that is being deleted.
    const object =
      isNeeded && isDeleting(stored.metadata)
        ? stored
        : await writer.setFinalizer(stored, finalizers.liveRuns, isNeeded);
    if (!isNeeded) return done;
    const target = targetSchema.parse(object);
    const entry = await this.#connect(target);
    this.#publish(name, entry);
    const health = await this.#checkHealth(target, entry);
    await this.#writeStatus(object, target, health);
    return after(health.cause.reason === 'Connected' ? requeueAfter.healthy : requeueAfter.troubled);
  }

  /** Collects garbage one last time. An unreachable cluster keeps its garbage, and does not block the deletion. */
  async #finalize(target: Target): Promise<void> {
    const entry = this.#options.registry.entry(target.metadata.name) ?? (await this.#connect(target));
    this.#publish(target.metadata.name, entry);
    await entry.connection?.poller.collectGarbage(true);
  }

  async #hasRuns(uid: string): Promise<boolean> {
    const { claims } = this.#options;
    return claims.onTarget(uid).size > 0 || (await claims.readFromApiServer(uid)).size > 0;
  }

  #publish(name: string, entry: TargetEntry | undefined): void {
    const { registry, onChange } = this.#options;
    const comparable = (of: TargetEntry | undefined): unknown => of && { ...of, connection: of.connection?.digest };
    const isSame = isDeepStrictEqual(comparable(registry.entry(name)), comparable(entry));
    registry.set(name, entry);
    if (!isSame) onChange(name);
  }

  async #connect({ metadata: { name, uid, generation }, spec: written }: Target): Promise<TargetEntry> {
    const connection = this.#options.registry.entry(name)?.connection;
    const unusable = (reason: TargetReason, message: string): TargetEntry => ({
      uid,
      generation,
      connection,
      settings: { reason, message },
    });
    const parsed = targetSpecSchema.safeParse(written);
    if (!parsed.success) return unusable('InvalidSpec', describeIssues(parsed.error, ['spec']));
    try {
      const factory = await backendFactoryOf(uid, parsed.data, this.#options);
      const current = connection?.digest === factory.digest ? connection : await this.#open(name, uid, factory);
      return { uid, generation, connection: current, settings: { name, spec: parsed.data } };
    } catch (error) {
      if (error instanceof UnmetReference) return unusable(error.reason, error.message);
      if (error instanceof ConfigurationError) return unusable('InvalidSpec', error.message);
      throw error;
    }
  }

  async #open(name: string, targetUid: string, { build, digest }: BackendFactory): Promise<TargetConnection> {
    const { claims, clock, stopping, wakeApplication, wakeApplicationFirst, onChange } = this.#options;
    const backend = withMetrics(await build(), name, this.#options.metrics);
    const logger = this.#options.logger.child({ target: name });
    const poller = new Poller({
      targetUid,
      backend,
      claims,
      clock,
      logger,
      wake: wakeApplication,
      wakeFirst: wakeApplicationFirst,
      onHealthChange: () => onChange(name),
    });
    const closing = new AbortController();
    await poller.start(AbortSignal.any([closing.signal, stopping]));
    closing.signal.addEventListener('abort', () => backend.close?.());
    return { backend, poller, digest, close: () => closing.abort() };
  }

  async #checkHealth({ metadata }: Target, { connection, settings }: TargetEntry): Promise<TargetHealth> {
    let check: ClusterCheck | undefined;
    let cause: Cause<TargetReason> | undefined = 'reason' in settings ? settings : connection?.poller.outage;
    try {
      if (!cause) check = await connection?.backend.check();
    } catch (error) {
      cause = outageOf(error);
    }
    const liveRuns = this.#options.claims.onTarget(metadata.uid).size;
    if (isDeleting(metadata)) cause = { reason: 'LiveRuns', message: this.#describeRuns(metadata.uid) };
    const { version, missingRights, problems = [] } = check ?? {};
    const installations = 'spec' in settings ? settings.spec.spark : [];
    const warnings = [...(check?.warnings ?? []), ...installations.flatMap(versionWarnings)];
    cause ??= readiness(check);
    const waitingApplications = this.#options.countWaiting(metadata.name);
    return {
      cause,
      version,
      missingRights,
      problems,
      warnings,
      liveRuns,
      waitingApplications,
      backend: connection?.backend.kind,
    };
  }

  #describeRuns(uid: string): string {
    const keys = [...this.#options.claims.onTarget(uid).values()].map(({ key }) => key);
    return `Deletion waits for the runs of ${keys.slice(0, 5).join(', ')}${keys.length > 5 ? ` and ${keys.length - 5} more` : ''}.`;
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
