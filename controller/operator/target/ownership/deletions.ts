import { isOpen, type Run } from '../../../api/run.ts';
import type { RunIdentity } from '../../../backend/ownership.ts';
import type { Clock } from '../../../clients/kube/clock.ts';

const mostRemembered = 20_000;
/** A run that was being sent at its application's deletion may take this long to be listed. */
const arrivalTime = 60_000;

/**
 * The applications that were seen to be deleted, which is the proof that their runs may be killed. One that is merely
 * missing from a listing proves nothing, as etcd may have been restored.
 */
export class Deletions {
  readonly #clock: Clock;
  /** Applications' UIDs and their last runs' ids, the oldest first. */
  readonly #deleted = new Set<string>();
  /** By target and then by run: when its application went while the run was open. */
  readonly #leftOpen = new Map<string, Map<string, number>>();

  constructor(clock: Clock) {
    this.#clock = clock;
  }

  note(applicationUid: string, run: Run): void {
    this.#deleted.add(applicationUid).add(run.id);
    for (const oldest of this.#deleted) {
      if (this.#deleted.size <= mostRemembered) break;
      this.#deleted.delete(oldest);
    }
    if (isOpen(run)) this.addLeftOpen(run.target.name, [run.id]);
  }

  addLeftOpen(target: string, ids: string[]): void {
    const runs = this.#leftOpen.get(target) ?? new Map<string, number>();
    for (const id of ids) runs.set(id, this.#clock.now().getTime());
    this.#leftOpen.set(target, runs);
  }

  /** The runs that outlived their applications, and have not been seen to stop, with the time of each deletion. */
  leftOpen(target: string): ReadonlyMap<string, number> {
    return this.#leftOpen.get(target) ?? new Map<string, number>();
  }

  has(target: string, { id, ownerUid }: RunIdentity): boolean {
    return this.#deleted.has(id) || this.#deleted.has(ownerUid) || this.leftOpen(target).has(id);
  }

  /** Forgets the runs that were left open, and that a listing no longer has. */
  settle(target: string, isListed: (id: string) => boolean): void {
    const now = this.#clock.now().getTime();
    for (const [id, since] of this.leftOpen(target))
      if (!isListed(id) && now - since > arrivalTime) this.#leftOpen.get(target)?.delete(id);
  }
}
