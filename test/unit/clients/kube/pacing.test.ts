import { expect } from 'chai';
import { Pacing } from '../../../../controller/clients/kube/pacing.ts';
import { VirtualClock } from '../../../support/model/virtual-clock.ts';

describe('pacing', () => {
  it('lets a namespace rest after long work, and no other', async () => {
    const timers = new VirtualClock('1970-01-01T00:00:00Z');
    let worked = 0;
    const pacing = new Pacing({ after: timers.after, now: () => new Date(worked) });
    const began: string[] = [];
    const work = (namespace: string, milliseconds: number) =>
      pacing.run(namespace, async () => {
        began.push(`${namespace}@${timers.now().getTime()}`);
        worked += milliseconds;
      });
    const all = Promise.all([
      work('slow', 300),
      work('slow', 300),
      work('slow', 300),
      work('quick', 5),
      work('quick', 5),
    ]);
    await timers.advance(5000);
    await all;
    expect(began).to.deep.equal(['slow@0', 'quick@0', 'quick@0', 'slow@600', 'slow@1200']);
  });
});
