import { expect } from 'chai';
import { got } from 'got';
import { HadoopConfiguration } from '../../controller/clients/hadoop/configuration.ts';
import { plainHadoop } from '../../hack/stack/stack.ts';
import { pythonScript } from '../support/fixtures/jobs.ts';
import { eventually } from '../support/mocha/eventually.ts';
import { withOperator } from '../support/mocha/hooks.ts';
import { stack } from '../support/processes/stack.ts';
import { hadoopFiles, yarn } from '../support/yarn/cluster.ts';
import { requests, YarnFixture } from '../support/yarn/fixture.ts';

describe('two ResourceManagers and two NameNodes', () => {
  let fixture: YarnFixture;
  withOperator(
    () => new YarnFixture(),
    (fresh) => (fixture = fresh),
    { ...plainHadoop, kind: 'highly available' },
  );

  // The proxies stand in front of the masters "a", which are listed first.
  const active = { hdfsAdmin: 'a', yarnAdmin: 'a' };
  const activate = (master: keyof typeof active, to: string) => {
    if (active[master] !== to) stack.hadoop.failOver(master, { from: active[master], to });
    active[master] = to;
  };
  const setting = (name: string) =>
    new HadoopConfiguration(
      new Map(Object.entries(hadoopFiles()).map(([file, text]) => [file, Buffer.from(text)])),
    ).get(name);
  const job = {
    ...pythonScript(
      'from pyspark import SparkContext\nprint("sum", SparkContext().range(3, numSlices=1).map(lambda n: print("seen", n, flush=True) or n).sum())',
    ),
    yarn: {},
    executor: { instances: 1 },
  };

  beforeEach(() => {
    activate('hdfsAdmin', 'a');
    activate('yarnAdmin', 'a');
  });

  it('give one run and its result when both fail over in the middle of the submission', async () => {
    const staged = fixture.nameNode.once(/sparkStaging.*op=CREATE/, () => {
      activate('hdfsAdmin', 'b');
      return 'pass';
    });
    const sent = fixture.resourceManager.once(requests.submit, async (_request, forward) => {
      await forward();
      await eventually(async () => expect((await fixture.runs())[0].state).to.equal('ACCEPTED'));
      activate('yarnAdmin', 'b');
      return 'drop';
    });
    await fixture.apply('job', { ...job, yarn: { queue: 'parked' } });
    await Promise.all([staged, sent]);
    await fixture.reaches('job', 'SUBMITTED');
    await fixture.applications.patch('job', { spec: { yarn: { queue: 'default' } } });
    await fixture.reaches('job', 'COMPLETED');
    expect(await fixture.runs()).to.have.length(1);
  });

  it('take a submission that meets a standby, hold its state while neither is active, and land a kill that meets a failover', async () => {
    void fixture.resourceManager.once(requests.submit, () => {
      activate('yarnAdmin', 'b');
      return 'pass';
    });
    const id = await fixture.park('job');
    await eventually(async () => expect((await yarn.application(id)).state).to.equal('ACCEPTED'));
    stack.hadoop.failOver('yarnAdmin', { from: 'b' });
    expect((await fixture.reaches('job', 'ClusterUnreachable')).applicationState).to.include({ state: 'SUBMITTED' });
    stack.hadoop.failOver('yarnAdmin', { to: (active.yarnAdmin = 'a') });
    await fixture.reaches('job', 'Queued');
    const kill = new RegExp(`^PUT .*/${id}/state`);
    const killed = fixture.resourceManager.once(kill, () => {
      activate('yarnAdmin', 'b');
      return 'pass';
    });
    await Promise.all([killed, fixture.remove('job')]);
    expect((await fixture.runs()).map((run) => `${run.id} ${run.state}`)).to.deep.equal([`${id} KILLED`]);
  });

  it('stage a run past a first NameNode that is an Observer', async () => {
    activate('hdfsAdmin', 'b');
    stack.hadoop.run('hdfsAdmin', ['-transitionToObserver', 'a']);
    try {
      // An edit of the policy makes a new client, which begins with the first address.
      await fixture.targets.patch(fixture.name, { spec: { policy: { queues: ['parked'] } } });
      await fixture.targetReaches('Connected');
      await fixture.park('job');
      await fixture.remove('job');
    } finally {
      stack.hadoop.failOver('hdfsAdmin', { from: 'a' });
    }
    expect(fixture.nameNode.seen(/^PUT/)).not.to.deep.equal([]);
  });

  it('run a job staged through HttpFS, whose aggregated logs are read after YARN has forgotten it', async () => {
    const port = /httpfs.http.port<\/name><value>(\d+)/.exec(hadoopFiles()['httpfs-site.xml']!)![1];
    await fixture.targets.patch(fixture.name, {
      spec: { yarn: { endpoints: { webHdfs: [`http://127.0.0.1:${port}`] } } },
    });
    await fixture.targetReaches('Connected');
    await fixture.apply('job', job);
    const { run } = await fixture.reaches('job', 'COMPLETED');
    // The readiness check may have asked for its one made-up path before the target was changed.
    expect(fixture.nameNode.seen(/(?<!\/no\/such\/file\?)op=CREATE/)).to.deep.equal([]);
    expect(run.yarn.logServer).to.contain(setting('yarn.timeline-service.webapp.address'));
    const onNode = `${run.yarn.driverNode}/ws/v1/node/containers/${run.yarn.driverContainer}/logs/stdout`;
    await eventually(async () => {
      await fixture.park('filler').then(() => fixture.remove('filler'));
      expect((await fixture.runs()).map(({ id }) => id)).not.to.include(run.id);
    });
    await eventually(async () =>
      expect((await got(onNode, { throwHttpErrors: false, followRedirect: false })).statusCode).not.to.equal(200),
    );
    expect(await fixture.logs('job')).to.equal('sum 3\n');
    expect(await fixture.logs('job', '--executor', '1', '--stderr')).to.contain('seen 2');
  });
});
