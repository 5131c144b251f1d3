import { setImmediate } from 'node:timers/promises';
import { expect } from 'chai';
import fc from 'fast-check';
import { SharedLimit } from '../../../../controller/clients/kube/shared-limit.ts';
import { rejection } from '../../../support/mocha/eventually.ts';

function takeAll(limit: SharedLimit, namespace: string) {
  let count = 0;
  while (limit.tryTake(namespace, 1)) count += 1;
  return count;
}

describe('a limit that namespaces share', () => {
  it('gives each a part of what the others have left', () => {
    const modest = new SharedLimit({ capacity: 64 });
    const greedy = new SharedLimit({ capacity: 500, greed: 4 });
    expect(['a', 'b', 'c'].map((namespace) => takeAll(modest, namespace))).to.deep.equal([32, 16, 8]);
    expect(['a', 'b', 'c'].map((namespace) => takeAll(greedy, namespace))).to.deep.equal([400, 80, 16]);
  });

  it('lets no negligible amount wait, and a wait end with its signal', async () => {
    const limit = new SharedLimit({ capacity: 100, negligible: 2 });
    const share = limit.tryTake('a', 50)!;
    const aborting = new AbortController();
    const first = limit.during({ namespace: 'a', amount: 40, signal: aborting.signal }, async () => 'first');
    const second = limit.during({ namespace: 'a', amount: 10 }, async () => 'second');
    expect(await limit.during({ namespace: 'a', amount: 2 }, async () => 'small')).to.equal('small');
    share.lowerTo(30);
    aborting.abort(new Error('edited'));
    expect([(await rejection(first)).message, await second]).to.deep.equal(['edited', 'second']);
  });

  it('never gives out more than it has, and serves everybody in the end', () =>
    fc.assert(
      fc.asyncProperty(
        fc.array(fc.tuple(fc.constantFrom('a', 'b', 'c'), fc.integer({ min: 1, max: 50 }), fc.nat(3)), {
          maxLength: 30,
        }),
        async (requests) => {
          const limit = new SharedLimit({ capacity: 100 });
          let held = 0;
          const served = requests.map(([namespace, amount, turns]) =>
            limit.during({ namespace, amount }, async () => {
              held += amount;
              expect(held).to.be.at.most(100);
              for (let turn = 0; turn < turns; turn++) await setImmediate();
              held -= amount;
            }),
          );
          await Promise.all(served);
          expect(takeAll(limit, 'a')).to.equal(50);
        },
      ),
      { seed: 1, numRuns: 200 },
    ));
});
