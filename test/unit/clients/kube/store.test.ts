import { expect } from 'chai';
import { KubeError } from '../../../../controller/clients/kube/errors.ts';
import { configMaps } from '../../../../controller/clients/kube/object.ts';
import { Store } from '../../../../controller/clients/kube/store.ts';
import { summarizeMetadata } from '../../../../controller/clients/kube/summary.ts';
import { Writer } from '../../../../controller/clients/kube/writer.ts';
import { rejection } from '../../../support/mocha/eventually.ts';

const object = (resourceVersion: number, uid = 'first') => ({
  metadata: { name: 'a', uid, resourceVersion: String(resourceVersion) },
});

describe('the store', () => {
  it('keeps our own write when the watch is still behind it', () => {
    const store = Store.ofWholeObjects();
    store.observe(object(8));
    store.refresh(object(10));
    store.observe(object(9));
    expect(store.get('a')).to.deep.equal(object(10));
  });

  it('does not let the late answer to a write bring back a deleted object, or replace its successor', () => {
    const store = Store.ofWholeObjects();
    store.observe(object(1));
    store.remove(object(3));
    store.refresh(object(2));
    expect(store.get('a')).to.equal(undefined);
    store.observe(object(4, 'second'));
    store.refresh(object(5));
    expect(store.get('a')).to.deep.equal(object(4, 'second'));
  });

  it('believes a listing even if it is older, and tells only of what differs', async () => {
    const store = Store.ofWholeObjects();
    const told: unknown[] = [];
    store.observe(object(9));
    store.subscribe((_key, current) => told.push(current));
    for (const listing of [[object(9)], [object(2)], []]) await store.replace([listing]);
    expect(told).to.deep.equal([object(2), undefined]);
  });

  it('keeps what we created after a listing was requested, and drops what a request has not found', async () => {
    const store = Store.ofWholeObjects();
    const requestedAt = store.refreshCount;
    store.add(object(9));
    await store.replace([[]], undefined, requestedAt);
    expect(store.get('a')).to.deep.equal(object(9));
    const client = { patch: () => Promise.reject(new KubeError('gone', 404)), get: async () => undefined };
    await rejection(new Writer(client as never, configMaps, store).setStatus(object(9), { state: 'new' }));
    expect(store.get('a')).to.equal(undefined);
  });

  it('finds objects by its indexes, as they come, change and go', () => {
    const store = new Store({
      summarize: ({ metadata }) => ({ metadata }),
      indexes: { uid: ({ metadata }) => metadata.uid },
    });
    const named = (name: string, version: number, uid: string) => ({
      metadata: { ...object(version, uid).metadata, name },
    });
    const namesBy = (uid: string) => store.by('uid', uid).map(({ metadata }) => metadata.name);
    for (const name of 'abc') store.observe(named(name, 1, 'first'));
    store.observe(named('b', 2, 'second'));
    store.remove(named('a', 3, 'first'));
    expect([namesBy('first'), namesBy('second'), store.countBy('uid', 'first')]).to.deep.equal([['c'], ['b'], 1]);
    store.remove(named('c', 4, 'first'));
    expect(store.indexValues('uid')).to.deep.equal(['second']);
  });

  it("changes its own finalizer in the object's whole list, of which the summary has only that", async () => {
    const whole = { metadata: { ...object(1).metadata, finalizers: ['other/a', 'outrigger.dev/run', 'other/b'] } };
    const patch = async (_type, _name, [, { value }]) => ({ metadata: { ...object(2).metadata, finalizers: value } });
    const writer = new Writer({ get: async () => whole, patch } as never, configMaps, Store.ofWholeObjects());
    const written = await writer.setFinalizer({ metadata: summarizeMetadata(whole) }, 'outrigger.dev/run', false);
    expect(written?.metadata.finalizers).to.deep.equal(['other/a', 'other/b']);
  });

  it('removes nothing for a listing that breaks off', async () => {
    const store = Store.ofWholeObjects();
    store.observe(object(9));
    function* pages() {
      yield [];
      throw new Error('expired');
    }
    expect((await rejection(store.replace(pages()))).message).to.equal('expired');
    expect(store.get('a')).to.deep.equal(object(9));
  });
});
