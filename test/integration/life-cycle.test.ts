import { expect } from 'chai';
import { condition, objects } from '../support/kubernetes/api-server.ts';
import { eventually, rejection } from '../support/mocha/eventually.ts';
import { withOperator } from '../support/mocha/hooks.ts';
import { kubectl, outrigger } from '../support/processes/command.ts';
import { yarn } from '../support/yarn/cluster.ts';
import { requests, YarnFixture } from '../support/yarn/fixture.ts';

describe('the life cycle on YARN', () => {
  let fixture: YarnFixture;
  const operator = withOperator(
    () => new YarnFixture(),
    (fresh) => (fixture = fresh),
  );

  const states = async () =>
    (await fixture.runs()).toSorted((a, b) => a.id.localeCompare(b.id)).map(({ state }) => state);
  const succeedAll = () =>
    fixture.rewriteReports((report) => ({ ...report, state: 'FINISHED', finalStatus: 'SUCCEEDED' }));

  it('suspends and resumes', async () => {
    await fixture.park('job');
    await fixture.applications.patch('job', { spec: { suspend: true } });
    await fixture.reaches('job', 'SUSPENDED');
    await fixture.expectNothingLeft();
    await fixture.applications.patch('job', { spec: { suspend: null } });
    expect((await fixture.reaches('job', 'SUBMITTED')).history.map(({ reason }) => reason)).to.deep.equal([
      'Suspending',
    ]);
    await eventually(async () => expect(await states()).to.deep.equal(['KILLED', 'ACCEPTED']));
  });

  it("kills a queued run at its pending deadline, with YARN's reason", async () => {
    await fixture.park('job');
    await eventually(async () =>
      expect((await fixture.status('job')).applicationState.errorMessage).to.contain('Application is'),
    );
    await fixture.applications.patch('job', { spec: { pendingDeadlineSeconds: 3 } });
    expect((await fixture.reaches('job', 'PendingDeadlineExceeded')).applicationState.errorMessage).to.contain(
      'Application is',
    );
    expect(await states()).to.deep.equal(['KILLED']);
  });

  it('changes the priority in place, and warns of a queue that YARN does not have', async () => {
    const id = await fixture.park('job');
    await fixture.applications.patch('job', { spec: { yarn: { priority: 3 } } });
    await eventually(async () => expect((await yarn.application(id)).priority).to.equal(3));
    await fixture.applications.patch('job', { spec: { yarn: { queue: 'nonesuch' } } });
    const { warnings, run } = await fixture.reaches('job', 'Queued');
    expect([run.id, warnings.length]).to.deep.equal([id, 1]);
    expect(warnings[0]).to.contain('The live run was not changed').and.contain('nonesuch');
  });

  it('runs a finished manifest once however often it is applied, and removes it when its time to live is over', async () => {
    const manifest = (more = {}) =>
      JSON.stringify({
        apiVersion: 'outrigger.dev/v1',
        kind: 'SparkApplication',
        metadata: { name: 'job' },
        spec: { target: fixture.name, ...fixture.baseSpec, ...more },
      });
    const apply = (more?: object) => kubectl(['apply', '-n', fixture.name, '-f', '-'], manifest(more));
    succeedAll();
    await apply();
    await fixture.reaches('job', 'COMPLETED');
    for (let sync = 0; sync < 3; sync++) expect(await apply()).to.contain('unchanged');
    await apply({ timeToLiveSeconds: 2 });
    await fixture.isGone('job');
    expect(fixture.resourceManager.seen(requests.submit)).to.have.length(1);
  });

  it('keeps its status through a server-side apply of a manifest that has an empty one', async () => {
    const spec = { ...fixture.baseSpec, target: fixture.name };
    const manifest = { apiVersion: 'outrigger.dev/v1', kind: 'SparkApplication', metadata: { name: 'job' }, spec };
    const apply = () =>
      kubectl(['apply', '--server-side', '-n', fixture.name, '-f', '-'], JSON.stringify({ ...manifest, status: {} }));
    await apply();
    const { run } = await fixture.reaches('job', 'SUBMITTED');
    await apply();
    const { metadata, status } = await fixture.applications.get('job');
    expect(status.run.id).to.equal(run.id);
    const { fieldsV1 } = metadata.managedFields.find(({ subresource }) => subresource === 'status');
    expect(fieldsV1).to.deep.equal({ 'f:status': {} });
  });

  it('is backed up and restored, as the manual says, without running finished work again', async () => {
    succeedAll();
    await fixture.apply('job', { restartNonce: 'a' });
    await fixture.reaches('job', 'COMPLETED');
    await fixture.applications.patch('job', { spec: { suspend: false } });
    await fixture.reaches('job', 'COMPLETED');
    const { metadata, ...backup } = await fixture.applications.get('job');
    await fixture.remove('job');
    await operator.stop();
    const restored = JSON.stringify({ ...backup, metadata: { name: metadata.name, namespace: metadata.namespace } });
    await kubectl(['create', '-f', '-'], restored);
    await kubectl(['apply', '--server-side', '--force-conflicts', '--subresource=status', '-f', '-'], restored);
    await operator.start();
    await fixture.reaches('job', 'COMPLETED');
    expect(fixture.resourceManager.seen(requests.submit)).to.have.length(1);
  });

  it("stops the runs of a namespace that is being deleted, though the target's own settings go with it (slow)", async () => {
    await fixture.secrets.create('db', { stringData: { PASSWORD: 'x' } });
    await fixture.park('job', { driver: { envFrom: [{ secretRef: { name: 'db' } }] } });
    await objects('Namespace').delete(fixture.name);
    await eventually(async () => expect(await objects('Namespace').get(fixture.name)).to.equal(undefined));
    await fixture.expectNothingLeft();
  });

  describe('of a schedule', () => {
    const schedules = () => objects('ScheduledSparkApplication', fixture.name);
    const schedule = (spec: object, name = 'nightly') =>
      schedules().create(name, { spec: { template: { target: fixture.name, ...fixture.baseSpec }, ...spec } });

    afterEach(() => schedules().delete('nightly'));

    it('under Forbid is unblocked by the deadline of a run that hangs', async () => {
      await schedule({
        schedule: '@every 2s',
        concurrencyPolicy: 'Forbid',
        template: { target: fixture.name, ...fixture.baseSpec, activeDeadlineSeconds: 5 },
      });
      await eventually(async () =>
        expect((await states()).slice(0, 2))
          .to.have.length(2)
          .and.have.property('0', 'KILLED'),
      );
      const { status } = await schedules().get('nightly');
      const [blocker] = status.pastFailedRunNames;
      expect((await fixture.status(blocker)).failure.reason).to.equal('DeadlineExceeded');
      expect((await fixture.events('nightly')).map(({ message }) => message).join()).to.contain(
        `because ${blocker} has not finished`,
      );
    });

    it('starts a run on request, within its concurrency policy, and takes its runs with it when deleted', async () => {
      await schedule({ schedule: '@yearly', timeZone: 'Europe/Paris', suspend: true, concurrencyPolicy: 'Forbid' });
      const trigger = () => outrigger(['trigger', 'nightly', '-n', fixture.name]);
      const name = /\/(\S+) created/.exec((await trigger()).stdout)![1]!;
      await fixture.reaches(name, 'SUBMITTED');
      expect(await trigger()).to.include({
        code: 1,
        stderr: `outrigger: No run was started: concurrencyPolicy is Forbid, and ${name} has not finished.\n`,
      });
      await schedules().delete('nightly');
      await fixture.isGone(name);
      await fixture.expectNothingLeft();
    });

    it('is refused at apply for what the API server can tell, and else says what is wrong until it is mended', async () => {
      const refusals = [
        [{ schedule: '* * * * * *' }, 'spec.schedule'],
        [{ schedule: '@daily', timeZone: 'Mars/Olympus' }, 'Mars/Olympus'],
        [{ schedule: 'CRON_TZ=UTC @daily', timeZone: 'UTC' }, 'not both'],
      ] as const;
      for (const [spec, message] of refusals) expect((await rejection(schedule(spec))).message).to.contain(message);
      expect((await rejection(schedule({ schedule: '@daily' }, 'n'.repeat(53)))).message).to.contain('52');
      const becomes = (reason: string) =>
        eventually(async () => expect(condition(await schedules().get('nightly'), 'Ready').reason).to.equal(reason));
      await schedule({ schedule: '0 25 * * *' });
      await becomes('InvalidSpec');
      await schedules().patch('nightly', { spec: { schedule: '@yearly' } });
      await becomes('Scheduled');
    });
  });
});
