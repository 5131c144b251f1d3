import { expect } from 'chai';
import { plainHadoop } from '../../hack/stack/stack.ts';
import { LostObjects } from '../soak/lost-objects.ts';
import { random } from '../soak/seeded-random.ts';
import { entriesIn, installStandIn, standInJob } from '../support/fixtures/stand-in-spark.ts';
import { condition } from '../support/kubernetes/api-server.ts';
import { DeclaredSite, kinds } from '../support/kubernetes/declared-site.ts';
import { OwnKubernetes } from '../support/kubernetes/own-cluster.ts';
import { eventually } from '../support/mocha/eventually.ts';
import { stack } from '../support/processes/stack.ts';

const seed = process.env['SOAK_SEED'] || '1';
/** On YARN, a driver that is not Spark's is given up after ten minutes, so the soak must be over by then. */
const rounds = 2;

describe(`a soak of lost objects, restores and a second Kubernetes cluster, from the seed ${seed}`, () => {
  const site = new DeclaredSite();
  const chance = random(seed, 'git');
  const manifests: object[] = [];
  /** The word of each application's driver, by the application's name. */
  const words = new Map<string, string>();
  let first: OwnKubernetes, second: OwnKubernetes, ledgers: string[];

  before(async () => {
    await stack.useHadoop(plainHadoop);
    const standIns = kinds.map((kind) => installStandIn(site.targetName(kind), kind));
    ledgers = standIns.map(({ ledger }) => ledger);
    manifests.push(
      ...site.basics,
      ...kinds.map((kind, index) => site.target(kind, { ...standIns[index]!.spec, ownerId: 'soak' })),
    );
    first = await new OwnKubernetes().start();
    second = await new OwnKubernetes().start();
    for (const cluster of [first, second]) await cluster.applyDefinitions();
  });
  afterEach(async function () {
    if (this.currentTest?.state === 'failed')
      for (const { operator } of [first, second]) console.log(operator.log.slice(-4000));
    await Promise.all([first.destroy(), second.destroy()]);
    await site.killRuns();
  });

  function addJobs(...fates: string[]) {
    return kinds.flatMap((kind) =>
      fates.map((fate) => {
        const name = String(words.size).padStart(3, '0');
        const word = `soak:${name}:0:${chance.among([0, 1, 3])}:${fate}`;
        const more = fate === 'lasts' && { restartPolicy: { type: 'Always' } };
        const application = site.application(kind, name, { ...standInJob(word), ...more });
        words.set(application.metadata.name, word);
        manifests.push(application);
        return application;
      }),
    );
  }

  /** Resolves with each application's state and run, once all say what their fates are. */
  const settled = (cluster: OwnKubernetes) =>
    eventually(async () => {
      const { items } = await cluster.get(`sparkapplications -n ${site.name}`);
      expect(items).to.have.length(words.size);
      return items.map((application) => {
        const { name } = application.metadata;
        const { applicationState, run } = application.status;
        const fate = words.get(name)!.split(':').at(-1)!;
        const wanted = {
          succeeds: 'Completed',
          fails: 'DriverFailed',
          lasts: name.startsWith('yarn') ? 'Queued' : 'Running',
        };
        const { reason, message } = condition(application, 'Ready');
        expect(reason, `${name}, which ${fate}: ${message}`).to.equal(wanted[fate]);
        return [name, applicationState.state, fate === 'lasts' && run.id];
      });
    }, 240);

  it('starts no twin, repeats nothing that the rules forbid, and kills no healthy run', async function () {
    this.timeout(1_200_000);
    const sync = (cluster: OwnKubernetes) => eventually(() => cluster.apply(manifests));
    const commit = () =>
      first.apply(addJobs(chance.among(['succeeds', 'succeeds', 'fails']), ...(chance.next() < 0.1 ? ['lasts'] : [])));
    addJobs('lasts', 'lasts', 'succeeds');
    await sync(first);
    await first.startOperator();
    await settled(first);

    const faults = new LostObjects(
      first,
      { sync: () => sync(first), commit, namespace: site.name },
      random(seed, 'faults'),
    );
    await sync(second);
    await second.startOperator();
    await faults.strike(rounds);
    await sync(second);
    const before = await settled(first);
    const starts = () => ledgers.flatMap((ledger) => entriesIn(ledger, 'start'));
    const startsBefore = starts();
    for (const application of (await second.get(`sparkapplications -n ${site.name}`)).items)
      await second.reaches(`sparkapp/${application.metadata.name} -n ${site.name}`, 'OwnedElsewhere');

    await first.destroy();
    expect(await settled(second)).to.deep.equal(before);
    const repeated = [...words].filter(([, word]) => startsBefore.indexOf(word) !== startsBefore.lastIndexOf(word));
    console.log({
      ...faults.counts,
      applications: words.size,
      'drivers started': starts().length,
      'made anew': faults.madeAnew.size,
      'of those, run again': repeated.length,
    });
    expect(starts(), 'the drivers that had started before the second cluster took over').to.deep.equal(startsBefore);
    expect(
      repeated.filter(([name, word]) => word.endsWith(':lasts') || !faults.madeAnew.has(name)),
      'started twice',
    ).to.deep.equal([]);
    expect(
      ledgers.flatMap((ledger) => entriesIn(ledger, 'overlap')),
      'started beside an earlier driver',
    ).to.deep.equal([]);
  });
});
