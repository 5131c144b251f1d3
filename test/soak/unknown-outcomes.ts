import { expect } from 'chai';
import type { ApplicationWatcher } from '../support/kubernetes/application-watcher.ts';
import { eventually } from '../support/mocha/eventually.ts';
import type { Nomad } from '../support/nomad/cluster.ts';
import { yarn } from '../support/yarn/cluster.ts';

/** Holds every run that is called unknown or killed against what its cluster says, and counts the causes. */
export class UnknownOutcomes {
  readonly counts: Record<string, number> = {};
  readonly #nomad: Nomad;
  readonly #unsupervised: Set<string>;
  readonly #audits = new Map<string, Promise<string | undefined>>();

  constructor(nomad: Nomad, unsupervised: Set<string>) {
    this.#nomad = nomad;
    this.#unsupervised = unsupervised;
  }

  follow(watcher: ApplicationWatcher) {
    watcher.store.subscribe((_key, current) => {
      const { run, outcome } = JSON.parse(JSON.stringify(current?.['status'] ?? {}));
      const isDoubtful = ['OutcomeUnknown', 'KilledExternally'].includes(outcome?.failure?.reason);
      if (isDoubtful && !this.#audits.has(run.id)) this.#audits.set(run.id, this.#audit(run, outcome));
    });
  }

  async expectAllWereUnavoidable() {
    expect(
      (await Promise.all(this.#audits.values())).filter(Boolean),
      'runs that were lost without need',
    ).to.deep.equal([]);
  }

  /** Resolves with a complaint, if nothing that the cluster did accounts for the outcome. */
  async #audit(run, outcome) {
    const cause = await eventually(
      () => (run.nomad ? this.#causeOnNomad(run) : this.#causeOnYarn(run, outcome)),
      300,
    ).catch(String);
    const isExcused = outcome.failure.reason === 'OutcomeUnknown' && typeof cause === 'object';
    if (!isExcused) return `${run.id}: ${outcome.failure.reason}: ${outcome.message} ${JSON.stringify(cause)}`;
    this.counts[cause.because] = (this.counts[cause.because] ?? 0) + 1;
    return undefined;
  }

  async #causeOnYarn({ id }, { time }) {
    const { id: epoch, haState } = await yarn.info();
    expect(haState).to.equal('ACTIVE');
    const report = (await yarn.applications('deSelects=resourceRequests')).find((other) => other.id === id);
    expect((await yarn.info()).id).to.equal(epoch);
    // The proxy may deliver a submission after the verdict.
    const wasUnknown = !report || report.startedTime >= Date.parse(time);
    if (wasUnknown && !id.includes(`_${epoch}_`))
      return { because: 'the ResourceManager restarted before it had stored the run' };
    if (/exitCode: -100/.test(report?.diagnostics)) return { because: "YARN lost the driver's node" };
    if (/exitCode: 154/.test(report?.diagnostics))
      return { because: "a restarted NodeManager lost the driver's exit code" };
    if (/Error launching/.test(report?.diagnostics))
      return { because: 'the node started the driver and its answer was lost' };
    if (/timed out/.test(report?.diagnostics)) return { because: 'YARN never heard from the driver' };
    return `${report?.state}: ${report?.diagnostics}`;
  }

  async #causeOnNomad({ nomad }) {
    const { DesiredDescription, TaskStates } = await this.#nomad.get(`allocation/${nomad.allocation}`);
    const events = (TaskStates?.driver.Events ?? []).map(({ Type }) => Type);
    if (this.#unsupervised.has(nomad.allocation)) return { because: "the driver's supervisor was killed" };
    if (DesiredDescription?.includes('lost')) return { because: "Nomad lost the driver's node" };
    const wasStartedAgain =
      events.includes('Failed Restoring Task') || events.indexOf('Started') !== events.lastIndexOf('Started');
    return wasStartedAgain
      ? { because: 'a restarted Nomad client could not reattach to the driver' }
      : JSON.stringify(TaskStates);
  }
}
