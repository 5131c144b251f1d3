import { rmSync, writeFileSync } from 'node:fs';
import { expect } from 'chai';
import { entriesIn, installStandIn, standInJob } from '../support/fixtures/stand-in-spark.ts';
import { eventually } from '../support/mocha/eventually.ts';
import { withOperator } from '../support/mocha/hooks.ts';
import { NomadFixture } from '../support/nomad/fixture.ts';
import { yarn } from '../support/yarn/cluster.ts';
import { requests, YarnFixture } from '../support/yarn/fixture.ts';

describe('deleting an application', () => {
  let fixture: YarnFixture;
  const operator = withOperator(
    () => new YarnFixture(),
    (fresh) => (fixture = fresh),
  );

  it('kills its run and removes its staging directory before the object goes', async () => {
    const id = await fixture.park('job');
    await fixture.remove('job');
    expect(await yarn.application(id)).to.include({ state: 'KILLED' });
    await fixture.expectNothingLeft();
  });

  for (const state of ['FAILED', 'KILLED'])
    it(`records the true result of a driver that finishes just before the kill, and that YARN calls ${state}`, async () => {
      await fixture.targets.patch(fixture.name, { spec: installStandIn(fixture.name, 'yarn').spec });
      let shown = 'ACCEPTED';
      fixture.rewriteReports((report) => ({ ...report, state: shown }));
      // Another finalizer keeps the status in sight.
      await fixture.applications.create('job', {
        metadata: { finalizers: ['example.com/audit'] },
        spec: { target: fixture.name, ...standInJob('soak:job:0:0:succeeds') },
      });
      try {
        const { run } = await fixture.reaches('job', 'SUBMITTED');
        await eventually(async () => expect((await yarn.application(run.id)).diagnostics).to.contain('exitCode: 0'));
        await fixture.applications.delete('job');
        await eventually(async () => expect((await fixture.status('job')).run.stopReason).to.equal('Deleting'));
        shown = state;
        await eventually(async () => expect((await fixture.status('job')).run.phase).to.equal('Ended'));
        const { outcome } = await fixture.status('job');
        expect(outcome.result, outcome.message).to.equal('Succeeded');
      } finally {
        await fixture.applications.patch('job', { metadata: { finalizers: null } });
      }
    });

  const moments = {
    'the id is being reserved': ['resourceManager', requests.reserve],
    'the staging directory is being made': ['nameNode', /op=MKDIRS/],
    'the last file is being staged': ['nameNode', /__spark_conf__.zip.*op=CREATE/],
    'the submission is on its way': ['resourceManager', requests.submit],
  } as const;
  for (const [moment, [proxy, pattern]] of Object.entries(moments)) {
    it(`leaves nothing behind when it comes while ${moment}`, async () => {
      const deleted = fixture[proxy].once(pattern, async (_request, forward) => {
        await fixture.applications.delete('job');
        return forward();
      });
      await fixture.apply('job');
      await deleted;
      await fixture.isGone('job');
      await operator.stop();
      await fixture.expectNothingLeft();
    });
  }

  it('is seen through by the next operator if it came while none ran', async () => {
    await fixture.park('job');
    await operator.crash();
    await fixture.applications.delete('job');
    await operator.start();
    await fixture.isGone('job');
    await fixture.expectNothingLeft();
  });

  it('lets go of one that was never submitted, one that has finished, and one that the cluster does not know', async () => {
    await fixture.apply('waiting', { target: 'nowhere' });
    await fixture.reaches('waiting', 'TargetNotFound');
    await yarn.kill(await fixture.park('finished'));
    await fixture.reaches('finished', 'KilledExternally');
    await fixture.park('unknown');
    await operator.stop();
    await fixture.remove('waiting');
    await fixture.remove('finished');
    fixture.rewriteReports(() => undefined);
    await fixture.applications.delete('unknown');
    await operator.start();
    await fixture.isGone('unknown');
  });

  it('says so when the cluster is down, goes with the annotation, and stops the run when the cluster is back', async () => {
    const id = await fixture.park('job');
    await fixture.resourceManager.close();
    await fixture.applications.delete('job');
    const { applicationState } = await fixture.reaches('job', 'ClusterUnreachable');
    expect(applicationState.state).to.equal('SUBMITTED');
    expect(applicationState.errorMessage).to.contain('did not answer').and.contain('outrigger.dev/abandon-run=true');
    await fixture.applications.patch('job', { metadata: { annotations: { 'outrigger.dev/abandon-run': 'true' } } });
    await fixture.isGone('job');
    await fixture.clearFaults();
    await eventually(() => fixture.expectNothingLeft());
    expect((await yarn.application(id)).diagnostics).to.contain('no SparkApplication claims it');
    expect((await fixture.events('job')).map(({ reason }) => reason)).to.include('RunAbandoned');
  });

  it('waits for HDFS to remove the staging directory', async () => {
    const id = await fixture.park('job');
    await fixture.nameNode.close();
    await fixture.applications.delete('job');
    await fixture.reaches('job', 'ClusterUnreachable');
    expect((await yarn.application(id)).state).to.equal('KILLED');
    await fixture.clearFaults();
    await fixture.isGone('job');
    await fixture.expectNothingLeft();
  });

  it("carries the target's identity on every request", async () => {
    fixture.resourceManager.on(/./, ({ url }) =>
      url.searchParams.get('user.name') === 'spark' ? 'pass' : { status: 401 },
    );
    const id = await fixture.park('job');
    await fixture.remove('job');
    expect(await yarn.application(id)).to.include({ user: 'spark', state: 'KILLED' });
  });

  it('reports a refused kill, and claims no stop', async () => {
    const id = await fixture.park('job');
    fixture.resourceManager.on(requests.kill, () => ({ status: 403, body: 'Unauthorized attempt to kill' }));
    await fixture.applications.delete('job');
    const { applicationState, run } = await fixture.reaches('job', 'StopRefused');
    expect(applicationState.errorMessage).to.contain('403').and.contain('Unauthorized attempt to kill');
    expect([applicationState.state, run.phase]).to.deep.equal(['SUBMITTED', 'Sent']);
    expect((await yarn.application(id)).state).to.equal('ACCEPTED');
    await fixture.clearFaults();
    await fixture.isGone('job');
    await fixture.expectNothingLeft();
  });

  it("leaves another controller's finalizer in place", async () => {
    await fixture.park('job');
    await fixture.applications.patch('job', { metadata: { finalizers: ['example.com/backup', 'outrigger.dev/run'] } });
    await fixture.applications.delete('job');
    await eventually(async () =>
      expect((await fixture.applications.get('job')).metadata.finalizers).to.deep.equal(['example.com/backup']),
    );
    expect((await fixture.status('job')).run.phase).to.equal('Ended');
    await fixture.applications.patch('job', { metadata: { finalizers: null } });
  });
});

describe('deleting an application on Nomad', () => {
  let fixture: NomadFixture;
  withOperator(
    () => new NomadFixture(),
    (fresh) => (fixture = fresh),
  );

  it('records the true result of a driver that has finished, and whose exit Nomad hears only after the kill', async () => {
    const { ledger, spec } = installStandIn(fixture.name, 'nomad');
    await fixture.targets.patch(fixture.name, { spec });
    writeFileSync(`${ledger}.hold`, '');
    await fixture.applications.create('job', {
      metadata: { finalizers: ['example.com/audit'] },
      spec: { target: fixture.name, ...standInJob('soak:job:0:0:succeeds') },
    });
    try {
      const { allocation, driverTask } = (await fixture.reaches('job', 'RUNNING')).run.nomad;
      await eventually(() => expect(entriesIn(ledger, 'start')).to.have.length(1));
      fixture.nomad.signalSupervisor(allocation, 'SIGSTOP');
      try {
        rmSync(`${ledger}.hold`);
        await eventually(() =>
          fixture.nomad.get(`client/fs/stat/${allocation}`, { path: 'alloc/outrigger/exit.json' }),
        );
        await fixture.applications.delete('job');
        await eventually(async () => {
          const { Events } = (await fixture.nomad.get(`allocation/${allocation}`)).TaskStates[driverTask];
          expect(Events.map(({ Type }) => Type)).to.include('Killing');
        });
      } finally {
        fixture.nomad.signalSupervisor(allocation, 'SIGCONT');
      }
      await eventually(async () => expect((await fixture.status('job')).run.phase).to.equal('Ended'));
      const { outcome } = await fixture.status('job');
      expect(outcome.result, outcome.message).to.equal('Succeeded');
    } finally {
      await fixture.applications.patch('job', { metadata: { finalizers: null } });
    }
  });
});
