import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'chai';
import { ApplicationWatcher, numbered } from '../support/kubernetes/application-watcher.ts';
import { eventually } from '../support/mocha/eventually.ts';
import { OperatorProcess } from '../support/processes/operator.ts';
import { hadoopFiles } from '../support/yarn/cluster.ts';
import { DirectYarnFixture } from '../support/yarn/direct-fixture.ts';
import { acceptedAt, daemonsCpu } from './daemons.ts';
import { median } from './figures.ts';

/** An operator with a namespace and a target of its own, on the real YARN. */
export class Submitter {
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

  /** What it has made stays until the stack goes down. */
  async close() {
    this.watcher.close();
    await this.operator.stop();
  }

  /** The job that spark-submit is given too. */
  get script(): string {
    return this.fixture.baseSpec['workspace'][0].files['job.py'];
  }

  /** Returns their names, and the seconds until the last was accepted. */
  async submit(count: number, own = () => ({})) {
    const names = numbered(`app-${this.#sent++}`, count);
    const began = Date.now();
    await this.watcher.create(names, () => ({ ...this.fixture.baseSpec, ...own(), yarn: { queue: 'parked' } }));
    await this.watcher.reach(names, 'SUBMITTED');
    const ids = names.map((name) => this.watcher.get(name).status.run.id);
    return { names, seconds: ((await acceptedAt(ids)) - began) / 1000 };
  }

  /** The median of the seconds from create to accepted, one at a time. */
  async latency(count: number, own?: () => object) {
    const seconds: number[] = [];
    while (seconds.length < count) {
      seconds.push((await this.submit(1, own)).seconds);
      await sleep(100);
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
