import { z } from 'zod';
import type { ResourceType } from '../api/meta.ts';
import { messageOf, type Logger } from '../telemetry/logger.ts';
import type { KubeClient } from './client.ts';
import { sleep, type Clock } from './clock.ts';
import { hasStatus } from './errors.ts';
import type { KubeObject } from './object.ts';

const leases: ResourceType = { apiVersion: 'coordination.k8s.io/v1', kind: 'Lease', plural: 'leases' };

const termsSchema = z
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
  /** Others wait `duration` for a silent holder, which must have stopped by then: it does after `renewDeadline`. */
  seconds: { duration: number; renewDeadline: number; retryPeriod: number };
  clock: Clock;
  logger: Logger;
}

/** One term as the leader, on a Lease. Times in the Lease are never compared with ours, so clocks may differ. */
export class Election {
  /** Why the Lease could not be read or written the last time; undefined if it could. */
  fault: string | undefined = 'The Lease has not been read yet.';
  readonly #options: ElectionOptions;
  readonly #lost = new AbortController();
  #cancelDeadline = (): void => {};
  /** The version that another holder last wrote, and whether it has been left alone for its whole duration. */
  #rival: { version: string; hasLapsed: boolean; cancel: () => void } | undefined;

  constructor(options: ElectionOptions) {
    this.#options = options;
    this.lost.addEventListener('abort', () => this.#cancelDeadline());
  }

  /** Aborts, with the reason as text, at the moment that we may no longer act. */
  get lost(): AbortSignal {
    return this.#lost.signal;
  }

  /** Resolves with true once we lead, or with false if the signal aborts first. */
  async win(signal: AbortSignal): Promise<boolean> {
    const { clock, seconds } = this.#options;
    while (!signal.aborted && (await this.#try(false)) !== 'ours')
      await sleep(clock, seconds.retryPeriod * 1000, signal);
    this.#rival?.cancel();
    return !signal.aborted;
  }

  /** Renews until the term is lost or the signal aborts. */
  async keep(signal: AbortSignal): Promise<void> {
    const { clock, seconds } = this.#options;
    const over = AbortSignal.any([signal, this.lost]);
    for (;;) {
      await sleep(clock, seconds.retryPeriod * 1000, over);
      if (over.aborted) return;
      if ((await this.#try(true)) === 'theirs') this.#lost.abort('Another replica holds the Lease.');
    }
  }

  /** Lets the next replica in without a wait. Call it only when nothing more will be done. */
  async resign(): Promise<void> {
    const { client, lease, identity, logger } = this.#options;
    this.#cancelDeadline();
    try {
      const current = await client.get(leases, lease);
      if (!current || termsSchema.parse(current['spec']).holderIdentity !== identity) return;
      const metadata = { resourceVersion: current.metadata.resourceVersion };
      await client.merge(leases, lease, { metadata, spec: { holderIdentity: null } });
      logger.info('Handed the Lease over');
    } catch (error) {
      logger.warn('The Lease could not be handed over, and will run out', { error: messageOf(error) });
    }
  }

  async #try(isRenewal: boolean): Promise<'ours' | 'theirs' | 'unknown'> {
    const { client, lease, logger } = this.#options;
    try {
      const current = await client.get(leases, lease);
      const isOpen = this.#isOpen(current, isRenewal);
      if (isOpen) await this.#take(current);
      this.fault = undefined;
      return isOpen ? 'ours' : 'theirs';
    } catch (error) {
      if (hasStatus(error, 409)) return 'unknown';
      if (this.fault !== messageOf(error)) logger.error('The Lease cannot be used', { error: messageOf(error) });
      this.fault = messageOf(error);
      return 'unknown';
    }
  }

  #isOpen(current: KubeObject | undefined, isRenewal: boolean): boolean {
    const { identity, clock, seconds, logger } = this.#options;
    const { holderIdentity: holder, leaseDurationSeconds = seconds.duration } = termsSchema.parse(current?.['spec']);
    if (!current || holder === identity) return true;
    if (isRenewal || !holder) return !isRenewal;
    if (!this.#rival) logger.info('Standing by', { leader: holder });
    if (this.#rival?.version === current.metadata.resourceVersion) return this.#rival.hasLapsed;
    this.#rival?.cancel();
    const rival = {
      version: current.metadata.resourceVersion,
      hasLapsed: false,
      cancel: clock.after(leaseDurationSeconds * 1000, () => (rival.hasLapsed = true)),
    };
    this.#rival = rival;
    return false;
  }

  /** The deadline counts from before the write: others may have seen it long before its answer reaches us. */
  async #take(current: KubeObject | undefined): Promise<void> {
    const { client, lease, identity, clock, seconds } = this.#options;
    const { holderIdentity, leaseTransitions = -1 } = termsSchema.parse(current?.['spec']);
    const time = clock.now().toISOString().replace('Z', '000Z');
    const takeover = holderIdentity === identity ? {} : { acquireTime: time, leaseTransitions: leaseTransitions + 1 };
    const spec = { ...takeover, holderIdentity: identity, leaseDurationSeconds: seconds.duration, renewTime: time };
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
