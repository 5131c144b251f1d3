import type { OwnerFolder } from '../../../backend/ownership.ts';
import type { Clock } from '../../../clients/kube/clock.ts';

/** In milliseconds. A holder gives up long before anyone may take over, and no two clocks are compared. */
export const leaseTimes = { renewal: 15_000, retry: 3000, validity: 60_000, stillness: 120_000 };

export type LeaseState =
  | { kind: 'held'; since: number }
  /** `renewedAt` is when the holder was last seen to renew it, if it has been. */
  | { kind: 'elsewhere'; renewedAt: number | undefined }
  /** Nobody is known to hold it. `error` is why the cluster could not be asked. */
  | { kind: 'unknown'; error?: unknown };

/** Another Kubernetes cluster's name, and since when it has had this version. */
interface Rival {
  version: number;
  since: number;
}

/**
 * The lease on a target's `ownerId`. Each Kubernetes cluster that claims it keeps touching a name of its own. A newcomer
 * touches its name and then looks for others, so of two that come at once at least one sees the other and steps back.
 */
export class OwnerLease {
  readonly #folder: OwnerFolder;
  readonly #name: string;
  readonly #clock: Clock;
  #rivals = new Map<string, Rival>();
  #state: LeaseState = { kind: 'unknown' };
  #validUntil = -Infinity;
  #isReleased = false;
  #renewedElsewhereAt: number | undefined;

  constructor(folder: OwnerFolder, name: string, clock: Clock) {
    this.#folder = folder;
    this.#name = name;
    this.#clock = clock;
  }

  get state(): LeaseState {
    return this.#state.kind === 'held' && !this.#isValid ? { kind: 'unknown' } : this.#state;
  }

  /** Renews the lease, or tries to take it. Never rejects. */
  async renew(): Promise<void> {
    if (this.#isReleased) return;
    try {
      const hasRenewed = this.#isValid && (await this.#extend());
      if (!hasRenewed) await this.#acquire();
    } catch (error) {
      // While the cluster does not answer us, it may not answer the holder either.
      this.#rivals.clear();
      if (!this.#isValid && this.#state.kind !== 'elsewhere') this.#state = { kind: 'unknown', error };
    }
  }

  /** Lets the next Kubernetes cluster take it at once. */
  async release(): Promise<void> {
    this.#isReleased = true;
    this.#validUntil = -Infinity;
    await this.#folder.remove('lease', this.#name);
  }

  get #now(): number {
    return this.#clock.now().getTime();
  }

  get #isValid(): boolean {
    return this.#now < this.#validUntil;
  }

  /** False if the lease ran out before the touch had arrived, as another may then have taken it. */
  async #extend(): Promise<boolean> {
    const began = this.#now;
    await this.#folder.touch('lease', this.#name);
    if (!this.#isValid) return false;
    this.#validUntil = began + leaseTimes.validity;
    // A newcomer that died while it stepped back has left its name.
    await this.#look();
    await this.#removeStillRivals();
    return true;
  }

  async #acquire(): Promise<void> {
    const first = await this.#look();
    if (first.isTaken) return this.#stepBack(first.hasOwnName);
    const began = this.#now;
    await this.#folder.touch('lease', this.#name);
    if ((await this.#look()).isTaken) return this.#stepBack(true);
    await this.#removeStillRivals();
    this.#validUntil = began + leaseTimes.validity;
    this.#state = { kind: 'held', since: this.#now };
  }

  async #stepBack(hasOwnName: boolean): Promise<void> {
    this.#state = { kind: 'elsewhere', renewedAt: this.#renewedElsewhereAt };
    if (hasOwnName) await this.#folder.remove('lease', this.#name);
  }

  async #look(): Promise<{ isTaken: boolean; hasOwnName: boolean }> {
    const began = this.#now;
    const names = await this.#folder.list('lease');
    const hasOwnName = names.delete(this.#name);
    const known = this.#rivals;
    this.#rivals = new Map();
    for (const [name, version] of names) {
      const before = known.get(name);
      if (before && before.version !== version) this.#renewedElsewhereAt = began;
      this.#rivals.set(name, before?.version === version ? before : { version, since: this.#now });
    }
    const isTaken = [...this.#rivals.values()].some(({ since }) => began - since < leaseTimes.stillness);
    return { isTaken, hasOwnName };
  }

  async #removeStillRivals(): Promise<void> {
    for (const [name, { since }] of this.#rivals)
      if (this.#now - since >= leaseTimes.stillness) await this.#folder.remove('lease', name);
  }
}
