import { expect } from 'chai';
import { got } from 'got';
import { freePort } from '../../../hack/stack/ports.ts';
import { ConnectFixture } from '../../support/connect/fixture.ts';
import { proxyApiServer } from '../../support/kubernetes/api-proxy.ts';
import { objects } from '../../support/kubernetes/api-server.ts';
import { argoCd, kstatus } from '../../support/kubernetes/gitops.ts';
import { eventually, rejection } from '../../support/mocha/eventually.ts';
import { withOperator } from '../../support/mocha/hooks.ts';
import { kubectl, outrigger } from '../../support/processes/command.ts';

describe('a SparkConnect', () => {
  let fixture: ConnectFixture, endpoints: ConnectFixture['endpoints'];
  const operator = withOperator(
    ConnectFixture.create.bind(ConnectFixture),
    (fresh) => ([fixture, endpoints] = [fresh, fresh.endpoints]),
  );
  const health = async (name: string) => {
    const object = await endpoints.objects.get(name);
    return `${kstatus(object)} ${argoCd.health(object).status}`;
  };
  const cli = (...words: string[]) => outrigger([...words, '-n', fixture.name]);

  it('starts when created, sleeps, is suspended and resumed, and tells its tools of each', async () => {
    const port = await freePort();
    await operator.stop();
    await operator.start({ args: [`--metrics-bind-address=:${port}`] });
    fixture.reportedPort = undefined;
    await endpoints.apply('sql');
    await endpoints.reaches('sql', 'STARTING');
    expect(await health('sql')).to.equal('InProgress Progressing');
    fixture.reportedPort = fixture.server.port;
    expect(await endpoints.reaches('sql', 'READY')).to.include({ address: `127.0.0.1:${fixture.server.port}` });
    expect(await health('sql')).to.equal('Current Healthy');
    expect(await kubectl(['get', 'sparkconn', '-n', fixture.name])).to.match(/sql +READY +Serving +test-\w+ +2 /);
    expect(await fixture.logs('sql')).to.equal('the log\n');

    await endpoints.edit('sql', { idleTimeoutSeconds: 1 });
    await endpoints.reaches('sql', 'IDLE');
    expect([fixture.liveRuns(), await fixture.applications.list(), await health('sql')]).to.deep.equal([
      [],
      [],
      'Current Healthy',
    ]);
    expect((await cli('logs', 'sql')).stderr).to.contain('has no server, and so no log. Idle');
    await cli('suspend', 'sparkconnect/sql');
    await endpoints.reaches('sql', 'SUSPENDED');
    expect(await health('sql')).to.equal('Current Suspended');
    await endpoints.edit('sql', {
      idleTimeoutSeconds: 0,
      suspend: argoCd.act(await endpoints.objects.get('sql'), 'resume').spec.suspend ?? null,
    });
    await endpoints.reaches('sql', 'READY');

    await eventually(async () =>
      expect((await fixture.events('sql')).map(({ reason }) => reason.replace('SparkConnect', ''))).to.have.members([
        'Starting',
        'Ready',
        'Idle',
        'Suspended',
        'Starting',
        'Ready',
      ]),
    );
    expect(
      (await got(`http://127.0.0.1:${port}/metrics`).text()).replaceAll(fixture.name, 'T').split('\n'),
    ).to.include.members([
      'outrigger_connect_endpoints{target="T",state="READY"} 1',
      'outrigger_connect_starts_total{target="T",reason="Resumed"} 1',
      'outrigger_connect_start_duration_seconds_count{target="T"} 2',
    ]);
    await endpoints.objects.delete('sql');
    await eventually(async () => expect([fixture.liveRuns(), await fixture.secrets.list()]).to.deep.equal([[], []]));
  });

  it('keeps its server through an edit, and starts the edited one with a new token at a new restartNonce', async () => {
    await endpoints.apply('sql');
    const { server } = await endpoints.reaches('sql', 'READY');
    const token = await fixture.serverToken('sql');
    await endpoints.edit('sql', { template: { executor: { memory: '2g' } } });
    expect((await endpoints.reaches('sql', 'READY')).server).to.deep.equal(server);

    await cli('rerun', 'sparkconn/sql');
    await endpoints.reaches('sql', 'READY');
    expect((await fixture.applications.list()).map(({ spec }) => spec.executor)).to.deep.equal([{ memory: '2g' }]);
    expect(fixture.liveRuns()).to.have.length(1);
    expect(await fixture.serverToken('sql')).not.to.equal(token);
    const visible = [
      operator.log,
      await endpoints.objects.list(),
      await fixture.applications.list(),
      await fixture.events('sql'),
    ];
    expect(JSON.stringify(visible))
      .not.to.contain(token)
      .and.not.contain(await fixture.serverToken('sql'));
  });

  it('starts a server that has died again, and says why it died', async () => {
    await endpoints.apply('sql');
    await endpoints.reaches('sql', 'READY');
    fixture.yarn.end(fixture.liveRuns()[0]!.id, 'KILLED', 'KILLED');

    const waiting = await endpoints.reaches('sql', 'ServerEnded');
    expect(waiting).to.include({ state: 'STARTING' }).and.not.have.property('address');
    expect(waiting.lastFailure).to.include({ reason: 'KilledExternally', streak: 1 });
    const { server } = await endpoints.reaches('sql', 'READY');
    expect([server.startTime >= waiting.nextStartTime, fixture.yarn.submissions]).to.deep.equal([true, 2]);
  });

  it('is refused on Spark 3 with the reason, and starts as soon as it is mended', async () => {
    await endpoints.apply('old', { template: { sparkVersion: '3.5' } });
    const { lastFailure } = await endpoints.reaches('old', 'FAILED');
    expect(lastFailure.message).to.match(/^spec.template.sparkVersion: .*Spark 4.0 or later, and this is 3.5.7/);
    expect(await health('old')).to.equal('Failed Degraded');

    await endpoints.edit('old', { template: { sparkVersion: null } });
    await endpoints.reaches('old', 'READY');
  });

  it("takes no port outside the target's range from the job, and fails at its deadline", async () => {
    fixture.reportedPort = fixture.server.port - 1;
    await endpoints.apply('sly', { startDeadlineSeconds: 3 });

    expect(await endpoints.reaches('sly', 'StartDeadlineExceeded'))
      .to.include({ state: 'FAILED' })
      .and.not.have.property('address');
    await eventually(() => expect(fixture.liveRuns()).to.deep.equal([]));
  });

  it("overwrites no Secret of someone else's, and gives no application the key (exclusive)", async () => {
    await fixture.secrets.create('sql-connect-token', { stringData: { token: 'mine' } });
    await endpoints.apply('sql');
    expect((await endpoints.reaches('sql', 'CreateRefused')).lastFailure.message).to.contain("is not this endpoint's");
    expect(await fixture.serverToken('sql')).to.equal('mine');

    await fixture.targets.patch(fixture.name, { spec: { namespaces: { names: ['*'] } } });
    const beside = objects('SparkApplication', 'outrigger-system');
    const workspace = [{ secret: { name: 'outrigger-connect-key' } }];
    await beside.create(fixture.name, {
      spec: { target: fixture.name, mainApplicationFile: 'local:///a.py', workspace },
    });
    await eventually(async () =>
      expect((await beside.get(fixture.name)).status.failure.reason).to.equal('PolicyViolation'),
    );
    await beside.delete(fixture.name);
  });

  it('may set neither its token nor its binding, by the API server and by validate alike', async () => {
    const templates = [
      { sparkConf: { 'spark.connect.grpc.binding.port': '22' } },
      {
        sparkConfFrom: [
          { name: 'spark.connect.authenticate.token', valueFrom: { secretKeyRef: { name: 'a', key: 'b' } } },
        ],
      },
      { driver: { env: [{ name: 'SPARK_CONNECT_AUTHENTICATE_TOKEN', value: 'a' }] } },
    ];
    const validate = (template: object) =>
      outrigger(['validate', '-f', '-'], {
        input: JSON.stringify({
          apiVersion: 'outrigger.dev/v1',
          kind: 'SparkConnect',
          metadata: { name: 'a' },
          spec: { template },
        }),
      });
    for (const template of templates) {
      expect((await rejection(endpoints.apply('own', { template }))).message).to.contain('set at each start');
      expect((await validate(template)).stderr).to.contain('set at each start');
    }
    expect((await validate({ sparkVersion: '3.5' })).stderr).to.contain(
      'spec.template.sparkVersion: a Spark Connect server needs',
    );
    expect((await validate({})).stdout).to.contain('1 resource is valid');
  });

  it('keeps its server for a call that arrives just as it is put to sleep, even one that the watch has not shown', async () => {
    const { proxy, kubeconfig } = await proxyApiServer();
    await operator.stop();
    proxy.on(/^GET .*\/leases\?.*watch=/, () => 'hang');
    await operator.start({ args: ['--kubeconfig', kubeconfig] });
    await endpoints.apply('sql');
    const { server } = await endpoints.reaches('sql', 'READY');
    const call = {
      metadata: { annotations: { 'calls.outrigger.dev/a.b': '1' } },
      spec: { renewTime: '2030-01-01T00:00:00.000000Z' },
    };
    await objects('Lease', fixture.name).patch('sql-connect', call);
    await endpoints.edit('sql', { idleTimeoutSeconds: 1 });

    await eventually(async () => expect(await endpoints.reaches('sql', 'READY')).not.to.have.property('idleSince'));
    expect((await endpoints.status('sql')).server).to.deep.equal(server);
    await operator.stop();
    await proxy.close();
  });

  it("is served though another namespace's SparkConnects are forbidden (exclusive)", async () => {
    const { proxy, kubeconfig } = await proxyApiServer();
    await operator.stop();
    proxy.on(/namespaces\/default\/sparkconnects/, () => ({ status: 403, body: 'forbidden' }));
    await operator.start({ args: ['--kubeconfig', kubeconfig, `--namespaces=default,${fixture.name}`] });
    await endpoints.apply('sql');

    await endpoints.reaches('sql', 'READY');
    expect(operator.log).to.contain('not served until');
    await operator.stop();
    await proxy.close();
  });

  it('is not needed by the operator, which runs applications where its CRD or rights are missing', async () => {
    const { proxy, kubeconfig } = await proxyApiServer();
    await operator.stop();
    proxy.on(/sparkconnects/, () => ({ status: 404, body: 'not found' }));
    proxy.on(/leases/, () => ({ status: 403, body: 'forbidden' }));
    await operator.start({ args: ['--kubeconfig', kubeconfig] });
    await fixture.apply('job');

    await fixture.reaches('job', 'RUNNING');
    expect(operator.log).to.contain('not served until').and.not.contain('"level":"error"');
    await operator.stop();
    await proxy.close();
  });
});
