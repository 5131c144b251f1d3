import { setImmediate } from 'node:timers/promises';
import { expect } from 'chai';
import { StaleError } from '../../../../controller/clients/kube/errors.ts';
import { after, done, WorkQueue, type Requeue } from '../../../../controller/clients/kube/queue.ts';
import { silentLogger } from '../../../../controller/telemetry/logger.ts';
import { VirtualClock } from '../../../support/model/virtual-clock.ts';

/** Each pass takes a second, and a key's lane is its first letter. */
function setUp(result: (key: string, pass: number) => Requeue = () => done) {
  const clock = new VirtualClock('1970-01-01T00:00:00Z');
  const passes: [string, number][] = [];
  const work = async (key: string) => {
    const pass = passes.push([key, clock.now().getTime() / 1000]);
    await new Promise<void>((resolve) => clock.after(1000, resolve));
    return result(key, pass);
  };
  const queue = new WorkQueue({ work, laneOf: (key) => key[0]!, workersPerLane: 2, clock, logger: silentLogger });
  return { clock, passes, queue };
}

describe('the work queue', () => {
  it('merges equal keys, and does nothing before it is started', async () => {
    const { clock, passes, queue } = setUp();
    for (const key of ['a', 'a', 'a']) queue.add(key);
    await clock.advance(5000);
    queue.start();
    await clock.advance(5000);
    expect(passes).to.deep.equal([['a', 5]]);
  });

  it('gives a key that is added during its pass exactly one more, afterwards', async () => {
    const { clock, passes, queue } = setUp();
    queue.start();
    for (let adds = 0; adds < 3; adds++) await Promise.resolve(queue.add('a')).then(() => clock.advance(100));
    await clock.advance(5000);
    expect(passes).to.deep.equal([
      ['a', 0],
      ['a', 1],
    ]);
  });

  it('serves keys of high priority first, in their order and once each', async () => {
    const { clock, passes, queue } = setUp();
    queue.start();
    for (const key of ['a1', 'a2', 'a3', 'a4', 'a5']) queue.add(key);
    for (const key of ['a6', 'a5', 'a6']) queue.add(key, { priority: 'high' });
    queue.add('a5');
    await clock.advance(5000);
    expect(passes.map(([key, second]) => `${key}@${second}`).join(' ')).to.equal('a1@0 a2@0 a6@1 a5@1 a3@2 a4@2');
  });

  it('lets namespaces take turns, and one with no pass under way go beyond the limit, up to twice that', async () => {
    const { clock, passes, queue } = setUp();
    queue.start();
    for (const key of ['a/1', 'a/2', 'a/3', 'a/4', 'a/5', 'ab/1', 'ab/2', 'ac/1', 'ad/1']) queue.add(key);
    await clock.advance(9000);
    const startOf = Object.fromEntries(passes);
    expect(passes.filter(([, second]) => second === 0).map(([key]) => key)).to.deep.equal([
      'a/1',
      'a/2',
      'ab/1',
      'ac/1',
    ]);
    expect([startOf['ad/1'], startOf['ab/2'], passes.length]).to.deep.equal([1, 1, 9]);
    expect(startOf['a/5']).to.be.above(1);
  });

  it('lets other work go on among thousands of passes that wait for nothing', async () => {
    let passes = 0;
    const work = async () => {
      passes++;
      return done;
    };
    const queue = new WorkQueue({ work, workersPerLane: 16, clock: new VirtualClock(), logger: silentLogger });
    for (let key = 0; key < 5000; key++) queue.add(String(key));
    queue.start();
    for (let before = 0; passes < 5000; before = passes) {
      await setImmediate();
      expect(passes - before).to.be.within(1, 16);
    }
  });

  it('logs each pass under an id of its own, and reports its result', async () => {
    const clock = new VirtualClock();
    const lines: Record<string, unknown>[] = [];
    const loggerWith = (known) => ({
      ...silentLogger,
      debug: (message, fields) => lines.push({ message, ...known, ...fields }),
      child: (fields) => loggerWith({ ...known, ...fields }),
    });
    const outcomes = [new Error('broken'), new StaleError('stale'), after(10), done];
    const work = async (_key, logger) => {
      logger.debug('A step');
      const outcome = outcomes.shift()!;
      if (outcome instanceof Error) throw outcome;
      return outcome;
    };
    const results: string[] = [];
    const queue = new WorkQueue({
      work,
      workersPerLane: 1,
      clock,
      logger: loggerWith({}),
      onPass: (one) => results.push(one),
    });
    queue.add('a/b');
    queue.start();
    await clock.advance(60_000);

    expect(results).to.deep.equal(['error', 'retry', 'after', 'done']);
    const idsOf = (text: string) =>
      lines.filter(({ message, key }) => message === text && key === 'a/b').map(({ pass }) => pass);
    expect(new Set(idsOf('A step')).size).to.equal(4);
    expect(idsOf('A pass has ended')).to.deep.equal(idsOf('A step'));
  });

  it('makes a key wait only behind its own lane', async () => {
    const { clock, passes, queue } = setUp();
    queue.start();
    for (const key of ['a1', 'a2', 'a3', 'b1']) queue.add(key);
    await clock.advance(5000);
    expect(passes).to.deep.equal([
      ['a1', 0],
      ['a2', 0],
      ['b1', 0],
      ['a3', 1],
    ]);
  });

  it('comes back when asked, unless an earlier pass has made that needless', async () => {
    const { clock, passes, queue } = setUp((_key, pass) => (pass < 3 ? after(10_000) : done));
    queue.start();
    queue.add('a');
    await clock.advance(15_000);
    queue.add('a');
    await clock.advance(60_000);
    expect(passes.map(([, time]) => time)).to.deep.equal([0, 11, 15]);
  });

  it('backs off up to a limit while passes throw, and starts afresh after a success', async () => {
    const { clock, passes, queue } = setUp((_key, pass) => {
      if (pass === 10) return after(0);
      throw new Error('no');
    });
    queue.start();
    queue.add('a');
    await clock.advance(600_000);
    const waits = passes.slice(1).map(([, time], index) => time - passes[index]![1] - 1);
    expect(waits[0]).to.be.within(0.39, 0.51);
    expect(waits[3]).to.be.within(3.19, 4.01);
    expect(waits[8]).to.be.within(23.9, 30.1);
    expect(waits[10]).to.be.within(0.39, 0.51);
  });

  it('stops by letting passes end and beginning none', async () => {
    const { clock, passes, queue } = setUp(() => after(1));
    queue.start();
    for (const key of ['a1', 'a2', 'a3']) queue.add(key);
    let stoppedAt;
    void queue.stop().then(() => (stoppedAt = clock.now().getTime()));
    await clock.advance(5000);
    expect([stoppedAt, passes.length]).to.deep.equal([1000, 2]);
  });
});
