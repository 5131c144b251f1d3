import { expect } from 'chai';
import { condition } from '../support/kubernetes/api-server.ts';
import { eventually } from '../support/mocha/eventually.ts';
import { withOperator } from '../support/mocha/hooks.ts';
import { kubectl } from '../support/processes/command.ts';
import { YarnFixture } from '../support/yarn/fixture.ts';

describe('status', () => {
  let fixture: YarnFixture;
  const operator = withOperator(
    () => new YarnFixture(),
    (fresh) => (fixture = fresh),
  );

  const report = (fields: object) => fixture.rewriteReports((real) => ({ ...real, ...fields }));

  it("shows YARN's reason for a queued run, and is left alone while only its time and figures change", async () => {
    // The real reason changes when other tests' runs leave the queue, so its first wording is kept.
    let first = '';
    let reports = 0;
    fixture.rewriteReports((real) => {
      if (real.diagnostics.includes('Details')) first ||= real.diagnostics;
      return { ...real, diagnostics: first.replaceAll(/\d+/g, String(++reports)) };
    });
    await fixture.park('job');
    await eventually(async () =>
      expect((await fixture.status('job')).applicationState.errorMessage).to.match(/^Application is (Activated|added)/),
    );
    await fixture.pollsPass(2);
    const before = await fixture.applications.get('job');
    await fixture.pollsPass();
    expect(await fixture.applications.get('job')).to.deep.equal(before);
  });

  it('goes through its states with one Event each, and shows them in kubectl', async () => {
    const id = await fixture.park('job');
    report({ state: 'RUNNING', finalStatus: 'SUCCEEDED', runningContainers: 3, trackingUrl: `http://proxy/${id}/` });
    const running = await fixture.reaches('job', 'RUNNING');
    expect(running.executors).to.deep.equal({ running: 2, wanted: 2 });
    expect(running.driverInfo.webUIAddress).to.equal(`http://proxy/${id}/`);
    await fixture.pollsPass(2);
    expect(await kubectl(['get', 'sparkapp', '-n', fixture.name])).to.match(
      new RegExp(`job +RUNNING +Running +${fixture.name} +2 +1 `),
    );
    report({ state: 'FINISHED', finalStatus: 'SUCCEEDED', finishedTime: Date.parse('2020-01-01T00:00:00Z') });
    await kubectl(['wait', '-n', fixture.name, 'sparkapp/job', '--for=condition=Finished', '--timeout=60s']);
    expect(await fixture.status('job')).to.include({ terminationTime: '2020-01-01T00:00:00Z' });
    const transitions = ['SparkApplicationSubmitted', 'SparkDriverRunning', 'SparkApplicationCompleted'];
    await eventually(async () =>
      expect((await fixture.events('job')).map(({ reason }) => reason)).to.have.members(transitions),
    );
  });

  it('does not take an end time from a cluster whose clock is ahead', async () => {
    await fixture.park('job');
    report({ state: 'FINISHED', finalStatus: 'SUCCEEDED', finishedTime: Date.now() + 86_400_000 });
    expect(Date.parse((await fixture.reaches('job', 'COMPLETED')).terminationTime)).to.be.at.most(Date.now());
  });

  it('stays small and gets its final state with 20,000 executors and 2 MB of diagnostics', async () => {
    const noise = Object.fromEntries(Array.from({ length: 50 }, (_, index) => [`${'<é>'.repeat(300)}${index}`, 'x']));
    await fixture.park('job', { sparkConf: noise });
    for (const runningContainers of [20_001, 2, 20_001]) {
      report({ state: 'RUNNING', runningContainers, trackingUrl: `http://proxy/${'&'.repeat(50_000)}` });
      await eventually(async () =>
        expect((await fixture.status('job')).executors.running).to.equal(runningContainers - 1),
      );
    }
    report({ state: 'FINISHED', finalStatus: 'FAILED', diagnostics: '<\u0001🎉'.repeat(400_000) });
    await fixture.reaches('job', 'FAILED');
    const stored = await kubectl([
      'get',
      '--raw',
      `/apis/outrigger.dev/v1/namespaces/${fixture.name}/sparkapplications/job`,
    ]);
    expect(Buffer.byteLength(stored.slice(stored.lastIndexOf('"status":{')))).to.be.below(16 * 1024);
  });

  describe('of a run that was given a Secret', () => {
    const marker = 'hunter2-"marker"-value';
    const failWithMarker = () =>
      report({
        state: 'FINISHED',
        finalStatus: 'FAILED',
        diagnostics: `User class threw exception: login ${marker} refused`,
      });
    const everythingSaid = async () =>
      JSON.stringify([await fixture.status('job'), await fixture.events('job'), operator.log]);

    beforeEach(async () => {
      await fixture.secrets.create('db', { stringData: { password: marker } });
      await fixture.park('job', {
        sparkConfFrom: [{ name: 'spark.db.login', valueFrom: { secretKeyRef: { name: 'db', key: 'password' } } }],
      });
      await operator.stop();
    });

    it('masks its value, also after a restart', async () => {
      failWithMarker();
      await operator.start();
      expect((await fixture.reaches('job', 'FAILED')).applicationState.errorMessage).to.contain(
        'login [redacted] refused',
      );
      await operator.stop();
      expect(await everythingSaid()).not.to.contain('hunter2');
      expect(fixture.resourceManager.requests.map(({ body }) => String(body)).join()).not.to.contain('hunter2');
    });

    it("withholds the cluster's words if the Secret has changed and its old value is not known", async () => {
      await fixture.secrets.patch('db', { stringData: { password: 'rotated-value' } });
      failWithMarker();
      await operator.start();
      await fixture.reaches('job', 'DriverFailed');
      expect(condition(await fixture.applications.get('job'), 'Failed').message)
        .to.contain('Exit code 15')
        .and.contain('Withheld');
      await operator.stop();
      expect(await everythingSaid()).not.to.contain('hunter2');
    });
  });
});
