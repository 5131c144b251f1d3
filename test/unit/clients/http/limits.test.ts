import { once } from 'node:events';
import { createServer, type ServerResponse } from 'node:http';
import { gzipSync } from 'node:zlib';
import { expect } from 'chai';
import { ContainerLog } from '../../../../controller/clients/hadoop/container-log.ts';
import { ResourceManager } from '../../../../controller/clients/hadoop/resource-manager.ts';
import { HadoopSession } from '../../../../controller/clients/hadoop/session.ts';
import { HttpClient } from '../../../../controller/clients/http/client.ts';
import { nested } from '../../../support/fixtures/awkward-text.ts';
import { rejection } from '../../../support/mocha/eventually.ts';

describe('a reply that is too much', () => {
  let answer: (response: ServerResponse) => void, url: string, sent: number;
  const server = createServer((_request, response) => answer(response));
  const session = new HadoopSession(new HttpClient(), { user: 'spark', isKerberos: false });
  const report = () => rejection(new ResourceManager(session, [url]).report('application_1_1', 'spark'));
  before(async () => {
    await once(server.listen(0, '127.0.0.1'), 'listening');
    url = `http://127.0.0.1:${(server.address() as { port: number }).port}`;
  });
  after(() => server.close().closeAllConnections());

  function endless(response: ServerResponse) {
    const pour = () => {
      sent += 2 ** 16;
      response.write(Buffer.alloc(2 ** 16, ' '), (error) => error || pour());
    };
    sent = 0;
    pour();
  }

  it('is cut off at its limit if it never ends', async () => {
    answer = endless;
    expect((await report()).message).to.contain('answered with more than 16 MiB');
    expect(sent).to.be.below(64 * 2 ** 20);
  });

  it('is not unpacked beyond it', async () => {
    answer = (response) =>
      response.writeHead(200, { 'content-encoding': 'gzip' }).end(gzipSync(Buffer.alloc(2 ** 26, ' ')));
    expect((await report()).message).to.match(/more than 16 MiB|makes no sense/);
  });

  it('is given up if it only drips', async () => {
    answer = (response) => {
      const dripping = setInterval(() => response.write(' '), 20);
      response.on('close', () => clearInterval(dripping));
    };
    expect((await rejection(session.http.send({ url: new URL(url), timeoutSeconds: 0.2 }))).message).to.contain(
      'did not answer',
    );
  });

  it('makes no sense if it is nested without end', async () => {
    answer = (response) => response.end(`{"app":${nested('[', ']', 500_000)}}`);
    expect((await report()).message).to.contain('makes no sense');
  });

  it('is refused if it is a whole huge log where its end was asked for', async () => {
    answer = endless;
    const log = new ContainerLog(session, { container: 'container_1', node: url, logServers: [] });
    expect((await rejection(log.tail('stderr', 2 ** 16, 60))).message).to.contain('answered with more than 1.2 MiB');
  });
});
