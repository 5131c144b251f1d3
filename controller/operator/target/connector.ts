import { senderOf } from '../../api/mark.ts';
import type { TargetReason } from '../../api/reasons.ts';
import { targetSpecSchema, type Target } from '../../api/target.ts';
import { backendFactoryOf, type BackendFactory, type BackendFactoryOptions } from '../../backend/factory.ts';
import { ConfigurationError } from '../../clients/http/errors.ts';
import type { WorkQueue } from '../../clients/kube/queue.ts';
import { UnmetReference, type ReadNamespace } from '../../clients/kube/references.ts';
import type { Logger } from '../../telemetry/logger.ts';
import type { Metrics } from '../../telemetry/metrics.ts';
import { describeIssues } from '../../text/schema-issues.ts';
import { withMetrics } from './backend-metrics.ts';
import type { Claims } from './claims.ts';
import type { Deletions } from './ownership/deletions.ts';
import type { DeclaredApplications } from './ownership/results.ts';
import { Poller } from './poller.ts';
import type { ReferenceCopies } from './reference-copy.ts';
import type { TargetConnection, TargetEntry } from './registry.ts';

export interface ConnectorOptions extends BackendFactoryOptions {
  claims: Claims;
  deletions: Deletions;
  declared: DeclaredApplications;
  copies: ReferenceCopies;
  readNamespace: ReadNamespace;
  metrics: Metrics;
  logger: Logger;
  /** Aborting this signal stops the pollers. */
  stopping: AbortSignal;
  wakeApplication: WorkQueue['add'];
  wakeSchedules: () => void;
  /** Called when what the registry hands out for this target may have changed. */
  onChange: (name: string) => void;
}

/** The UID of `kube-system` names a Kubernetes cluster. Only a target with an `ownerId` cannot do without it. */
async function kubernetesUid(readNamespace: ReadNamespace, isNeeded: boolean): Promise<string | undefined> {
  try {
    const uid = (await readNamespace('kube-system'))?.uid;
    if (uid === undefined) throw new UnmetReference('ReferenceNotFound', 'It does not exist.');
    return uid;
  } catch (error) {
    if (!(error instanceof UnmetReference)) throw error;
    if (!isNeeded) return undefined;
    throw new UnmetReference(error.reason, `spec.ownerId needs the namespace kube-system to be read. ${error.message}`);
  }
}

async function open(
  { metadata, status }: Target,
  { build, digest, ownerId }: BackendFactory & { ownerId: string | undefined },
  options: ConnectorOptions,
): Promise<TargetConnection> {
  const { name, creationTimestamp } = metadata;
  const { claims, deletions, declared, clock } = options;
  const sender = senderOf(name, ownerId, await kubernetesUid(options.readNamespace, ownerId !== undefined));
  const backend = withMetrics(await build(), name, options.metrics);
  deletions.addLeftOpen(name, status.runsToStop ?? []);
  const poller = new Poller({
    sender,
    backend,
    claims,
    deletions,
    declared,
    clock,
    createdAt: new Date(creationTimestamp ?? clock.now()),
    logger: options.logger.child({ target: name }),
    wake: options.wakeApplication,
    onStrayTick: options.wakeSchedules,
    onChange: () => options.onChange(name),
  });
  const closing = new AbortController();
  await poller.start(AbortSignal.any([closing.signal, options.stopping]));
  closing.signal.addEventListener('abort', () => backend.close?.());
  return { backend, poller, digest, close: () => closing.abort() };
}

/** Reads a target's spec and references. `connection` is the one in use, and is kept unless they have changed. */
export async function connect(
  target: Target,
  connection: TargetConnection | undefined,
  options: ConnectorOptions,
): Promise<TargetEntry> {
  const { name, uid, generation } = target.metadata;
  const unusable = (reason: TargetReason, message: string): TargetEntry => ({
    uid,
    generation,
    connection,
    settings: { reason, message },
  });
  const { data: spec, error: issues } = targetSpecSchema.safeParse(target.spec);
  if (!spec) return unusable('InvalidSpec', describeIssues(issues, ['spec']));
  try {
    const read = options.copies.readerFor(target.metadata, options.read);
    const factory = { ...(await backendFactoryOf({ name, uid }, spec, { ...options, read })), ownerId: spec.ownerId };
    const current = connection?.digest === factory.digest ? connection : await open(target, factory, options);
    return { uid, generation, connection: current, settings: { name, spec } };
  } catch (error) {
    if (error instanceof UnmetReference) return unusable(error.reason, error.message);
    if (error instanceof ConfigurationError) return unusable('InvalidSpec', error.message);
    throw error;
  }
}
