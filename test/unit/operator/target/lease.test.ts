import { expect } from 'chai';
import fc from 'fast-check';
import { OwnerLease } from '../../../../controller/operator/target/ownership/lease.ts';
import { VirtualClock } from '../../../support/model/virtual-clock.ts';

/** Three Kubernetes clusters, whose every request takes the next of `delays`, in seconds. A negative one fails. */
function contest(delays: number[]) {
  const clock = new VirtualClock();
  const names = new Map<string, number>();
  const stop = { isOver: false };
  const pause = (seconds: number) => new Promise<void>((resolve) => clock.after(seconds * 1000, resolve));
  let version = 0;
  async function request(effect) {
    const before = delays.shift() ?? 0.1;
    const after = delays.shift() ?? 0.1;
    await pause(Math.abs(before));
    if (before < 0) throw new Error('The request was lost.');
    const result = effect();
    await pause(Math.abs(after));
    if (after < 0) throw new Error('The reply was lost.');
    return result;
  }
  const folder = {
    list: () => request(() => new Map(names)),
    touch: (_drawer, name) => request(() => void names.set(name, ++version)),
    remove: (_drawer, name) => request(() => void names.delete(name)),
  };
  const leases = ['a', 'b', 'c'].map((name) => new OwnerLease(folder, name, clock));
  for (const [index, lease] of leases.entries())
    void (async () => {
      while (!stop.isOver) await lease.renew().then(() => pause(10 + index));
    })();
  return { clock, stop, holders: () => leases.filter(({ state }) => state.kind === 'held').length };
}

describe('the lease on an ownerId', () => {
  it('has one holder at most, however requests are delayed or lost, and has one in the end', async () => {
    const delay = fc.constantFrom(0, 0, 0, 0.1, 0.1, 1, 1, -1, 50, 70, 125, 200);
    const property = fc.asyncProperty(fc.array(delay, { maxLength: 60, size: 'max' }), async (delays) => {
      const { clock, stop, holders } = contest(delays);
      for (let calm = 0; calm < 100; calm = delays.length > 0 ? 0 : calm + 1) {
        await clock.advance(10_000);
        expect(holders()).to.be.at.most(1);
      }
      stop.isOver = true;
      expect(holders()).to.equal(1);
    });
    await fc.assert(property, {
      seed: Number(process.env['SEED'] ?? 2030),
      numRuns: Number(process.env['RUNS'] ?? 60),
    });
  }).timeout(600_000);
});
