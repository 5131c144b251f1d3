import { isDeepStrictEqual } from 'node:util';
import type { Cause } from '../api/reasons.ts';
import type { ListedRun, LiveRun } from '../backend/backend.ts';
import { ClusterError } from '../http/errors.ts';
import { sleep, type Clock } from '../kube/clock.ts';
import { messageOf } from '../telemetry/logger.ts';
import { redactPatterns } from '../telemetry/redaction.ts';
import { collectGarbage } from './garbage-collector.ts';
import { OrphanSweeper, type SweepOptions } from './orphans.ts';

/** Why a target's cluster cannot be used at present. */
export type Outage = Cause<'ClusterUnreachable' | 'ClusterRefused'>;

export function outageOf(error: unknown): Outage {
  return {
    reason: error instanceof ClusterError ? error.reason : 'ClusterUnreachable',
    message: redactPatterns(messageOf(error)),
  };
}

export interface PollerOptions extends SweepOptions {
  clock: Clock;
  /** Queues an application to be reconciled. */
  wake: (key: string) => void;
  /** Queues an application whose run has ended, ahead of all those that a poll has queued. */
  wakeFirst: (key: string) => void;
  /** Called when the cluster stops answering, and when it answers again. */
  onHealthChange: () => void;
}

const tick = 500;
/** Runs tend to end in groups, so an end is soon followed by another look. */
const whileRunsEnd = 200;
const listInterval = 1000;
const idleInterval = 10_000;
const garbageInterval = 300_000;
/** Listing costs more with each run. Above this many, the interval grows and ended runs are polled separately. */
const runsPerInterval = 500;
/** A single failed poll should not rewrite every application's status, and then rewrite it back. */
const failuresBeforeOutage = 3;

/** Lists one target's live runs and wakes the applications whose run has changed. */
export class Poller {
  readonly #options: PollerOptions;
  readonly #sweeper: OrphanSweeper;
  #listedRuns = new Map<string, ListedRun>();
  #recentlyEnded = new Set<string>();
  #failures = 0;
  #outage: Outage | undefined;
  #wasNotReady = false;

  constructor(options: PollerOptions) {
    this.#options = options;
    this.#sweeper = new OrphanSweeper(options);
  }

  get outage(): Outage | undefined {
    return this.#outage;
  }

  /** A run as the last poll saw it. Undefined does not prove that the run is gone: ask the backend. */
  lastSeen(id: string): LiveRun | undefined {
    return this.#listedRuns.get(id)?.observation;
  }

  /** Drops the last poll's observation of a run. Call it before asking afresh, so that the older one is not reused. */
  invalidate(id: string): void {
    const known = this.#listedRuns.get(id);
    if (known) this.#listedRuns.set(id, { fingerprint: known.fingerprint, namespace: known.namespace });
  }

  /** Resolves after the first poll, and goes on polling until the signal aborts. */
  async start(signal: AbortSignal): Promise<void> {
    await this.#poll(signal);
    void this.#repeat(
      signal,
      () => this.#listInterval,
      () => this.#poll(signal),
    );
    void this.#followEnds(signal);
    void this.collectGarbage().then(() =>
      this.#repeat(
        signal,
        () => garbageInterval,
        () => this.collectGarbage(),
      ),
    );
  }

  /** Collects garbage unless polls are failing. `isLastTime` is true for a target that will have no more runs. */
  async collectGarbage(isLastTime = false): Promise<void> {
    if (this.#failures === 0) await collectGarbage(this.#options, (id) => this.#listedRuns.has(id), isLastTime);
  }

  get #openRunCount(): number {
    return this.#options.claims.onTarget(this.#options.targetUid).size;
  }

  get #listInterval(): number {
    const isIdle = this.#openRunCount === 0 && this.#failures === 0 && !this.#sweeper.hasSuspects;
    return isIdle ? idleInterval : listInterval * Math.max(this.#openRunCount / runsPerInterval, 1);
  }

  async #repeat(signal: AbortSignal, interval: () => number, work: () => Promise<void>): Promise<void> {
    for (let waited = tick; !signal.aborted; waited += tick) {
      await sleep(this.#options.clock, tick, signal);
      if (signal.aborted || waited < interval()) continue;
      waited = 0;
      await work();
    }
  }

  async #poll(signal: AbortSignal): Promise<void> {
    const listedRuns = await this.#request(signal, () => this.#options.backend.listRuns());
    if (!listedRuns) return;
    const previous = this.#listedRuns;
    this.#listedRuns = listedRuns;
    this.#setOutage(undefined);
    this.#wakeChanged(previous);
    void this.#sweeper.sweep(listedRuns);
  }

  async #followEnds(signal: AbortSignal): Promise<void> {
    for (let areEnding = false; !signal.aborted;) {
      await sleep(this.#options.clock, areEnding ? whileRunsEnd : tick, signal);
      areEnding = !signal.aborted && this.#openRunCount > runsPerInterval && (await this.#pollEnds(signal));
    }
  }

  /** Returns whether a run has ended that the last such poll did not show. */
  async #pollEnds(signal: AbortSignal): Promise<boolean> {
    const { backend, claims, targetUid, wakeFirst } = this.#options;
    const ids = await this.#request(signal, () => backend.listRecentlyEnded());
    if (!ids) return false;
    for (const id of ids) {
      const claim = claims.onTarget(targetUid).get(id);
      this.invalidate(id);
      if (claim?.run.phase === 'Sent') wakeFirst(claim.key);
    }
    this.#setOutage(undefined);
    const known = this.#recentlyEnded;
    this.#recentlyEnded = new Set(ids);
    return ids.some((id) => !known.has(id));
  }

  /** Returns undefined if the cluster did not answer or the poller has stopped. */
  async #request<Answer>(signal: AbortSignal, call: () => Promise<Answer>): Promise<Answer | undefined> {
    try {
      const answer = await call();
      this.#failures = 0;
      return signal.aborted ? undefined : answer;
    } catch (error) {
      if (!signal.aborted) this.#noteFailure(error);
      return undefined;
    }
  }

  #wakeChanged(previous: ReadonlyMap<string, ListedRun>): void {
    const { claims, targetUid, backend, wake } = this.#options;
    for (const [id, { key, run }] of claims.onTarget(targetUid)) {
      const current = this.#listedRuns.get(id);
      // A run can start and end between two polls, so a sent run that is not listed wakes its application each time.
      const isMissing = !current && run.phase === 'Sent' && backend.isClusterOf(run);
      if (isMissing || !isDeepStrictEqual(current?.fingerprint, previous.get(id)?.fingerprint)) wake(key);
    }
  }

  #noteFailure(error: unknown): void {
    this.#failures += 1;
    this.#options.logger.debug('A poll failed', { error: outageOf(error).message });
    if (this.#failures < failuresBeforeOutage) return;
    // A new message rewrites every application's status, so it is used only if it says what the cluster is waiting for.
    const hasBecomeNotReady = error instanceof ClusterError && error.notReady && !this.#wasNotReady;
    if (this.#outage && !hasBecomeNotReady) return;
    this.#wasNotReady = error instanceof ClusterError && error.notReady;
    this.#setOutage(outageOf(error));
  }

  #setOutage(outage: Outage | undefined): void {
    if (outage === this.#outage) return;
    this.#outage = outage;
    if (!outage) this.#wasNotReady = false;
    this.#options.onHealthChange();
  }
}
