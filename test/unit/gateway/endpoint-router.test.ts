import { once } from 'node:events';
import { createServer } from 'node:http2';
import type { AddressInfo } from 'node:net';
import { expect } from 'chai';
import { EndpointRouter } from '../../../controller/gateway/endpoint-router.ts';
import { silentLogger } from '../../../controller/telemetry/logger.ts';
import { rejection } from '../../support/mocha/eventually.ts';
import { VirtualClock } from '../../support/model/virtual-clock.ts';

describe("the router of an endpoint's calls", () => {
  const server = createServer();
  let clock: VirtualClock;
  let router: EndpointRouter;
  let requests: string[];
  let status: object;
  let isAway: boolean;

  before(() => once(server.listen(0, '127.0.0.1'), 'listening'));
  after(() => server.close());
  afterEach(() => router.close());

  const serving = (applicationName = 'sql-1') => ({
    observedGeneration: 1,
    address: `127.0.0.1:${(server.address() as AddressInfo).port}`,
    server: { applicationName, phase: 'Serving', reason: 'Woken', generation: 1, startTime: '2030-01-01T00:00:00Z' },
  });

  beforeEach(() => {
    [clock, requests, status, isAway] = [new VirtualClock(), [], serving(), false];
    const metadata = { namespace: 'a', name: 'sql', uid: 'uid', resourceVersion: '1', generation: 1 };
    const answer = async (request: string) => {
      if (isAway) throw new Error('No answer.');
      requests.push(request);
      return { metadata, spec: {}, status };
    };
    router = new EndpointRouter({
      client: {
        get: () => answer('read'),
        merge: (_type, _name, change) => answer(Object.values(change.metadata.annotations)[0] ? 'hold' : 'release'),
      } as never,
      endpoint: metadata,
      serverTokenOf: async () => 'token',
      routeAdvice: '',
      logger: silentLogger,
      clock,
    });
  });

  async function call() {
    const ends: (() => void)[] = [];
    const incoming = { call: { method: 'ExecutePlan', whenOver: (end) => ends.push(end) }, hold: (wait) => wait() };
    return { ...(await router.route(incoming as never, 'ann')), end: () => ends.forEach((end) => end()) };
  }

  it('writes the Lease and then reads status, and does so again after every release', async () => {
    (await call()).end();
    (await call()).end();
    expect(requests).to.deep.equal(['hold', 'read']);
    await clock.advance(5000);
    expect(requests.splice(0).at(-1)).to.equal('release');
    await call();
    expect(requests).to.deep.equal(['hold', 'read']);
  });

  it('keeps a server through an outage of the API server, and drops it once status names another', async () => {
    const { session } = await call();
    isAway = true;
    await clock.advance(60_000);
    expect((await call()).session).to.equal(session);
    [status, isAway] = [serving('sql-2'), false];
    await clock.advance(5000);
    expect(session.destroyed).to.equal(true);
  });

  it('gives a call up after a minute if no operator begins a server', async () => {
    status = {};
    const failure = rejection(call());
    await clock.advance(61_000);
    expect((await failure).message).to.contain('took no call in 60s. The operator has not begun');
  });
});
