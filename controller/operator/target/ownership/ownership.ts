import type { Sender } from '../../../api/mark.ts';
import type { RunIdentity } from '../../../backend/ownership.ts';
import { messageOf } from '../../../text/error-message.ts';
import type { Claim } from '../claims.ts';
import { leaseTimes, OwnerLease, type LeaseState } from './lease.ts';
import { OrphanSweeper, type SweepOptions } from './orphans.ts';
import { ResultRecords, type DeclaredApplications, type ResultRecord } from './results.ts';
import { RunIndex, type MarkedRun } from './run-index.ts';

export interface OwnershipOptions extends SweepOptions {
  declared: DeclaredApplications;
  /** When the SparkTarget was created. */
  createdAt: Date;
  /** Queues an application to be reconciled. */
  wake: (key: string) => void;
  /** Called when `standing` may have changed. */
  onChange: () => void;
  /** Called when a schedule's run has been found that no application claims. */
  onStrayTick: () => void;
}

/** Whether this operator may act on the target's runs. `recalling` lasts until it knows what the cluster remembers. */
export type Standing = { kind: 'acting' } | { kind: 'recalling' } | Exclude<LeaseState, { kind: 'held' }>;

/** What applications and schedules may ask about the runs on a target's cluster. */
export type KnownRuns = Pick<Ownership, 'sender' | 'get' | 'named' | 'claimOf' | 'isDeleted' | 'resultsOf'>;

/** Another Kubernetes cluster's records are kept for this long, in milliseconds, for objects that have yet to come. */
const settledAfter = { target: 30 * 86_400_000, lease: 3_600_000 };

/** Knows whose the runs on one target's cluster are, by their marks and by the lease on its `ownerId`. */
export class Ownership {
  readonly sender: Sender;
  readonly #options: OwnershipOptions;
  readonly #runs = new RunIndex();
  readonly #sweeper: OrphanSweeper;
  readonly #lease: OwnerLease | undefined;
  readonly #results: ResultRecords | undefined;
  #unclaimed = new Map<string, RunIdentity>();
  /** Each doubt about what status knows is answered by a recall that begins after it. */
  #doubts = 1;
  #doubtsAnswered = 0;

  constructor(options: OwnershipOptions) {
    const { sender, backend, clock } = options;
    this.sender = sender;
    this.#options = options;
    this.#sweeper = new OrphanSweeper(options, this.#runs);
    if (!sender.owner) return;
    const folder = backend.ownerFolder();
    this.#lease = new OwnerLease(folder, sender.kubernetes, clock);
    this.#results = new ResultRecords({
      folder,
      sender,
      clock,
      applications: options.declared,
      hasForeignRun: (key) => this.named(key).some(({ mark }) => mark.kubernetes !== sender.kubernetes),
      isSettled: () => this.#isSettled,
    });
  }

  get standing(): Standing {
    const lease = this.#lease?.state;
    if (lease && lease.kind !== 'held') return lease;
    return { kind: this.#doubtsAnswered === this.#doubts ? 'acting' : 'recalling' };
  }

  get isActing(): boolean {
    return this.standing.kind === 'acting';
  }

  /** Whether the next listing should come soon, although no run is open. */
  get isBusy(): boolean {
    return this.isActing && this.#sweeper.hasSuspects;
  }

  /** The live runs that no application claims, and that are not about to be stopped. */
  get unclaimed(): RunIdentity[] {
    const { claims } = this.#options;
    return [...this.#unclaimed.values()].filter(
      (run) => run.state === 'live' && !this.claimOf(run.id) && !claims.hasCounted(run) && !this.isDeleted(run),
    );
  }

  /** How long to wait before the next `renewLease`. The jitter parts two newcomers that keep stepping back. */
  get leaseInterval(): number {
    return this.#lease?.state.kind === 'held' ? leaseTimes.renewal : leaseTimes.retry * (0.5 + Math.random());
  }

  get(id: string | undefined): MarkedRun | undefined {
    return this.#runs.get(id);
  }

  /** The runs of an application's or a schedule's key, the latest first. A run of another user is none of them. */
  named(key: string): MarkedRun[] {
    return this.#runs.named(key).filter(({ isSameUser, state }) => isSameUser && state !== 'unsent');
  }

  claimOf(id: string): Claim | undefined {
    return this.#options.claims.of(this.sender.target, id);
  }

  /** Whether the run's application was seen to be deleted. */
  isDeleted(run: RunIdentity): boolean {
    return this.#options.deletions.has(this.sender.target, run);
  }

  resultsOf(application: string): ResultRecord[] {
    return this.#results?.of(application) ?? [];
  }

  /** Status may have gone back in time, so nothing is done until the ended runs have been read again. */
  doubt(): void {
    this.#doubts += 1;
  }

  /** Lists the live runs through `list`, and after a doubt the ended ones and the results too. */
  async refresh(list: () => Promise<RunIdentity[]>): Promise<void> {
    const doubts = this.#doubts;
    const isRecall = this.standing.kind === 'recalling';
    const listed = await list();
    this.#runs.setListed(listed);
    // The ended runs come second, so that a run which ends meanwhile is in one of the two.
    const ended = isRecall ? await this.#recall() : [];
    if (isRecall) this.#doubtsAnswered = doubts;
    this.#noteUnclaimed(listed, ended);
    if (isRecall) this.#options.onChange();
  }

  /** Stops the unclaimed runs of the last listing against which there is proof. Never rejects. */
  sweep(): Promise<void> {
    return this.#sweeper.sweep(this.isActing ? [...this.#unclaimed.values()] : [], () => this.isActing);
  }

  /** Never rejects. */
  async renewLease(): Promise<void> {
    if (!this.#lease) return;
    const summary = (state: LeaseState): unknown =>
      state.kind === 'unknown' ? `${state.error === undefined}` : JSON.stringify(state);
    const before = this.#lease.state;
    await this.#lease.renew();
    const after = this.#lease.state;
    if (summary(before) === summary(after)) return;
    if (after.kind === 'held') this.doubt();
    // A renewal by another holder changes nothing for applications. Schedules look by themselves.
    if (before.kind !== 'elsewhere' || after.kind !== 'elsewhere') this.#options.onChange();
  }

  /** Never rejects. Resolves with false if it failed. */
  async recordResults(): Promise<boolean> {
    try {
      if (this.isActing) await this.#results?.sync(() => this.isActing);
      return true;
    } catch (error) {
      this.#options.logger.warn('Results could not be recorded on the cluster', { error: messageOf(error) });
      return false;
    }
  }

  /** Never rejects. A lease that is not released is taken two minutes later. */
  async releaseLease(): Promise<void> {
    await this.#lease?.release().catch((error: unknown) => {
      this.#options.logger.warn('The lease could not be released', { error: messageOf(error) });
    });
  }

  get #isSettled(): boolean {
    const lease = this.#lease?.state;
    const now = this.#options.clock.now().getTime();
    const isOld = now - this.#options.createdAt.getTime() > settledAfter.target;
    return isOld && lease?.kind === 'held' && now - lease.since > settledAfter.lease;
  }

  async #recall(): Promise<RunIdentity[]> {
    const ended = await this.#options.backend.listEnded();
    await this.#results?.load();
    this.#runs.setEnded(ended);
    return ended;
  }

  /** Wakes the applications to which a run is news: it has come or gone, or was recalled. */
  #noteUnclaimed(listed: RunIdentity[], recalled: RunIdentity[]): void {
    const { claims, deletions, wake, onStrayTick } = this.#options;
    const { target, owner } = this.sender;
    const isOthers = ({ mark }: RunIdentity): boolean => Boolean(owner && mark?.owner && mark.owner !== owner);
    const before = this.#unclaimed;
    const unclaimed = listed.filter((run) => claims.watchesNamespace(run.namespace) && !this.claimOf(run.id));
    this.#unclaimed = new Map(unclaimed.filter((run) => !isOthers(run)).map((run) => [run.id, run]));
    const changed = [
      ...[...this.#unclaimed.values()].filter(({ id, state }) => before.get(id)?.state !== state),
      ...[...before.values()].filter(({ id }) => !this.#unclaimed.has(id)),
    ];
    const news = [...changed, ...recalled].filter((run) => !claims.hasCounted(run));
    for (const key of claims.namesakesOf(target, news)) wake(key);
    if (news.some(({ mark, state }) => mark?.schedule && state === 'live')) onStrayTick();
    const ids = new Set(listed.map(({ id }) => id));
    deletions.settle(target, (id) => ids.has(id));
  }
}
