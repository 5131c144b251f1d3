import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'chai';
import { pythonScript } from '../support/fixtures/jobs.ts';
import { ApplicationWatcher, numbered } from '../support/kubernetes/application-watcher.ts';
import { eventually } from '../support/mocha/eventually.ts';
import { OperatorProcess } from '../support/processes/operator.ts';
import { hadoopFiles } from '../support/yarn/cluster.ts';
import { DirectYarnFixture } from '../support/yarn/direct-fixture.ts';
import { acceptedAt, daemonsCpu } from './daemons.ts';
import { announce, inMilliseconds, median, printTable, ratios, secondsOf, spread } from './figures.ts';
import { BareSubmitter } from './floor.ts';
import { measureSparkSubmit, sparkSubmit } from './spark-submit.ts';

const [roundCount, burstSize] = [5, 200];

/** An operator with a namespace and a target of its own, on the real YARN. */
class Submitter {
  readonly fixture = new DirectYarnFixture(hadoopFiles());
  readonly operator = new OperatorProcess();
  readonly watcher = new ApplicationWatcher(this.fixture.name);
  #sent = 0;

  async open() {
    const { name, targets } = this.fixture;
    await this.fixture.open();
    await targets.patch(name, { metadata: { labels: { bench: name } } });
    await this.watcher.open();
    await this.start();
    await this.fixture.targetReaches('Connected');
  }

  start() {
    const { name } = this.fixture;
    return this.operator.start({ args: [`--namespaces=${name}`, `--target-selector=bench=${name}`] });
  }

  async close() {
    await this.start();
    await this.fixture.close();
    this.watcher.close();
    await this.operator.stop();
  }

  /** Returns their names, and the seconds until the last was accepted. */
  async submit(count: number, own = {}) {
    const [names, began] = [numbered(`app-${this.#sent++}`, count), Date.now()];
    await this.watcher.create(names, { ...this.fixture.baseSpec, ...own, yarn: { queue: 'parked' } });
    await this.watcher.reach(names, 'SUBMITTED');
    const ids = names.map((name) => this.watcher.get(name).status.run.id);
    return { names, seconds: ((await acceptedAt(ids)) - began) / 1000 };
  }

  /** The median of the seconds from create to accepted, one at a time. */
  async latency(count: number, own: () => object = () => ({})) {
    const seconds: number[] = [];
    while (seconds.length < count) {
      seconds.push((await this.submit(1, own())).seconds);
      await sleep(200);
    }
    return median(seconds);
  }

  /** CPU is counted for each application, until the queue's reason for waiting is in its status too. */
  async burst(count: number) {
    const cpuNow = () => ({ ...daemonsCpu(), operator: this.operator.usage.cpu });
    const before = cpuNow();
    const { names, seconds } = await this.submit(count);
    const statusOf = (name: string) => this.watcher.store.get(`${this.fixture.name}/${name}`)!['status']!;
    await eventually(() =>
      expect(names.every((name) => statusOf(name)['applicationState'].errorMessage)).to.equal(true),
    );
    await sleep(500);
    const cpu = Object.fromEntries(
      Object.entries(cpuNow()).map(([name, now]) => [name, (now - before[name]!) / count]),
    );
    return { rate: (count * 60) / seconds, cpu };
  }

  clear() {
    return this.watcher.delete([...this.watcher.states.keys()]);
  }
}

function newScript() {
  const word = `${Math.random()}`;
  return { ...pythonScript(`print("${word}")`), sparkConf: { 'spark.own': word } };
}

async function measureRound(warm: Submitter, young: Submitter, bare: BareSubmitter, script: string) {
  const [latency, whenNew] = [await warm.latency(9), await warm.latency(3, newScript)];
  const burst = await warm.burst(burstSize);
  await warm.clear();
  const stock = await measureSparkSubmit(script);
  await young.start();
  await young.burst(50);
  const youngCpu = (await young.burst(150)).cpu['operator']!;
  await young.clear();
  await young.operator.stop();
  return { stock, latency, whenNew, burst, youngCpu, floor: await bare.measure(9, burstSize) };
}

async function measureWholeJob({ watcher, fixture }: Submitter, script: string, name: string) {
  const stock = await secondsOf(() => sparkSubmit(script, 'default'));
  const ours = await secondsOf(() =>
    watcher.create([name], fixture.baseSpec).then(() => watcher.reach([name], 'COMPLETED')),
  );
  return { stock, ours };
}

type Round = Awaited<ReturnType<typeof measureRound>>;

function print(rounds: Round[], whole: { stock: number; ours: number }[]) {
  const each = (figure: (round: Round) => number) => rounds.map((round) => figure(round));
  const [cpu, latency, rate] = (['cpu', 'latency', 'rate'] as const).map((name) => each(({ stock }) => stock[name]));
  const cost = (title: string, stock: number[], ours: number[], floor?: number[]) => [
    title,
    spread(stock, ' s'),
    inMilliseconds(ours),
    ratios(stock, ours),
    floor ? inMilliseconds(floor) : '',
  ];
  const [ourRate, ourWhole] = [each(({ burst }) => burst.rate), whole.map(({ ours }) => ours)];
  const [stockWhole, floorRate] = [whole.map(({ stock }) => stock), each(({ floor }) => floor.rate)];
  printTable(
    ['Measure', 'spark-submit', 'Outrigger', 'Better by', 'The bare requests'],
    [
      cost(
        'CPU for a submission, in a burst',
        cpu!,
        each(({ burst }) => burst.cpu['operator']!),
        each(({ floor }) => floor.cpu),
      ),
      cost(
        'The same, from a process that has done only 50',
        cpu!,
        each(({ youngCpu }) => youngCpu),
      ),
      cost(
        'From create to accepted',
        latency!,
        each((round) => round.latency),
        each(({ floor }) => floor.latency),
      ),
      cost(
        'The same, with a new script and new properties',
        latency!,
        each(({ whenNew }) => whenNew),
      ),
      ['Submissions a minute', spread(rate!, ''), spread(ourRate, ''), ratios(ourRate, rate!), spread(floorRate, '')],
      ['From create to COMPLETED', spread(stockWhole, ' s'), spread(ourWhole, ' s'), ratios(stockWhole, ourWhole), ''],
    ],
  );
  printTable(
    ['Process', 'Its CPU for a submission, in a burst'],
    Object.keys(rounds[0]!.burst.cpu).map((name) => [name, inMilliseconds(each(({ burst }) => burst.cpu[name]!))]),
  );
}

/** Compares Outrigger with stock spark-submit in alternating rounds, using the same job on the same real YARN. */
export async function benchSubmission() {
  const [warm, young] = [new Submitter(), new Submitter()];
  const [bare, script] = [
    new BareSubmitter(`${warm.fixture.name}-bare`),
    warm.fixture.baseSpec['workspace'][0].files['job.py'],
  ];
  try {
    announce("Warming up Outrigger and the cluster's daemons (2 minutes)");
    await warm.open();
    await young.open();
    await young.operator.stop();
    await bare.open(warm.watcher.get((await warm.submit(600)).names[0]!));
    await warm.clear();
    await bare.measure(1, burstSize);
    const [rounds, whole] = [[] as Round[], [] as Awaited<ReturnType<typeof measureWholeJob>>[]];
    while (rounds.length < roundCount) {
      announce(`Submissions, round ${rounds.length + 1} of ${roundCount} (90 seconds each)`);
      rounds.push(await measureRound(warm, young, bare, script));
    }
    announce('A job that really runs, three times each way (2 minutes)');
    for (const name of numbered('whole', 3)) whole.push(await measureWholeJob(warm, script, name));
    print(rounds, whole);
    for (const submitter of [warm, young]) await submitter.close();
  } finally {
    for (const { watcher, operator } of [warm, young]) await (watcher.close(), operator.stop());
  }
}
