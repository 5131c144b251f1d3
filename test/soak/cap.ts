import { expect } from 'chai';
import type { ApplicationWatcher } from '../support/kubernetes/application-watcher.ts';

/** Follows every stored change of one target's applications, and keeps the most runs that held a slot at once. */
export class CapWitness {
  /** Runs that the cluster may have had, and runs that were only recorded as well. */
  readonly most = { sent: 0, recorded: 0 };
  readonly waited = new Set<string>();
  /** The applications whose runs were sent when there were most of them, and when that was. */
  #fullest = '';
  readonly #holders = { sent: new Set<string>(), recorded: new Set<string>() };

  constructor({ store }: ApplicationWatcher) {
    let isListing = false;
    store.subscribe((key, current) => {
      const { run, waiting } = (current?.['status'] ?? {}) as Record<string, Record<string, unknown> | undefined>;
      const isHeld = run !== undefined && (run['phase'] !== 'Ended' || run['mayStillRun'] === true);
      if (waiting) this.waited.add(key);
      for (const [kind, holds] of [
        ['recorded', isHeld],
        ['sent', isHeld && run['sends'] !== undefined],
      ] as const) {
        if (holds) this.#holders[kind].add(key);
        else this.#holders[kind].delete(key);
      }
      if (!isListing) this.#count();
    });
    // After the API server's restart a new list arrives in the order of names, so a run's successor may come before its end.
    const replace = store.replace.bind(store);
    store.replace = async (...listing) => {
      isListing = true;
      await replace(...listing);
      isListing = false;
      this.#count();
    };
  }

  #count() {
    if (this.#holders.sent.size > this.most.sent)
      this.#fullest = `${[...this.#holders.sent].join(', ')} at ${new Date().toISOString()}`;
    for (const kind of ['sent', 'recorded'] as const)
      this.most[kind] = Math.max(this.most[kind], this.#holders[kind].size);
  }

  expectHeld(cap: number) {
    expect(this.waited.size, 'applications that had to wait').to.be.above(0);
    expect(this.most.recorded, 'the most slots that were taken').to.be.at.least(cap);
    expect(this.most.sent, `the most runs at once (${this.#fullest})`).to.be.within(1, cap);
  }
}
