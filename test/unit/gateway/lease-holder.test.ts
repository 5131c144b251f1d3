import { expect } from 'chai';
import { KubeError } from '../../../controller/clients/kube/errors.ts';
import { LeaseHolder } from '../../../controller/gateway/lease-holder.ts';
import { silentLogger } from '../../../controller/telemetry/logger.ts';
import { VirtualClock } from '../../support/model/virtual-clock.ts';

function holding() {
  const clock = new VirtualClock();
  const lease = { writes: [] as unknown[], isAway: false, warnings: 0 };
  const merge = async (_type, _name, change) => {
    if (lease.isAway) throw new KubeError('No answer.');
    lease.writes.push(...Object.values(change.metadata.annotations));
    return change;
  };
  const logger = { ...silentLogger, warn: () => lease.warnings++ };
  const endpoint = { namespace: 'a', name: 'sql' };
  const holder = new LeaseHolder({ client: { merge } as never, endpoint, user: 'ann', clock, logger });
  holder.acquire(false);
  void holder.stored();
  return { clock, lease, holder };
}

describe("a proxy's hold on an endpoint's Lease", () => {
  it('is the same hold only while its annotation is there', async () => {
    const { clock, lease, holder } = holding();
    const first = holder.stored();
    await clock.advance(600_000);
    expect([lease.writes.length, holder.stored() === first]).to.deep.equal([201, true]);

    holder.release();
    await clock.advance(10_000);
    expect([lease.writes.at(-1), holder.state]).to.deep.equal([null, 'idle']);
    holder.acquire(false);
    expect(holder.stored()).not.to.equal(first);
  });

  it('lasts from one call of a query to the next', async () => {
    const { clock, lease, holder } = holding();
    for (let call = 0; call < 5; call++) {
      holder.release();
      await clock.advance(3900);
      expect(holder.state).to.equal('lingering');
      holder.acquire(false);
    }
    expect(lease.writes).not.to.include(null);
  });

  it('is given up once the API server is back, and each failure is logged', async () => {
    const { clock, lease, holder } = holding();
    await clock.advance(0);
    lease.isAway = true;
    holder.release();
    await clock.advance(10_000);
    expect([holder.state, lease.warnings]).to.deep.equal(['releasing', 8]);
    lease.isAway = false;
    await clock.advance(1000);
    expect([lease.writes.at(-1), holder.state]).to.deep.equal([null, 'idle']);
  });

  for (const hasCalls of [true, false]) {
    it(`is ${hasCalls ? 'left when the proxy closes under a call' : 'removed when the proxy closes after one'}`, async () => {
      const { lease, holder } = holding();
      if (!hasCalls) holder.release();
      const closed = holder.close();
      if (hasCalls) holder.release();
      await closed;
      expect(lease.writes.includes(null)).to.equal(!hasCalls);
    });
  }
});
