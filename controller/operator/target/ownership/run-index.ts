import type { Mark } from '../../../api/mark.ts';
import type { RunIdentity } from '../../../backend/ownership.ts';

export type MarkedRun = RunIdentity & { mark: Mark };

const isMarked = (run: RunIdentity): run is MarkedRun => run.mark !== undefined;

/** As many ended runs are remembered as the busiest clusters keep. */
const mostEnded = 10_000;

/** The marked runs that a target's cluster has or has had, by the names that they were sent for. */
export class RunIndex {
  #listed = new Map<string, MarkedRun>();
  /** The oldest come first. */
  #ended = new Map<string, MarkedRun>();
  /** The ids, by the mark's `application` and by its `schedule`. */
  readonly #byName = new Map<string, Set<string>>();

  get(id: string | undefined): MarkedRun | undefined {
    return id === undefined ? undefined : (this.#listed.get(id) ?? this.#ended.get(id));
  }

  /** The runs of an application's or a schedule's key, the latest first. */
  named(key: string): MarkedRun[] {
    return [...(this.#byName.get(key) ?? [])]
      .flatMap((id) => this.get(id) ?? [])
      .toSorted((a, b) => b.submittedAt - a.submittedAt);
  }

  /** Takes a listing of the live runs. One that it no longer has counts as ended. */
  setListed(runs: RunIdentity[]): void {
    const previous = this.#listed;
    this.#listed = new Map(runs.filter(isMarked).map((run) => [run.id, run]));
    for (const run of this.#listed.values()) if (!previous.has(run.id)) this.#link(run);
    for (const run of previous.values()) {
      if (this.#listed.has(run.id)) continue;
      if (run.state !== 'unsent') this.#ended.set(run.id, { ...run, state: 'ended' });
      this.#unlinkIfGone(run);
    }
    for (const run of this.#ended.values()) {
      if (this.#ended.size <= mostEnded) break;
      this.#ended.delete(run.id);
      this.#unlinkIfGone(run);
    }
  }

  /** Takes a listing of all the ended runs. */
  setEnded(runs: RunIdentity[]): void {
    const previous = this.#ended;
    const oldestFirst = runs.filter(isMarked).toSorted((a, b) => a.submittedAt - b.submittedAt);
    this.#ended = new Map(oldestFirst.map((run) => [run.id, run]));
    for (const run of oldestFirst) this.#link(run);
    for (const run of previous.values()) this.#unlinkIfGone(run);
  }

  #link({ id, mark }: MarkedRun): void {
    for (const key of [mark.application, mark.schedule].filter(Boolean))
      this.#byName.set(key, (this.#byName.get(key) ?? new Set<string>()).add(id));
  }

  #unlinkIfGone({ id, mark }: MarkedRun): void {
    if (this.get(id)) return;
    for (const key of [mark.application, mark.schedule]) {
      const ids = this.#byName.get(key);
      ids?.delete(id);
      if (ids?.size === 0) this.#byName.delete(key);
    }
  }
}
