import { spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { constants } from 'node:http2';
import { expect } from 'chai';
import { freePort } from '../../../hack/stack/ports.ts';
import { ConnectFixture } from '../../support/connect/fixture.ts';
import { GatewayProcess } from '../../support/connect/gateway.ts';
import { answer, openCall } from '../../support/connect/server-double.ts';
import { json } from '../../support/faults/fault-proxy.ts';
import { proxyApiServer } from '../../support/kubernetes/api-proxy.ts';
import { adminCredentials, objects } from '../../support/kubernetes/api-server.ts';
import { eventually } from '../../support/mocha/eventually.ts';
import { withOperator } from '../../support/mocha/hooks.ts';
import { builtCommand, kubectl, outrigger } from '../../support/processes/command.ts';
import { stack } from '../../support/processes/stack.ts';

describe('the Spark Connect proxies', () => {
  let fixture: ConnectFixture, endpoints: ConnectFixture['endpoints'], token: string;
  const gateway = new GatewayProcess();
  const operator = withOperator(
    ConnectFixture.create.bind(ConnectFixture),
    (fresh) => ([fixture, endpoints] = [fresh, fresh.endpoints]),
  );
  beforeEach(async () => {
    await endpoints.apply('sql');
    [token] = await Promise.all([
      endpoints.caller('notebook', 'sql', 'other'),
      endpoints.reaches('sql', 'READY'),
      gateway.start({ args: ['--log-level=debug'] }),
    ]);
  });
  after(() => gateway.stop());

  const call = (method: string, change: object = {}) =>
    openCall(
      `https://127.0.0.1:${gateway.port}`,
      method,
      { authorization: `Bearer ${token}`, 'x-outrigger-name': 'sql', ...change },
      gateway.ca,
    );
  const holders = async () =>
    Object.keys((await objects('Lease', fixture.name).get('sql-connect')).metadata.annotations ?? {});
  async function putToSleep() {
    await endpoints.edit('sql', { idleTimeoutSeconds: 1 });
    await endpoints.reaches('sql', 'IDLE');
    await endpoints.edit('sql', { idleTimeoutSeconds: 600 });
  }

  describe('the gateway', () => {
    it('fails only the one call whose server answers with what it cannot pass on', async () => {
      const running = call('ExecutePlan');
      await once(running.stream, 'response');
      fixture.server.methods['AnalyzePlan'] = (stream) => stream.respond({ ':status': 599 }, { endStream: true });
      expect(await call('AnalyzePlan').result()).to.include({
        code: 9,
        message: 'The answer was not gRPC, but HTTP status 599.',
      });
      expect([gateway.isRunning, running.stream.closed]).to.deep.equal([true, false]);
      running.stream.destroy();
    });

    it('logs a Lease that it cannot write, and is not ready while it is refused its reviews', async () => {
      const { proxy, kubeconfig } = await proxyApiServer();
      const forbidden = () => json({ message: 'It is forbidden.' }, 403);
      const probes = await freePort();
      await gateway.stop();
      proxy.on(/leases/, forbidden);
      await gateway.start({ args: [`--kubeconfig=${kubeconfig}`, `--health-probe-bind-address=127.0.0.1:${probes}`] });
      const readiness = async () => (await fetch(`http://127.0.0.1:${probes}/readyz`)).status;

      expect((await call('AnalyzePlan').result()).message).to.contain('It is forbidden.');
      await eventually(() => expect(gateway.log).to.contain('Lease could not be written').and.contain('A call failed'));
      expect(await readiness()).to.equal(200);
      proxy.on(/tokenreviews/, forbidden);
      await eventually(async () => expect(await readiness()).to.be.at.least(500));
      await gateway.stop();
      await proxy.close();
    });

    it('cuts a call to a server that has gone silent, once status names another', async () => {
      const silent = call('ExecutePlan');
      await once(silent.stream, 'response');
      await endpoints.edit('sql', { restartNonce: 1 });
      expect(await silent.result()).to.include({ code: 14 });
    });

    it("passes bytes, headers, trailers and cancellations on, with the server's token for the caller's", async () => {
      const bytes = randomBytes(3_000_000);
      const echoed = await call('Config', { 'x-trace': 'kept' }).result(bytes);
      expect([echoed.code, echoed.data.equals(bytes)]).to.deep.equal([0, true]);
      expect(await call('Config').result(''), 'a call with no message').to.include({ code: 0 });
      const [{ headers }] = fixture.server.calls as [ConnectFixture['server']['calls'][number]];
      expect(headers).to.include({
        authorization: `Bearer ${await fixture.serverToken('sql')}`,
        te: 'trailers',
        'x-trace': 'kept',
      });
      expect(JSON.stringify(headers)).not.to.contain(token).and.not.contain('x-outrigger');
      expect(gateway.log)
        .not.to.contain(token)
        .and.not.contain(await fixture.serverToken('sql'));

      const trailers = { 'grpc-status': '13', 'grpc-status-details-bin': 'AAEC' };
      fixture.server.methods['AnalyzePlan'] = (stream) => answer(stream.resume(), trailers).end();
      expect((await call('AnalyzePlan').result()).status).to.include(trailers);
      const [, flags] = await once(call('Unknown').stream.end(), 'response');
      expect(flags & constants.NGHTTP2_FLAG_END_STREAM).to.equal(1);

      const running = call('ExecutePlan');
      await once(running.stream, 'response');
      running.stream.destroy(new Error('cancelled'));
      await eventually(() => expect(fixture.server.calls.at(-1)!.stream.rstCode).to.equal(constants.NGHTTP2_CANCEL));

      const cut = call('ExecutePlan');
      await once(cut.stream, 'response');
      fixture.server.calls.at(-1)!.stream.session!.destroy();
      expect(await cut.result()).to.include({ code: 14 });
    });

    it('wakes nothing for a caller whom it refuses, nor for a release, and one server for fifty first calls', async () => {
      await putToSleep();
      const stranger = await endpoints.caller('stranger', 'other');
      const refusals: [string, object, number, string][] = [
        ['Config', { authorization: undefined }, 16, 'Put a Kubernetes token'],
        ['Config', { authorization: `Bearer ${token}x` }, 16, 'may have expired'],
        [
          'Config',
          { authorization: `Bearer ${stranger}` },
          7,
          'stranger may not create sparkconnects/connect for "sql"',
        ],
        ['Config', { 'x-outrigger-namespace': 'default' }, 7, 'in namespace "default"'],
        ['Config', { 'x-outrigger-name': '../sql' }, 3, 'Name a SparkConnect'],
        ['Config', { 'x-outrigger-name': 'other' }, 5, 'does not exist'],
        ['Config', { ':path': '/grpc.health.v1.Health/Check' }, 12, 'Only Spark Connect'],
        ['ReleaseSession', {}, 9, 'nothing to release'],
      ];
      for (const [method, change, code, words] of refusals) {
        const refused = await call(method, change).result();
        expect([refused.code, refused.message.includes(words)], refused.message).to.deep.equal([code, true]);
      }
      expect((await objects('Lease', fixture.name).get('sql-connect')).spec).to.deep.equal({});

      const results = await Promise.all(Array.from({ length: 50 }, (_, index) => call('Config').result(String(index))));
      expect(results.map(({ data }) => Number(data))).to.deep.equal(results.map((_, index) => index));
      expect(fixture.yarn.submissions).to.equal(2);
    });

    it('answers with the cause when a start fails, and refuses a suspended endpoint', async () => {
      await putToSleep();
      await endpoints.edit('sql', { template: { executor: { memory: '1t' } } });
      const failed = await call('Config').result();
      expect([failed.code, failed.message]).to.satisfy(
        ([code, text]) => code === 9 && /did not start. ExceedsClusterLimit: spec.template.executor.memory/.test(text),
        failed.message,
      );

      await endpoints.edit('sql', { suspend: true });
      expect(await call('Config').result()).to.include({
        code: 9,
        message: `SparkConnect ${fixture.name}/sql is suspended.`,
      });
    });

    it('reads no faster than its client does', async () => {
      let sent = 0;
      const piece = Buffer.alloc(65_536);
      fixture.server.methods['ExecutePlan'] = async (stream) => {
        for (answer(stream.resume()); sent < 100_000_000; sent += piece.length)
          if (!stream.write(piece)) await once(stream, 'drain');
        stream.end();
      };
      const slow = call('ExecutePlan');
      await once(slow.stream.end(), 'response');
      // The server has stalled once twenty other calls have gone through the same proxy, and it has sent no more.
      for (let before = -1; before !== sent;) {
        before = sent;
        for (let other = 0; other < 20; other++) await call('Config').result();
      }

      expect(sent).to.be.below(3_000_000);
      expect((await slow.result()).data).to.have.length(sent);
    });

    it('refuses calls past its limits, and takes a renewed certificate', async () => {
      await putToSleep();
      await gateway.stop();
      await gateway.start({ args: ['--max-calls=2', '--max-held-calls=1'] });
      fixture.reportedPort = undefined;
      const held = call('ExecutePlan');
      await endpoints.reaches('sql', 'STARTING');
      expect((await call('Config').result()).message).to.contain('holds 1 calls');
      fixture.reportedPort = fixture.server.port;
      await once(held.stream, 'response');
      const second = call('ExecutePlan');
      await once(second.stream, 'response');
      expect(await call('Config').result()).to.include({
        code: 8,
        message: 'The proxy has 2 calls open, which is its limit.',
      });

      for (const { stream } of [held, second]) stream.destroy();
      await gateway.issueCertificate();
      await eventually(async () => expect(await call('Config').result()).to.include({ code: 0 }));
      await gateway.stop();
    });

    it('leaves a share of its calls to other namespaces', async () => {
      await gateway.stop();
      await gateway.start({ args: ['--max-calls=5'] });
      const open = Array.from({ length: 4 }, () => call('ExecutePlan'));
      await Promise.all(open.map(({ stream }) => once(stream, 'response')));
      expect((await call('Config').result()).message).to.contain(`"${fixture.name}" has its whole share`);
      const other = { authorization: `Bearer ${adminCredentials().token}`, 'x-outrigger-namespace': 'default' };
      expect((await call('Config', other).result()).message).to.equal('SparkConnect default/sql does not exist.');
      for (const { stream } of open) stream.destroy();
      await gateway.stop();
    });

    it('keeps the server awake while it is itself away under a query, and lets it sleep once that is over', async () => {
      const running = call('ExecutePlan');
      await once(running.stream, 'response');
      await endpoints.edit('sql', { idleTimeoutSeconds: 1 });
      await Promise.all([gateway.stop(), operator.crash()]);
      await operator.start({ args: ['--log-level=debug'] });
      await operator.passesOver('SparkConnect', fixture.name, 'sql', Date.now() + 3000);
      expect([(await endpoints.status('sql')).state, (await holders()).length]).to.deep.equal(['READY', 1]);

      await gateway.start({ args: ['--log-level=debug'] });
      expect(String((await call('ReattachExecute').result()).data)).to.equal('rest');
      await eventually(async () => expect(await holders()).to.deep.equal([]), 120);
      await endpoints.reaches('sql', 'IDLE');
      expect(fixture.yarn.submissions).to.equal(1);
    });

    it('ends an open call whose right is withdrawn, and takes no new one (slow)', async () => {
      const running = call('ExecutePlan');
      await once(running.stream, 'response');
      await kubectl(['delete', 'rolebinding', 'notebook', '-n', fixture.name]);

      expect(await running.result()).to.include({ code: 7 });
      expect(await call('Config').result()).to.include({ code: 7 });
    });
  });

  describe('outrigger connect', () => {
    const connect = (words: string[], env = {}) => outrigger(['connect', '-n', fixture.name, ...words], { env });

    it("wakes the endpoint, ends with the command's exit code, and leaves no hold on the Lease", async () => {
      await putToSleep();
      const { code, stdout, stderr } = await connect([
        'sql',
        '--',
        'sh',
        '-c',
        'echo "$SPARK_REMOTE" "$0"; exit 7',
        '--port',
      ]);

      expect([code, await holders()]).to.deep.equal([7, []]);
      expect(stdout).to.match(/^sc:\/\/localhost:\d+\/;token=[0-9a-f]{48} --port\n$/);
      expect(stderr).to.contain('Waiting for sql.');
      expect(await connect(['sql', '--', 'no-such-program'])).to.include({ code: 127 });
      expect(await connect(['other', '--', 'true'])).to.include({
        code: 1,
        stderr: `outrigger: SparkConnect ${fixture.name}/other does not exist.\n`,
      });
    });

    it('prints the line to export, serves only callers with its secret, and ends when interrupted', async () => {
      const child = spawn(process.execPath, [builtCommand, 'connect', 'sql', '-n', fixture.name], {
        env: { ...process.env, ...stack.environment },
      });
      const [, port, secret] = /^export SPARK_REMOTE='sc:\/\/localhost:(\d+)\/;token=(\w+)'\n$/.exec(
        String(await once(child.stdout, 'data')),
      )!;
      const local = (given: string) =>
        openCall(`http://localhost:${port}`, 'Config', { authorization: `Bearer ${given}` }).result('echo');

      expect([(await local(secret!)).code, (await local(await fixture.serverToken('sql'))).code]).to.deep.equal([
        0, 16,
      ]);
      child.kill('SIGINT');
      expect(await once(child, 'exit')).to.deep.equal([0, null]);
    });

    it('goes through a gateway when told to, and sends its token only to one that it can verify', async () => {
      const env = { OUTRIGGER_GATEWAY: `localhost:${gateway.port}` };
      const from = gateway.log.length;
      expect((await connect(['sql', '--', 'true'], env)).stderr).to.match(/cannot be reached: .*certificate/);
      expect((await connect(['sql', '--gateway=http://localhost:1', '--', 'true'])).stderr).to.contain('only over TLS');
      expect(gateway.log.slice(from)).to.equal('');

      expect(await connect(['sql', '--gateway-ca', gateway.file('ca'), '--', 'true'], env)).to.include({ code: 0 });
      expect(gateway.log.slice(from)).to.contain('"method":"WakeUp"');
    });
  });
});
