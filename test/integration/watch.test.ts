import { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'chai';
import { KubeClient } from '../../controller/clients/kube/client.ts';
import { loadCredentials } from '../../controller/clients/kube/credentials.ts';
import { configMaps, storedBytesOf } from '../../controller/clients/kube/object.ts';
import { Store } from '../../controller/clients/kube/store.ts';
import { Watch } from '../../controller/clients/kube/watch.ts';
import { silentLogger } from '../../controller/telemetry/logger.ts';
import { newestKubernetes } from '../../hack/downloads/go.ts';
import { json, type FaultProxy } from '../support/faults/fault-proxy.ts';
import { proxyApiServer } from '../support/kubernetes/api-proxy.ts';
import { numbered } from '../support/kubernetes/application-watcher.ts';
import { NamespaceFixture } from '../support/kubernetes/namespace-fixture.ts';
import { eventually, rejection } from '../support/mocha/eventually.ts';
import { VirtualClock } from '../support/model/virtual-clock.ts';
import { stack } from '../support/processes/stack.ts';

describe('the watch', () => {
  const watching = /watch=1/;
  const listing = /limit=\d\d/;
  let fixture: NamespaceFixture,
    proxy: FaultProxy,
    client: KubeClient,
    store: Store,
    clock: VirtualClock,
    stop: AbortController,
    watch: Watch,
    running: Promise<void>;

  /** Virtual time runs at least twenty times as fast as the real one here. */
  const soon = (check: () => void) => eventually(() => clock.advance(2000).then(check));
  const holds = (...names: string[]) =>
    soon(() => expect(store.values().map(({ metadata }) => metadata.name)).to.have.members(names));
  const start = async () => {
    running = watch.run(stop.signal);
    await watch.synced;
    await eventually(() => expect(proxy.seen(watching)).not.to.have.length(0));
  };

  beforeEach(async () => {
    fixture = new NamespaceFixture();
    store = Store.ofWholeObjects();
    clock = new VirtualClock();
    stop = new AbortController();
    await fixture.open();
    const proxied = await proxyApiServer();
    proxy = proxied.proxy;
    client = new KubeClient(loadCredentials(proxied), stop.signal);
    watch = new Watch({
      client,
      type: configMaps,
      scope: { namespace: fixture.name },
      store,
      clock,
      logger: silentLogger,
    });
  });

  afterEach(async () => {
    stop.abort();
    await Promise.all([running, proxy.close(), fixture.close()]);
  });

  describe('of many objects', () => {
    const streaming = /sendInitialEvents/;
    const names = numbered('map', 51).toSorted();
    beforeEach(async () => {
      for (const name of names) await fixture.configMaps.create(name);
      proxy.on(listing, ({ url }, forward) => forward({ url: new URL(url.href.replace(/limit=\d+/, 'limit=20')) }));
    });

    it('has them streamed by the newest Kubernetes, paged where etcd is too old for that, and goes on from there', async () => {
      await start();
      const pages = stack.kubernetes === newestKubernetes.name ? 0 : 3;
      expect([store.values().length, proxy.seen(streaming).length, proxy.seen(listing).length]).to.deep.equal([
        51,
        1,
        pages,
      ]);
      await fixture.configMaps.delete(names[0]!);
      await holds(...names.slice(1));
    });

    const gone = () => ({ metadata: { name: 'gone', namespace: fixture.name, uid: '1', resourceVersion: '1' } });
    for (const [manner, answer] of Object.entries({
      'streams no listing': () => json({ message: 'sendInitialEvents is forbidden' }, 422),
      'ends the stream early': () => ({ status: 200, body: `${JSON.stringify({ type: 'ADDED', object: gone() })}\n` }),
    })) {
      it(`reads every page if the server ${manner}`, async () => {
        proxy.on(streaming, answer);
        await start();
        expect(store.values().map(({ metadata }) => metadata.name)).to.deep.equal(names);
        expect(proxy.seen(streaming)).to.have.length(1);
      });
    }
  });

  it('hands on the objects of a page as they arrive, and knows their sizes', async () => {
    running = Promise.resolve();
    for (const name of 'abc') await fixture.configMaps.create(name, { data: { text: name.repeat(990_000) } });
    const parts = await Readable.from(client.pages(configMaps, { namespace: fixture.name })).toArray();
    const sizes = parts.map(({ items }) => items.map((item) => Math.round(storedBytesOf(item) / 10_000)));
    expect(sizes.filter((some) => some.length > 0)).to.deep.equal([[99], [99], [99]]);
    expect(proxy.seen(listing)).to.have.length(1);
  });

  it('resumes after a cut connection without listing again, and misses nothing', async () => {
    await fixture.configMaps.create('old');
    await start();
    await eventually(() => expect(watch.fault).to.equal(undefined));
    proxy.cutConnections();
    await fixture.configMaps.delete('old');
    await fixture.configMaps.create('new');
    await holds('new');
    expect(proxy.seen(listing)).to.have.length(1);
  });

  it('lists again after the API server was down, or if that has gone back to an older revision', async () => {
    await start();
    await proxy.close();
    await soon(() => expect(watch.fault).to.contain('ECONNREFUSED'));
    await proxy.listen();
    await soon(() => expect([proxy.seen(listing).length, watch.fault]).to.deep.equal([2, undefined]));
    proxy.on(/limit=1$/, () => json({ items: [], metadata: { resourceVersion: '1' } }));
    proxy.cutConnections();
    await soon(() => expect(proxy.seen(listing)).to.have.length(3));
  });

  it('notices a connection that has gone silent (slow)', async () => {
    await start();
    await fixture.configMaps.create('before');
    await holds('before');
    proxy.stallStreams();
    await fixture.configMaps.create('during');
    await holds('before', 'during');
    expect(proxy.seen(watching)).to.have.length(2);
  });

  it('gives up on a stream after the silence that it is told to', async () => {
    running = Promise.resolve();
    const { resourceVersion } = await client.head(configMaps, { namespace: fixture.name });
    const request = { resourceVersion, timeoutSeconds: 3600, silenceSeconds: 1, onOpen: () => {} };
    const events = Readable.from(client.watch(configMaps, { namespace: fixture.name }, request));
    expect((await rejection(events.toArray())).message).to.contain('nothing was heard for 1 s');
  });

  const expired = { kind: 'Status', code: 410, message: 'too old resource version' };
  for (const [manner, answer] of Object.entries({
    'as a status': json(expired, 410),
    'in the stream': { status: 200, body: `${JSON.stringify({ type: 'ERROR', object: expired })}\n` },
  })) {
    it(`lists again when told ${manner} that its version has expired, and sees a replaced object as new`, async () => {
      const { metadata } = await fixture.configMaps.create('a');
      await fixture.configMaps.create('b');
      await start();
      proxy.on(watching, () => answer);
      proxy.cutConnections();
      await Promise.all([fixture.configMaps.delete('a'), fixture.configMaps.delete('b')]);
      await fixture.configMaps.create('a');
      await holds('a');
      await soon(() => expect(store.values()[0]?.metadata.uid).not.to.equal(metadata.uid));
    });
  }

  for (const [manner, answer] of Object.entries({
    'is refused': json({ message: 'no' }, 500),
    'ends at once': { status: 200, body: '' },
    'sends nonsense': { status: 200, body: 'x\n' },
  })) {
    it(`paces itself when every watch ${manner}`, async () => {
      proxy.on(watching, () => answer);
      await start();
      for (let second = 0; second < 60; second++) await clock.advance(1000).then(() => sleep(10));
      expect(proxy.seen(watching).length).to.be.within(2, 10);
      proxy.reset();
      await fixture.configMaps.create('a');
      await holds('a');
    });
  }
});
