import path from 'node:path';
import { expect } from 'chai';
import pLimit from 'p-limit';
import { targetKey } from '../../controller/api/mark.ts';
import { plainHadoop } from '../../hack/stack/stack.ts';
import { live, type SoakTarget } from '../soak/application-lifetime.ts';
import { CapWitness } from '../soak/cap.ts';
import { ClusterFaults } from '../soak/cluster-faults.ts';
import { NetworkFaults } from '../soak/network-faults.ts';
import { OperatorFaults } from '../soak/operator-faults.ts';
import { SoakSchedules } from '../soak/schedules.ts';
import { random } from '../soak/seeded-random.ts';
import { UnknownOutcomes } from '../soak/unknown-outcomes.ts';
import { entriesIn, installStandIn } from '../support/fixtures/stand-in-spark.ts';
import { ApplicationWatcher, numbered } from '../support/kubernetes/application-watcher.ts';
import type { NamespaceFixture } from '../support/kubernetes/namespace-fixture.ts';
import { eventually, patience } from '../support/mocha/eventually.ts';
import { NomadFixture } from '../support/nomad/fixture.ts';
import { OperatorProcess } from '../support/processes/operator.ts';
import { stack } from '../support/processes/stack.ts';
import { hdfs } from '../support/yarn/cluster.ts';
import { YarnFixture } from '../support/yarn/fixture.ts';

const total = Number(process.env['SOAK_APPLICATIONS'] ?? 60);
const seed = process.env['SOAK_SEED'] || '1';
/** A short soak would be over before one daemon had restarted. */
const isStruck = total >= 200;
/** Each target has about twenty applications at a time. */
const cap = 10;

async function soakTargetFor(fixture: NamespaceFixture): Promise<SoakTarget> {
  await fixture.open();
  const { ledger, spec } = installStandIn(fixture.name, fixture instanceof NomadFixture ? 'nomad' : 'yarn');
  await fixture.targets.patch(fixture.name, { spec });
  await fixture.targets.patch(fixture.name, { spec: { policy: { maxRunning: { total: cap } } } });
  return {
    fixture,
    watcher: await new ApplicationWatcher(fixture.name).open(),
    ledger,
    isStruck,
  };
}

describe(`a soak of ${total} applications, from the seed ${seed} (exclusive)`, () => {
  const replicas = new OperatorFaults();
  const steady = new OperatorProcess();
  let onYarn: YarnFixture;
  let onNomad: NomadFixture;
  let targets: SoakTarget[];
  let faults: ClusterFaults;
  let checked = 0;

  before(async () => {
    // A ResourceManager that dies between storing a launch and making it would wait ten minutes for that driver.
    const yarnSite = { 'yarn.am.liveness-monitor.expiry-interval-ms': '90000' };
    await stack.useHadoop(isStruck ? { ...plainHadoop, yarnSite } : plainHadoop);
    onYarn = new YarnFixture();
    onNomad = new NomadFixture();
    targets = [await soakTargetFor(onYarn), await soakTargetFor(onNomad)];
    faults = new ClusterFaults(onNomad.nomad);
  });
  after(async () => {
    await Promise.all([replicas.stop(), faults.stop()]);
    for (const { watcher } of targets) watcher.close();
    await Promise.all([onYarn.clearFaults(), onNomad.clearFaults(), steady.start()]);
    await Promise.all([onYarn.close(), onNomad.close()]).finally(() => steady.stop());
  });

  async function wave(name: string, count: number) {
    const results = await pLimit(40).map(numbered(name, count), (own, index) =>
      live(targets[index % 2]!, own, random(seed, own)),
    );
    checked += results.filter(Boolean).length;
  }

  async function liveHeap() {
    const from = steady.log.length;
    steady.signal('SIGUSR2');
    return eventually(() => Number(/^heap (\d+)$/m.exec(steady.log.slice(from))![1]) / 1e6);
  }

  it('starts no run twice, tells the truth, leaves nothing behind and does not grow', async function () {
    if (isStruck) this.timeout(3_600_000);
    // An application may wait its turn under the cap through several outages.
    patience.current = patience.long;
    const networkFaults = new NetworkFaults(
      [onYarn.resourceManager, onYarn.nameNode, onNomad.proxy],
      random(seed, 'weather'),
    );
    const unknown = new UnknownOutcomes(onNomad.nomad, faults.unsupervised);
    for (const { watcher } of targets) unknown.follow(watcher);
    const witnesses = targets.map(({ watcher }) => new CapWitness(watcher));
    const schedules = await Promise.all(
      targets.map((target) => new SoakSchedules(target).start(Math.ceil(total / 20))),
    );
    replicas.start(random(seed, 'blows'));
    if (isStruck) faults.start(random(seed, 'daemons'));
    await wave('struck', total * 0.7);
    await Promise.all([replicas.stop(), faults.stop()]);

    // Memory shows only in a process that is left alone.
    await steady.start({ env: { NODE_OPTIONS: `--expose-gc --require ${path.resolve('test/soak/heap-probe.cjs')}` } });
    const ticks = await Promise.all(schedules.map((one) => one.finish()));
    const heaps: number[] = [];
    for (const name of numbered('calm', total >= 1000 ? 3 : 2))
      heaps.push(await wave(name, (total * 0.3) / (total >= 1000 ? 3 : 2)).then(liveHeap));
    await Promise.all([onYarn.clearFaults(), onNomad.clearFaults()]);
    await networkFaults.passed();
    // A start looks for leftovers at once, which would otherwise take up to five minutes.
    await steady.stop().then(() => steady.start());

    const starts = targets.flatMap(({ ledger }) => entriesIn(ledger, 'start').map((word) => `${ledger} ${word}`));
    const runs = { 'runs on YARN': (await onYarn.runs()).length, 'runs on Nomad': (await onNomad.driverJobs()).length };
    console.log({
      ...replicas.counts,
      ...faults.counts,
      ...networkFaults.counts,
      ...runs,
      'drivers started': starts.length,
      'most runs at once': witnesses.map(({ most }) => JSON.stringify(most)),
      'had to wait': witnesses.map(({ waited }) => waited.size),
      'ticks run': ticks,
      'statuses checked': checked,
      'unknown outcomes': unknown.counts,
      'live heap in MB': heaps,
    });
    expect(
      starts.filter((word, index) => starts.indexOf(word) !== index),
      'started twice',
    ).to.deep.equal([]);
    expect(
      targets.flatMap(({ ledger }) => entriesIn(ledger, 'overlap')),
      'started beside an earlier driver',
    ).to.deep.equal([]);
    for (const witness of witnesses) witness.expectHeld(cap);
    await unknown.expectAllWereUnavoidable();
    for (const fixture of [onYarn, onNomad]) await eventually(() => fixture.expectNothingLeft());
    expect(heaps.at(-1)! - heaps[0]!, 'growth of the heap in MB').to.be.below(3);
    const { uid } = (await onYarn.targets.get(onYarn.name)).metadata;
    const cache = `/user/spark/.outrigger-cache/${targetKey(onYarn.name)}-${uid}`;
    expect(await hdfs.exists(cache)).to.equal(true);
    await onYarn.targets.delete(onYarn.name);
    await eventually(async () => expect(await hdfs.exists(cache)).to.equal(false));
  });
});
