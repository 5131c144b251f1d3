import type { V1LeaseSpec } from '@kubernetes/client-node';
import { z } from 'zod';
import type { Logger } from '../../telemetry/logger.ts';
import { messageOf } from '../../text/error-message.ts';
import type { KubeClient } from './client.ts';
import { sleep, type Clock } from './clock.ts';
import { hasStatus } from './errors.ts';
import { formatMicroTime, leases, type AsJson, type KubeObject } from './object.ts';

const leaseSpecSchema = z
  .object({
    holderIdentity: z.string().optional(),
    leaseDurationSeconds: z.number().optional(),
    leaseTransitions: z.number().optional(),
  })
  .catch({});

export interface ElectionOptions {
  client: Pick<KubeClient, 'get' | 'create' | 'merge'>;
  lease: { name: string; namespace: string };
  identity: string;
  /** Other replicas wait `duration` for a silent leader, which stops acting earlier, after `renewDeadline`. */
  seconds: { duration: number; renewDeadline: number; retryPeriod: number };
  clock: Clock;
  logger: Logger;
}

/** Leader election on a Lease, for one term. The Lease's times are never compared with ours, so clocks may differ. */
export class Election {
  /** Why the last read or write of the Lease failed. Undefined if it succeeded. */
  fault: string | undefined = 'The Lease has not been read yet.';
  readonly #options: ElectionOptions;
  readonly #lost = new AbortController();
  #cancelDeadline = (): void => {};
  /** The version of the Lease that another holder last wrote, and whether it went unrenewed for its whole duration. */
  #otherHolder: { version: string; hasExpired: boolean; cancel: () => void } | undefined;

  constructor(options: ElectionOptions) {
    this.#options = options;
    this.lost.addEventListener('abort', () => this.#cancelDeadline());
  }

  /** This signal aborts, with the reason as text, as soon as this replica may no longer act as the leader. */
  get lost(): AbortSignal {
    return this.#lost.signal;
  }

  /** Resolves with true once we lead, or with false if the signal aborts first. */
  async acquire(signal: AbortSignal): Promise<boolean> {
    const { clock, seconds } = this.#options;
    while (!signal.aborted && (await this.#tryAcquireOrRenew(false)) !== 'ours')
      await sleep(clock, seconds.retryPeriod * 1000, signal);
    this.#otherHolder?.cancel();
    return !signal.aborted;
  }

  /** Renews until the term is lost or the signal aborts. */
  async renew(signal: AbortSignal): Promise<void> {
    const { clock, seconds } = this.#options;
    const over = AbortSignal.any([signal, this.lost]);
    for (;;) {
      await sleep(clock, seconds.retryPeriod * 1000, over);
      if (over.aborted) return;
      if ((await this.#tryAcquireOrRenew(true)) === 'theirs') this.#lost.abort('Another replica holds the Lease.');
    }
  }

  /** Releases the Lease, so that the next replica need not wait. Call it only after all work has stopped. */
  async release(): Promise<void> {
    const { client, lease, identity, logger } = this.#options;
    this.#cancelDeadline();
    try {
      const current = await client.get(leases, lease);
      if (!current || leaseSpecSchema.parse(current['spec']).holderIdentity !== identity) return;
      const metadata = { resourceVersion: current.metadata.resourceVersion };
      await client.merge(leases, lease, { metadata, spec: { holderIdentity: null } });
      logger.info('Handed the Lease over');
    } catch (error) {
      logger.warn('The Lease could not be handed over, and will run out', { error: messageOf(error) });
    }
  }

  async #tryAcquireOrRenew(isRenewal: boolean): Promise<'ours' | 'theirs' | 'unknown'> {
    const { client, lease, logger } = this.#options;
    try {
      const current = await client.get(leases, lease);
      const isAvailable = this.#isAvailable(current, isRenewal);
      if (isAvailable) await this.#writeLease(current);
      this.fault = undefined;
      return isAvailable ? 'ours' : 'theirs';
    } catch (error) {
      if (hasStatus(error, 409)) return 'unknown';
      if (this.fault !== messageOf(error)) logger.error('The Lease cannot be used', { error: messageOf(error) });
      this.fault = messageOf(error);
      return 'unknown';
    }
  }

  #isAvailable(current: KubeObject | undefined, isRenewal: boolean): boolean {
    const { identity, clock, seconds, logger } = this.#options;
    const { holderIdentity: holder, leaseDurationSeconds = seconds.duration } = leaseSpecSchema.parse(
      current?.['spec'],
    );
    if (!current || holder === identity) return true;
    if (isRenewal || !holder) return !isRenewal;
    if (!this.#otherHolder) logger.info('Standing by', { leader: holder });
    if (this.#otherHolder?.version === current.metadata.resourceVersion) return this.#otherHolder.hasExpired;
    this.#otherHolder?.cancel();
    const otherHolder = {
      version: current.metadata.resourceVersion,
      hasExpired: false,
      cancel: clock.after(leaseDurationSeconds * 1000, () => (otherHolder.hasExpired = true)),
    };
    this.#otherHolder = otherHolder;
    return false;
  }

  /**
   * Acquires or renews the Lease. The renew deadline counts from before the write, because other replicas may see the
   * write long before its response arrives here.
   */
  async #writeLease(current: KubeObject | undefined): Promise<void> {
    const { client, lease, identity, clock, seconds } = this.#options;
    const { holderIdentity, leaseTransitions = -1 } = leaseSpecSchema.parse(current?.['spec']);
    const time = formatMicroTime(clock.now());
    const takeover = holderIdentity === identity ? {} : { acquireTime: time, leaseTransitions: leaseTransitions + 1 };
    const spec = {
      ...takeover,
      holderIdentity: identity,
      leaseDurationSeconds: seconds.duration,
      renewTime: time,
    } satisfies AsJson<V1LeaseSpec>;
    const cancel = clock.after(seconds.renewDeadline * 1000, () =>
      this.#lost.abort(`The Lease was not renewed within ${seconds.renewDeadline}s. ${this.fault ?? ''}`.trim()),
    );
    try {
      const created = { metadata: lease, spec };
      await (current
        ? client.merge(leases, lease, { metadata: { resourceVersion: current.metadata.resourceVersion }, spec })
        : client.create(leases, created));
    } catch (error) {
      cancel();
      throw error;
    }
    this.#cancelDeadline();
    this.#cancelDeadline = cancel;
  }
}
