import { getEventListeners, once } from 'node:events';
import { Agent, createServer, type RequestListener } from 'node:http';
import { globalAgent as https } from 'node:https';
import { PassThrough } from 'node:stream';
import { text } from 'node:stream/consumers';
import { inspect } from 'node:util';
import { gzipSync } from 'node:zlib';
import { expect } from 'chai';
import { fetchWhole, openStream, type Exchange } from '../../../../controller/clients/http/exchange.ts';
import { freePort } from '../../../../hack/stack/ports.ts';
import { rejection } from '../../../support/mocha/eventually.ts';

describe('one HTTP exchange', () => {
  let answer: RequestListener, url: URL;
  const server = createServer((request, response) => answer(request, response));
  const agent = { http: new Agent({ keepAlive: true }), https };
  const exchange = (own: Partial<Exchange> = {}): Exchange => ({
    method: 'GET',
    url,
    headers: {},
    agent,
    signal: undefined,
    connectSeconds: 60,
    ...own,
  });
  const send = (own?: Partial<Exchange>, seconds = 60) => fetchWhole(exchange(own), { seconds });
  before(async () => {
    await once(server.listen(0, '127.0.0.1'), 'listening');
    url = new URL(`http://127.0.0.1:${(server.address() as { port: number }).port}`);
  });
  after(() => server.close().closeAllConnections());

  it('sends a body with any method, unpacks the answer, and keeps the connection', async () => {
    const ports = new Set();
    answer = (request, response) => {
      ports.add(request.socket.remotePort);
      void text(request).then((body) => response.setHeader('content-encoding', 'gzip').end(gzipSync(body)));
    };
    for (const method of ['POST', 'PUT', 'PATCH', 'DELETE'] as const)
      expect(String((await send({ method, body: 'é', headers: { unset: undefined } })).body)).to.equal('é');
    expect(ports.size).to.equal(1);
  });

  it('takes an empty body that is called gzip, as Nomad sends it, but not one that is cut short', async () => {
    const withBody = (status: number, body?: Buffer) => {
      answer = (_request, response) => response.writeHead(status, { 'content-encoding': 'gzip' }).end(body);
      return send({ method: 'DELETE' });
    };
    for (const status of [200, 204, 403])
      expect(await withBody(status)).to.deep.include({ status, body: Buffer.alloc(0) });
    expect(await rejection(withBody(200, gzipSync('[]').subarray(0, -4)))).to.include({
      name: 'NoResponse',
      unsent: false,
    });
  });

  it('calls a request unsent only if no connection was made', async () => {
    expect(await rejection(send({ url: new URL(`http://127.0.0.1:${await freePort()}`) }))).to.include({
      unsent: true,
    });
    const faults: Record<string, RequestListener> = {
      'socket hang up': (request) => request.socket.destroy(),
      'The server aborted pending request': (request, response) =>
        response.write('half', () => request.socket.destroy()),
    };
    for (const [message, fault] of Object.entries(faults)) {
      answer = fault;
      expect(await rejection(send({ method: 'POST' }))).to.include({ unsent: false, message });
    }
  });

  it('repeats a GET, and nothing else, that meets a kept connection as its server closes it', async () => {
    const served = new WeakSet();
    let requests = 0;
    answer = (request, response) => {
      requests += 1;
      if (served.has(request.socket)) request.socket.destroy();
      else response.end();
      served.add(request.socket);
    };
    const own = { agent: { ...agent, http: new Agent({ keepAlive: true }) } };
    await send(own);
    expect([(await send(own)).status, requests]).to.deep.equal([200, 3]);
    for (const method of ['POST', 'PUT', 'DELETE'] as const) {
      await send(own);
      requests = 0;
      expect([(await rejection(send({ ...own, method })))['unsent'], requests]).to.deep.equal([false, 1]);
    }
  });

  it('leaves nothing on its signal and keeps its connection, however its answer is read', async () => {
    const own = { signal: new AbortController().signal, agent: { ...agent, http: new Agent({ keepAlive: true }) } };
    const sockets = new Set();
    answer = (request, response) => response.end(`connection ${sockets.add(request.socket).size}`);
    await send(own);
    await text((await openStream({ ...exchange(), ...own }, 60)).body);
    expect(String((await send(own)).body)).to.equal('connection 1');
    answer = (request) => request.socket.destroy();
    await rejection(send(own));
    expect(getEventListeners(own.signal, 'abort')).to.deep.equal([]);
  });

  it('follows no redirect, and keeps credentials out of its errors', async () => {
    const headers = { authorization: 'Bearer hunter2' };
    answer = (_request, response) => response.writeHead(307, { location: '/elsewhere' }).end();
    expect(await send({ headers })).to.include({ status: 307 });
    answer = (request) => request.socket.destroy();
    const error = await rejection(send({ method: 'PUT', headers, url: new URL('/?token=hunter2', url) }));
    expect(inspect(error, { depth: 8, showHidden: true })).not.to.contain('hunter2');
  });

  it('gives up on an answer that never begins or never ends, and when it is told to', async () => {
    for (const stall of [() => {}, (_request, response) => response.write('half')]) {
      answer = stall;
      expect(await rejection(send({}, 0.2))).to.include({ message: 'no answer within 0.2 s' });
    }
    const stop = new AbortController();
    answer = () => stop.abort();
    expect(await rejection(send({ signal: stop.signal }))).to.include({ unsent: false });
    answer = (_request, response) => response.write('half');
    const silent = openStream(exchange(), 0.2).then(({ body, failureOf }) =>
      text(body).catch((error) => Promise.reject(failureOf(error))),
    );
    expect(await rejection(silent)).to.include({ message: 'nothing was heard for 0.2 s' });
  });

  it('does not wait for a free connection beyond its time', async () => {
    const one = { ...agent, http: new Agent({ maxSockets: 1 }) };
    const stop = new AbortController();
    answer = () => {};
    const first = rejection(send({ agent: one, signal: stop.signal }));
    expect(await rejection(send({ agent: one }, 0.1))).to.include({ message: 'no answer within 0.1 s' });
    stop.abort();
    expect((await first).message, 'the first was still under way').to.contain('aborted');
  });

  it('takes a refusal that comes before an upload has ended, and never ends an upload whose source broke', async () => {
    const endless = new PassThrough();
    const broken = new PassThrough();
    for (const body of [endless, broken]) body.write('half');
    answer = (_request, response) => response.writeHead(403).end();
    expect(await send({ method: 'PUT', body: endless })).to.include({ status: 403 });

    let received!: Promise<string>;
    answer = (request) => {
      received = text(request).catch(() => 'cut off');
      return broken.destroy(new Error('broke'));
    };
    expect(await rejection(send({ method: 'PUT', body: broken }))).to.include({ message: 'broke' });
    expect(await received).to.equal('cut off');
  });
});
