import { expect } from 'chai';
import { parsed } from '../support/faults/fault-proxy.ts';
import { eraseResourceManagerStore, outage } from '../support/faults/outages.ts';
import { javaJob, pythonScript } from '../support/fixtures/jobs.ts';
import { withOperator } from '../support/mocha/hooks.ts';
import { stack } from '../support/processes/stack.ts';
import { yarn } from '../support/yarn/cluster.ts';
import { requests, YarnFixture } from '../support/yarn/fixture.ts';

describe('a failure on YARN', () => {
  let fixture: YarnFixture;
  const operator = withOperator(
    () => new YarnFixture(),
    (fresh) => (fixture = fresh),
  );

  beforeEach(
    () =>
      (fixture.baseSpec = {
        executor: { instances: 1 },
        sparkConf: { 'spark.scheduler.minRegisteredResourcesRatio': '0' },
      }),
  );

  const failure = async (name: string) => {
    const status = await fixture.reaches(name, 'FAILED');
    expect(status.driverInfo.logAddress).to.contain('/containerlogs/');
    expect(await yarn.attempts(status.run.id), 'attempts').to.have.length(1);
    return { ...status.failure, message: status.applicationState.errorMessage };
  };

  it('names a missing class, and gives a thrown exception with its cause, from one attempt', async () => {
    await fixture.apply('missing', { ...(await javaJob(fixture)), mainClass: 'com.example.Nonesuch' });
    await fixture.apply('thrown', { ...(await javaJob(fixture)), arguments: ['throw'] });
    const missing = await failure('missing');
    const thrown = await failure('thrown');
    expect(missing).to.include({ reason: 'DriverFailed', exitCode: 13 });
    expect(missing.message).to.contain('ClassNotFoundException: com.example.Nonesuch');
    expect(thrown).to.include({
      reason: 'DriverFailed',
      exitCode: 15,
      message:
        'Exit code 15: the program threw an exception. java.lang.IllegalStateException: the ledger does not balance (caused by: java.io.IOException: row 7 is short)',
    });
    await fixture.expectNothingLeft();
  });

  it("gives a script's exception with its secret masked, and a script's own exit status", async () => {
    await fixture.secrets.create('db', { stringData: { LOGIN: 'hunter2-marker-value' } });
    await fixture.apply('raises', {
      ...pythonScript('import os\nraise ValueError("refused " + os.environ["LOGIN"])'),
      driver: { envFrom: [{ secretRef: { name: 'db' } }] },
    });
    await fixture.apply(
      'exits',
      pythonScript('from pyspark import SparkContext\nSparkContext()\nraise SystemExit(11)'),
    );
    const raises = await failure('raises');
    expect(raises.message).to.contain('ValueError: refused [redacted]');
    expect(raises.logTail).to.contain('Traceback');
    expect(await failure('exits')).to.include({ reason: 'DriverFailed', exitCode: 11 });
    expect(
      JSON.stringify([await fixture.status('raises'), await fixture.events('raises'), operator.log]),
    ).not.to.contain('hunter2');
    expect(await fixture.logs('raises')).to.contain('hunter2-marker-value');
  });

  it('tells a memory kill, and a Spark that is not where the target says', async () => {
    await fixture.apply('greedy', {
      ...pythonScript('import time\nhoard = b"x" * 1500 * 2**20\ntime.sleep(120)'),
      driver: { memory: 512 },
    });
    const greedy = await failure('greedy');
    expect(greedy).to.include({ reason: 'DriverOutOfMemory', exitCode: -104 });
    expect(greedy.message).to.contain('spec.driver.memoryOverhead').and.contain('physical memory');
    await fixture.targets.patch(fixture.name, { spec: { spark: [{ version: '4.1.4', home: '/no/spark' }] } });
    await fixture.targetReaches('Connected');
    await fixture.apply('homeless', pythonScript('pass'));
    expect(await failure('homeless')).to.include({ reason: 'LaunchFailed' });
  });

  it('leaves the outcome unknown when the node is lost, and YARN starts no second driver (slow) (exclusive)', async () => {
    await fixture.apply(
      'job',
      pythonScript('import time\nfrom pyspark import SparkContext\nSparkContext()\ntime.sleep(90)'),
    );
    await fixture.reaches('job', 'RUNNING');
    await stack.daemons.stop('nodemanager', 'SIGKILL');
    try {
      const lost = await failure('job');
      expect(lost).to.include({ reason: 'OutcomeUnknown', exitCode: -100 });
      expect(lost.message).to.contain("lost the driver's node");
    } finally {
      await stack.hadoop.startDaemons({ nodemanager: [] });
    }
  });

  it('does not send again after a crash just after sending and a ResourceManager that has forgotten (exclusive)', async () => {
    const crashed = fixture.resourceManager.once(requests.submit, async (_request, forward) => {
      await forward();
      await operator.crash();
      return 'drop';
    });
    await fixture.apply('job', { ...pythonScript('pass'), yarn: { queue: 'parked' } });
    const id = parsed(await crashed)['application-id'];
    await outage('resourcemanager', 'kill', eraseResourceManagerStore);
    await operator.start();
    const { applicationState, run } = await fixture.reaches('job', 'OutcomeUnknown');
    expect(applicationState.errorMessage).to.contain('has restarted');
    expect(run).to.include({ id, sends: 1 });
    expect(await fixture.runs()).to.deep.equal([]);
    await fixture.expectNothingLeft();
  });
});
