import { expect } from 'chai';
import { serve } from '../support/faults/file-server.ts';
import { pythonScript } from '../support/fixtures/jobs.ts';
import { objects } from '../support/kubernetes/api-server.ts';
import { eventually } from '../support/mocha/eventually.ts';
import { withOperator } from '../support/mocha/hooks.ts';
import { kubectl } from '../support/processes/command.ts';
import { yarn } from '../support/yarn/cluster.ts';
import { YarnFixture } from '../support/yarn/fixture.ts';

describe('the life cycle of real jobs', () => {
  let fixture: YarnFixture;
  withOperator(
    () => new YarnFixture(),
    (fresh) => (fixture = fresh),
  );

  it('moves a run between queues under its id, retries it when it fails, and suspends and resumes it (slow)', async () => {
    const orders = ['fail', 'hang', 'succeed'];
    const orderer = await serve(() => orders.shift());
    const program = `import time, urllib.request\nfrom pyspark import SparkContext\nSparkContext()\norder = urllib.request.urlopen("${orderer.url}").read()\nassert order != b"fail"\ntime.sleep(900 if order == b"hang" else 0)`;
    const sparkConf = { 'spark.scheduler.minRegisteredResourcesRatio': '0' };
    const id = await fixture.park('job', {
      ...pythonScript(program),
      sparkConf,
      executor: { instances: 1 },
      restartPolicy: { type: 'OnFailure', onFailureRetries: 1, onFailureRetryInterval: 1 },
    });
    await fixture.applications.patch('job', { spec: { yarn: { queue: 'default' } } });
    await eventually(() => expect(orders).to.deep.equal(['succeed']));
    expect((await yarn.application(id)).queue).to.equal('root.default');
    await fixture.applications.patch('job', { spec: { suspend: true } });
    await fixture.reaches('job', 'SUSPENDED');
    await fixture.applications.patch('job', { spec: { suspend: false } });
    const { history, usage, executionAttempts } = await fixture.reaches('job', 'COMPLETED').finally(orderer.close);
    expect([history[0].id, history.map(({ reason }) => reason), executionAttempts]).to.deep.equal([
      id,
      ['DriverFailed', 'Suspending', 'Completed'],
      3,
    ]);
    expect(Math.min(usage.memorySeconds, usage.vcoreSeconds)).to.be.above(0);
    await fixture.expectNothingLeft();
  });

  it('runs two ticks of the scheduled example, each of which knows its time (slow) (exclusive)', async () => {
    const schedules = objects('ScheduledSparkApplication', fixture.name);
    await kubectl(['apply', '-n', fixture.name, '-f', 'examples/scheduled.yaml']);
    const names = await eventually(async () => {
      const { pastSuccessfulRunNames } = (await schedules.get('clock')).status;
      expect(pastSuccessfulRunNames).to.have.length.of.at.least(2);
      return pastSuccessfulRunNames.slice(0, 2);
    });
    await schedules.patch('clock', { spec: { suspend: true } });
    for (const name of names)
      expect(await fixture.logs(name)).to.equal(
        `Tick ${new Date(Number(name.split('-')[1]) * 1000).toISOString().replace('.000', '')}\n`,
      );
    await schedules.delete('clock');
  });
});
