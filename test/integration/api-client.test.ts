import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { KubeClient } from '../../controller/clients/kube/client.ts';
import { loadCredentials } from '../../controller/clients/kube/credentials.ts';
import { isAlreadyExists, isOutage } from '../../controller/clients/kube/errors.ts';
import { configMaps } from '../../controller/clients/kube/object.ts';
import { json, type FaultProxy } from '../support/faults/fault-proxy.ts';
import { proxyApiServer } from '../support/kubernetes/api-proxy.ts';
import { adminCredentials } from '../support/kubernetes/api-server.ts';
import { NamespaceFixture } from '../support/kubernetes/namespace-fixture.ts';
import { rejection } from '../support/mocha/eventually.ts';
import { stack } from '../support/processes/stack.ts';

describe("the API server's client, as kubectl", () => {
  let fixture: NamespaceFixture, proxy: FaultProxy, client: KubeClient;
  const name = () => ({ namespace: fixture.name, name: 'a' });
  beforeEach(async () => {
    await (fixture = new NamespaceFixture()).open();
    const proxied = await proxyApiServer();
    proxy = proxied.proxy;
    client = new KubeClient(loadCredentials(proxied));
  });
  afterEach(() => Promise.all([proxy.close(), fixture.close()]));

  it('repeats a create that lost a race for a quota, and not one whose name is taken', async () => {
    void proxy.once(/^POST/, () =>
      json({ reason: 'Conflict', message: 'Operation cannot be fulfilled on resourcequotas' }, 409),
    );
    await client.create(configMaps, { metadata: name() });
    expect(await fixture.configMaps.get('a')).to.include({ kind: 'ConfigMap' });
    expect(isAlreadyExists(await rejection(client.create(configMaps, { metadata: name() })))).to.equal(true);
    expect(proxy.seen(/^POST/)).to.have.length(3);
  });

  it('waits as Retry-After says, for a write, a read and a watch, and ten times at most', async () => {
    const throttled = (seconds: number) => ({
      status: 429,
      headers: { 'retry-after': String(seconds) },
      body: 'Too many requests',
    });
    const until = Date.now() + 2000;
    const undo = proxy.on(/./, () => (Date.now() < until ? throttled(1) : 'pass'));
    const { resourceVersion } = (await fixture.configMaps.create('first')).metadata;
    const events = client.watch(configMaps, name(), { resourceVersion, timeoutSeconds: 60, silenceSeconds: 60 });
    const [, , { value }] = await Promise.all([
      client.create(configMaps, { metadata: name() }),
      client.list(configMaps, name()),
      events.next(),
    ]);
    await events.return(undefined);
    expect(value).to.include({ type: 'ADDED' });
    expect(proxy.requests).to.have.length.within(6, 12);

    undo();
    proxy.on(/^DELETE/, () => throttled(0));
    expect(await rejection(client.delete(configMaps, name()))).to.include({ status: 429 });
    expect(proxy.seen(/^DELETE/)).to.have.length(11);
  });

  it("takes a plugin's failure for an outage, once the plugin has worked", async () => {
    const { server, ca, token } = adminCredentials();
    const [kubeconfig, answer] = ['kubeconfig', 'answer'].map((file) =>
      path.join(stack.directory, `${fixture.name}.${file}`),
    );
    const exec = {
      apiVersion: 'client.authentication.k8s.io/v1',
      command: 'cat',
      args: [answer],
      interactiveMode: 'Never',
    };
    const config = {
      clusters: [{ name: 'a', cluster: { server, 'certificate-authority-data': ca.toString('base64') } }],
      users: [{ name: 'a', user: { exec } }],
      contexts: [{ name: 'a', context: { cluster: 'a', user: 'a' } }],
    };
    writeFileSync(kubeconfig!, JSON.stringify(config));
    const withPlugin = new KubeClient(loadCredentials({ kubeconfig, context: 'a' }));
    const failsAsOutage = async () => {
      writeFileSync(answer!, '');
      return isOutage(await rejection(withPlugin.get(configMaps, name())));
    };

    expect(await failsAsOutage()).to.equal(false);
    writeFileSync(answer!, JSON.stringify({ status: { token, expirationTimestamp: '2000-01-01T00:00:00Z' } }));
    await withPlugin.get(configMaps, name());
    expect(await failsAsOutage()).to.equal(true);
  });
});
