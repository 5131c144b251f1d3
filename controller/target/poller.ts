import { isDeepStrictEqual } from 'node:util';
import type { Cause } from '../api/reasons.ts';
import type { LiveRun, SurveyedRun } from '../backend/backend.ts';
import { ClusterError } from '../backend/errors.ts';
import { sleep, type Clock } from '../kube/clock.ts';
import { messageOf } from '../telemetry/logger.ts';
import { redactPatterns } from '../telemetry/redaction.ts';
import { OrphanSweeper, type SweepOptions } from './orphans.ts';

export type Outage = Cause<'ClusterUnreachable' | 'ClusterRefused'>;

export function outageOf(error: unknown): Outage {
  return {
    reason: error instanceof ClusterError ? error.reason : 'ClusterUnreachable',
    message: redactPatterns(messageOf(error)),
  };
}

export interface PollerOptions extends SweepOptions {
  clock: Clock;
  /** Asks for a pass over an application. */
  wake: (key: string) => void;
  /** Called when the cluster stops answering, and when it answers again. */
  onHealthChange: () => void;
}

const interval = 1000;
const idleInterval = 10_000;
/** One bad answer should not rewrite the status of every run, twice. */
const failuresBeforeOutage = 3;

/** Lists one target's live runs and wakes the applications whose run has changed. */
export class Poller {
  readonly #options: PollerOptions;
  readonly #sweeper: OrphanSweeper;
  #survey: ReadonlyMap<string, SurveyedRun> = new Map();
  #failures = 0;
  #outage: Outage | undefined;

  constructor(options: PollerOptions) {
    this.#options = options;
    this.#sweeper = new OrphanSweeper(options);
  }

  get outage(): Outage | undefined {
    return this.#outage;
  }

  /** A run as the last poll saw it. That it is missing proves nothing: ask the backend. */
  lastSeen(id: string): LiveRun | undefined {
    return this.#survey.get(id)?.observation;
  }

  /** Resolves after the first poll, and goes on polling until the signal aborts. */
  async start(signal: AbortSignal): Promise<void> {
    await this.#poll(signal);
    void this.#keepPolling(signal);
  }

  async #keepPolling(signal: AbortSignal): Promise<void> {
    const { clock, claims, targetUid } = this.#options;
    for (let idleFor = interval; ; idleFor += interval) {
      await sleep(clock, interval, signal);
      if (signal.aborted) return;
      const isIdle = claims.on(targetUid).size === 0 && this.#failures === 0 && !this.#sweeper.hasSuspects;
      if (isIdle && idleFor < idleInterval) continue;
      idleFor = 0;
      await this.#poll(signal);
    }
  }

  async #poll(signal: AbortSignal): Promise<void> {
    const previous = this.#survey;
    try {
      this.#survey = await this.#options.backend.survey();
    } catch (error) {
      if (!signal.aborted) this.#noteFailure(error);
      return;
    }
    if (signal.aborted) return;
    this.#failures = 0;
    this.#setOutage(undefined);
    this.#wakeChanged(previous);
    void this.#sweeper.sweep(this.#survey);
  }

  #wakeChanged(previous: ReadonlyMap<string, SurveyedRun>): void {
    const { claims, targetUid, backend, wake } = this.#options;
    for (const [id, { key, run }] of claims.on(targetUid)) {
      const current = this.#survey.get(id);
      // A run can start and end between two polls, so one that should be listed is woken until it is settled.
      const isMissing = !current && run.phase === 'Sent' && backend.holds(run);
      if (isMissing || !isDeepStrictEqual(current?.mark, previous.get(id)?.mark)) wake(key);
    }
  }

  #noteFailure(error: unknown): void {
    this.#failures += 1;
    this.#options.logger.debug('A poll failed', { error: outageOf(error).message });
    if (this.#failures >= failuresBeforeOutage && !this.#outage) this.#setOutage(outageOf(error));
  }

  #setOutage(outage: Outage | undefined): void {
    if (outage === this.#outage) return;
    this.#outage = outage;
    this.#options.onHealthChange();
  }
}
