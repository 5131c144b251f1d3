import type { Metadata } from '../../api/meta.ts';
import type { Cause, TargetReason, WaitReason } from '../../api/reasons.ts';
import type { Run } from '../../api/run.ts';
import { selectTarget } from '../../api/target-selection.ts';
import type { Backend } from '../../backend/backend.ts';
import { isDeleting } from '../../clients/kube/object.ts';
import type { Store } from '../../clients/kube/store.ts';
import type { NamedTarget } from '../../spark/plan/plan.ts';
import { outageOf, type Outage, type Poller } from './poller.ts';

/** A working backend with its poller. */
export interface TargetConnection {
  backend: Backend;
  poller: Poller;
  digest: string;
  close: () => void;
}

/** What the last pass over a target found. */
export interface TargetEntry {
  uid: string;
  generation: number | undefined;
  /** The last connection that worked. It is kept so that a mistake in the target's spec does not strand live runs. */
  connection: TargetConnection | undefined;
  /** The target's parsed spec, or why the spec cannot be used. */
  settings: NamedTarget | Cause<TargetReason>;
}

/** A connection to a target that can be used now. */
export interface TargetAccess extends TargetConnection {
  kind: 'ready';
}

/** `pending` lasts until the target has been reconciled. An application is queued again when either ends. */
export type NoTargetAccess<Reason extends WaitReason = WaitReason> =
  { kind: 'blocked'; cause: Cause<Reason> } | { kind: 'pending' };

const blocked = <Reason extends WaitReason>(reason: Reason, message: string): NoTargetAccess<Reason> => ({
  kind: 'blocked',
  cause: { reason, message },
});

/** Why no run of the target can be followed, started or stopped for now. Undefined if nothing is in the way. */
export function obstacleOf({
  outage,
  ownership,
}: Poller): NoTargetAccess<Outage['reason'] | 'OwnedElsewhere'> | undefined {
  const { standing, sender } = ownership;
  if (standing.kind === 'elsewhere') {
    const when = 'This one takes over two minutes after the operator there has stopped.';
    return blocked(
      'OwnedElsewhere',
      `Another Kubernetes cluster holds the ownerId of SparkTarget "${sender.target}". ${when}`,
    );
  }
  if (outage) return { kind: 'blocked', cause: outage };
  if (standing.kind === 'unknown' && standing.error !== undefined) {
    const { reason, message } = outageOf(standing.error);
    return blocked(reason, `The lease on spec.ownerId cannot be kept. ${message}`);
  }
  return standing.kind === 'acting' ? undefined : { kind: 'pending' };
}

const accessTo = (connection: TargetConnection): TargetAccess | NoTargetAccess =>
  obstacleOf(connection.poller) ?? { kind: 'ready', ...connection };

function notReady(name: string, { message }: Cause<TargetReason>): NoTargetAccess {
  return blocked('TargetNotReady', `SparkTarget "${name}" is not ready. ${message}`);
}

/** Hands out each target's backend. */
export class TargetRegistry {
  readonly #store: Store;
  readonly #entries = new Map<string, TargetEntry>();

  constructor(store: Store) {
    this.#store = store;
  }

  entry(name: string): TargetEntry | undefined {
    return this.#entries.get(name);
  }

  /** Sets or removes a target's entry, and closes the connection that it replaces. */
  set(name: string, entry: TargetEntry | undefined): void {
    const previous = this.#entries.get(name)?.connection;
    if (previous !== entry?.connection) previous?.close();
    if (entry) this.#entries.set(name, entry);
    else this.#entries.delete(name);
  }

  forNewRun(wanted: string | undefined): (TargetAccess & { uid: string; target: NamedTarget }) | NoTargetAccess {
    const selected = selectTarget(this.#store.values(), wanted);
    if (!('metadata' in selected)) return { kind: 'blocked', cause: selected };
    if (isDeleting(selected.metadata))
      return blocked('TargetNotReady', `SparkTarget "${selected.metadata.name}" is being deleted.`);
    return this.#withSettings(selected.metadata.name);
  }

  /** For looking at the runs on the cluster of a target that may be unfit for new ones. Undefined names the default. */
  forName(wanted: string | undefined): (TargetAccess & { uid: string }) | NoTargetAccess {
    const selected = selectTarget(this.#store.values(), wanted);
    if (!('metadata' in selected)) return { kind: 'blocked', cause: selected };
    const connection = this.#connectionOf(selected.metadata);
    const access = 'poller' in connection ? accessTo(connection) : connection;
    return access.kind === 'ready' ? { ...access, uid: selected.metadata.uid } : access;
  }

  /** When the other Kubernetes cluster that holds the target's `ownerId` was last seen to renew it. */
  renewedElsewhereAt(wanted: string | undefined): number | undefined {
    const selected = selectTarget(this.#store.values(), wanted);
    const entry = 'metadata' in selected ? this.#entries.get(selected.metadata.name) : undefined;
    const standing = entry?.connection?.poller.ownership.standing;
    return standing?.kind === 'elsewhere' ? standing.renewedAt : undefined;
  }

  /** Call this before the cache of applications or schedules is listed again, as it may go back in time. */
  doubtAll(): void {
    for (const { connection } of this.#entries.values()) connection?.poller.ownership.doubt();
  }

  /** Whether the target exists and is not being deleted. */
  isOpenForRuns({ name }: Run['target']): boolean {
    const current = this.#store.get(name)?.metadata;
    return current !== undefined && !isDeleting(current);
  }

  /** Like `forRun`, but with the target's current spec, which is needed to send or change a recorded run. */
  forRunWithSettings(run: Run): (TargetAccess & { uid: string; target: NamedTarget }) | NoTargetAccess {
    const pinned = this.forRun(run);
    return pinned.kind === 'ready' ? this.#withSettings(run.target.name) : pinned;
  }

  /** Gives access only to the cluster that the run was sent to, as "not found" from any other would prove nothing. */
  forRun(run: Run): TargetAccess | NoTargetAccess {
    const { name } = run.target;
    const sentTo = `Run ${run.id} was sent to ${run.addresses.join(', ')}, but SparkTarget "${name}"`;
    const current = this.#store.get(name)?.metadata;
    if (!current) return blocked('TargetChanged', `${sentTo} has since been deleted. Apply it again.`);
    const connection = this.#connectionOf(current);
    if (!('poller' in connection)) return connection;
    return connection.backend.isClusterOf(run)
      ? accessTo(connection)
      : blocked('TargetChanged', `${sentTo} now points elsewhere.`);
  }

  #connectionOf({ name, uid }: Metadata): TargetConnection | NoTargetAccess {
    const entry = this.#entries.get(name);
    if (entry?.uid !== uid) return { kind: 'pending' };
    return entry.connection ?? ('reason' in entry.settings ? notReady(name, entry.settings) : { kind: 'pending' });
  }

  #withSettings(name: string): (TargetAccess & { uid: string; target: NamedTarget }) | NoTargetAccess {
    const current = this.#store.get(name)?.metadata;
    const entry = this.#entries.get(name);
    // A run must not start under a policy that has just been replaced.
    if (!entry || entry.uid !== current?.uid || entry.generation !== current.generation) return { kind: 'pending' };
    if ('reason' in entry.settings) return notReady(name, entry.settings);
    const access = entry.connection ? accessTo(entry.connection) : ({ kind: 'pending' } as const);
    return access.kind === 'ready' ? { ...access, uid: entry.uid, target: entry.settings } : access;
  }
}
