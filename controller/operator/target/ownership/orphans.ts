import { parseMark, type Sender } from '../../../api/mark.ts';
import type { Backend } from '../../../backend/backend.ts';
import type { RunIdentity } from '../../../backend/ownership.ts';
import type { Clock } from '../../../clients/kube/clock.ts';
import type { Logger } from '../../../telemetry/logger.ts';
import { messageOf } from '../../../text/error-message.ts';
import type { Claims, StoredRuns } from '../claims.ts';
import type { Deletions } from './deletions.ts';
import type { RunIndex } from './run-index.ts';

export interface SweepOptions {
  sender: Sender;
  backend: Backend;
  claims: Claims;
  deletions: Deletions;
  clock: Clock;
  logger: Logger;
}

/** How long a run against which there was no proof is left alone. */
const reexamineAfter = 30_000;

/**
 * Stops a run that no application claims, if there is proof that it is a late sender's or that its application was
 * deleted. Any other may be a healthy run whose application was lost with etcd, or lives in another Kubernetes cluster.
 */
export class OrphanSweeper {
  readonly #options: SweepOptions;
  readonly #runs: RunIndex;
  /** By run: when it is next examined. */
  #dueAt = new Map<string, number>();
  #busy = false;

  constructor(options: SweepOptions, runs: RunIndex) {
    this.#options = options;
    this.#runs = runs;
  }

  /** True if an unclaimed run waits to be examined. */
  get hasSuspects(): boolean {
    const now = this.#options.clock.now().getTime();
    return [...this.#dueAt.values()].some((due) => due <= now);
  }

  /** Takes the unclaimed runs of each listing. Never rejects; a failed sweep is repeated after the next one. */
  async sweep(unclaimed: RunIdentity[], mayKill: () => boolean): Promise<void> {
    const { clock, logger, deletions, sender } = this.#options;
    const now = clock.now().getTime();
    const known = this.#dueAt;
    // A run must be unclaimed in two listings in a row, as a single one may predate the run's normal end.
    const due = unclaimed.filter(
      (run) => known.has(run.id) && ((known.get(run.id) ?? now) <= now || deletions.has(sender.target, run)),
    );
    this.#dueAt = new Map(unclaimed.map(({ id }) => [id, known.get(id) ?? now]));
    if (this.#busy) return;
    this.#busy = true;
    for (const namespace of new Set(due.map((run) => run.namespace))) {
      const runs = due.filter((run) => run.namespace === namespace);
      await this.#examine(namespace, runs, mayKill).catch((error: unknown) => {
        logger.warn('Unclaimed runs could not be examined', { namespace, error: messageOf(error) });
      });
    }
    this.#busy = false;
  }

  async #examine(namespace: string, runs: RunIdentity[], mayKill: () => boolean): Promise<void> {
    const { sender, backend, claims, clock, logger } = this.#options;
    const stored = await claims.readFromApiServer(sender.target, namespace);
    const claimed = new Set(stored.flatMap(({ inUse }) => inUse));
    for (const run of runs.filter(({ id }) => !claimed.has(id))) {
      const proof = await this.#proofAgainst(run, stored);
      if (!proof) this.#dueAt.set(run.id, clock.now().getTime() + reexamineAfter);
      if (!proof || !mayKill()) continue;
      logger.warn('Stopping a run that no resource claims', { run: run.id, namespace, proof });
      await backend.stopOrphan(run.id);
    }
  }

  async #proofAgainst(run: RunIdentity, stored: StoredRuns[]): Promise<string | undefined> {
    const { sender, backend, deletions } = this.#options;
    const owner = stored.find(({ uid }) => uid === run.ownerUid);
    if (!owner && deletions.has(sender.target, run)) return 'Its application was deleted.';
    const isCounted = owner && run.mark && run.mark.serial <= owner.runsBegun;
    if (isCounted || stored.some(({ closed }) => closed.includes(run.id))) return 'Its application has given it up.';
    if (this.#isFormerHoldersTwin(run)) return 'It was sent by a Kubernetes cluster that had lost the ownerId.';
    return (await backend.isFenced(run)) ? 'It arrived after it was cleaned up.' : undefined;
  }

  /** Whether it came from another Kubernetes cluster with our `ownerId`, after a run of ours that is still live. */
  #isFormerHoldersTwin({ mark, submittedAt }: RunIdentity): boolean {
    const { sender, claims } = this.#options;
    if (!mark || !sender.owner || mark.owner !== sender.owner || mark.kubernetes === sender.kubernetes) return false;
    return this.#runs.named(mark.application).some((other) => {
      const isOurs = parseMark(claims.of(sender.target, other.id)?.run.mark)?.kubernetes === sender.kubernetes;
      return isOurs && other.state === 'live' && other.submittedAt < submittedAt;
    });
  }
}
