import { expect } from 'chai';
import { sparkApplications } from '../../../../controller/api/application.ts';
import { listInto } from '../../../../controller/clients/kube/listing.ts';
import { Store } from '../../../../controller/clients/kube/store.ts';
import { silentLogger } from '../../../../controller/telemetry/logger.ts';

const object = (resourceVersion: number) => ({
  metadata: { name: 'a', uid: 'first', resourceVersion: String(resourceVersion) },
});

describe('a listing', () => {
  async function keptAfter(listed: number, writes: { before?: number; during?: number }) {
    const store = Store.ofWholeObjects();
    store.observe(object(1));
    if (writes.before) store.refresh(object(writes.before));
    async function* pages() {
      if (writes.during) store.refresh(object(writes.during));
      yield { items: [object(listed)], resourceVersion: '99' };
    }
    const head = async () => ({ count: 1 });
    await listInto(store, { client: { head, pages } as never, type: sparkApplications, logger: silentLogger });
    return Number(store.get('a')!.metadata.resourceVersion);
  }

  it('does not undo a write that we made while it was on its way', async () => {
    expect(await keptAfter(5, { during: 7 })).to.equal(7);
  });

  it('wins over such a write if it is newer', async () => {
    expect(await keptAfter(9, { during: 7 })).to.equal(9);
  });

  it('wins over an earlier write even if it is older, as after a restore of etcd', async () => {
    expect(await keptAfter(5, { before: 7 })).to.equal(5);
  });
});
