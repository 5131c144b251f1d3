import { graceAfterRemoval, holderTimeout } from '../../api/connect-lease.ts';
import type { Clock } from '../../clients/kube/clock.ts';
import type { LeaseSummary } from './summary.ts';

/** What an endpoint's Lease says of its calls. Times are by the operator's clock. */
export interface Calls {
  renewTime: string | undefined;
  /** When that `renewTime` was first seen. */
  seenAt: Date;
  /** Until when a call may be under way, unless the Lease changes. Undefined if none is. */
  busyUntil: Date | undefined;
}

interface Sighting<Value> {
  value: Value;
  at: number;
}

interface Timers {
  renewal: Sighting<string | undefined>;
  holders: Map<string, Sighting<string>>;
  graceUntil: number;
}

/** Times the changes of each endpoint's Lease. Timers are kept in memory: an operator that restarts waits anew. */
export class CallTimer {
  readonly #clock: Clock;
  readonly #timers = new Map<string, Timers>();

  constructor(clock: Clock) {
    this.#clock = clock;
  }

  /** `expired` are the annotations of proxies that have been silent for too long. The caller removes them. */
  observe(key: string, lease: LeaseSummary | undefined): Calls & { expired: string[] } {
    const now = this.#clock.now().getTime();
    const known = this.#timers.get(key);
    const sighting = <Value>(value: Value, last: Sighting<Value> | undefined): Sighting<Value> =>
      last && last.value === value ? last : { value, at: now };
    const renewal = sighting(lease?.renewTime, known?.renewal);
    const holders = new Map(
      [...(lease?.holders ?? [])].map(([name, value]) => [name, sighting(value, known?.holders.get(name))]),
    );
    const expired = [...holders].filter(([, { at }]) => now - at >= holderTimeout).map(([name]) => name);
    const graceUntil = expired.length > 0 ? now + graceAfterRemoval : (known?.graceUntil ?? 0);
    this.#timers.set(key, { renewal, holders, graceUntil });
    const busyUntil = Math.max(graceUntil, ...[...holders.values()].map(({ at }) => at + holderTimeout));
    return {
      renewTime: renewal.value,
      seenAt: new Date(renewal.at),
      busyUntil: busyUntil > now ? new Date(busyUntil) : undefined,
      expired,
    };
  }

  forget(key: string): void {
    this.#timers.delete(key);
  }
}
