import { expect } from 'chai';
import { plainHadoop } from '../../hack/stack/stack.ts';
import { condition } from '../support/kubernetes/api-server.ts';
import { eventually } from '../support/mocha/eventually.ts';
import { OperatorProcess } from '../support/processes/operator.ts';
import { stack } from '../support/processes/stack.ts';
import type { Cluster } from '../upgrade/cluster.ts';
import { NomadCluster } from '../upgrade/nomad-cluster.ts';
import { readRecording, releases } from '../upgrade/recording.ts';
import { Restorer } from '../upgrade/restore.ts';
import { YarnCluster } from '../upgrade/yarn-cluster.ts';

// The applications are those of test/upgrade/situations.ts.

/** Where the release takes an application that was caught in the middle. `sends` counts those after the upgrade. */
const sequels = (isNomad: boolean) => ({
  staging: { state: 'SUBMITTED', isSameRun: true, attempts: 1, sends: 1 },
  // On Nomad the Variables that were written hold a secret that only their writer knew, so another run takes its place.
  'half-staged': { state: 'SUBMITTED', isSameRun: !isNomad, attempts: isNomad ? 2 : 1, sends: 1 },
  'sending-lost': { state: 'SUBMITTED', isSameRun: !isNomad, attempts: isNomad ? 2 : 1, sends: 1 },
  'sending-arrived': { state: isNomad ? 'RUNNING' : 'SUBMITTED', isSameRun: true, attempts: 1, sends: 0 },
  ...(isNomad && { unapproved: { state: 'RUNNING', isSameRun: true, attempts: 1, sends: 0 } }),
  'retry-due': { state: 'SUBMITTED', isSameRun: false, attempts: 2, sends: 1 },
  invalidating: { state: isNomad ? 'RUNNING' : 'SUBMITTED', isSameRun: false, attempts: 1, sends: 1 },
  suspending: { state: 'SUSPENDED', isSameRun: true, attempts: 1, sends: 0 },
  ending: { state: 'COMPLETED', isSameRun: true, attempts: 1, sends: 0 },
  'unseen-succeeds': { state: 'COMPLETED', isSameRun: true, attempts: 1, sends: 0 },
  'unseen-fails': { state: 'DriverFailed', isSameRun: true, attempts: 1, sends: 0 },
});

const live = ['queued', 'running-succeeds', 'running-fails', 'client'];
const atRest = ['waiting', 'refused', 'retry-later', 'suspended', 'completed', 'failed', 'invalid'];

/** Without what may be worded anew, what follows from a time that was moved, and the driver's new port. */
function lasting(status) {
  const { applicationState, conditions, nextAttemptTime: _due, driverInfo: _addresses, ...rest } = status;
  return {
    ...rest,
    applicationState: status.terminationTime
      ? applicationState
      : applicationState.state
        ? { state: applicationState.state }
        : {},
    conditions: conditions.map(({ message: _message, ...facts }) => facts),
  };
}

function describeTakeOver(clusterOf: () => Cluster, restorerOf: () => Restorer, isNomad: boolean) {
  let cluster: Cluster, fixture: Cluster['fixture'];
  before(() => ({ fixture } = cluster = clusterOf()));
  const stored = (name: string, kind = 'SparkApplication') =>
    restorerOf().restored.get(`${kind}/${name}`)!.wanted.status;
  const expectUnchanged = async (name: string) => {
    expect(await fixture.status(name), name).to.containSubset(lasting(stored(name)));
    expect(cluster.sendsOf(name), `runs of ${name} that were sent`).to.equal(0);
  };
  const expectIntact = async (name: string) =>
    expect(await cluster.isIntact((await fixture.status(name)).run), `the run of ${name} is intact`).to.equal(true);

  it('finds every object accepted by its CRDs, with no field pruned', () => {
    expect(restorerOf().restored.size).to.be.above(25);
    for (const [name, { wanted, found }] of restorerOf().restored) expect(found, name).to.containSubset(wanted);
  });

  it('goes on with a schedule at its next tick, and repeats none', async () => {
    const { settledUntil } = stored('ticking', 'ScheduledSparkApplication');
    const ticks = await eventually(async () => {
      const runs = (await fixture.applications.list()).filter(({ metadata }) => metadata.name.startsWith('ticking-'));
      expect(runs).not.to.have.length(0);
      return runs.map(({ metadata }) => metadata.annotations['outrigger.dev/scheduled-time']);
    });
    await cluster.schedules.patch('ticking', { spec: { suspend: true } });
    expect(
      ticks.filter((tick) => tick <= settledUntil),
      'ticks that were over',
    ).to.deep.equal([]);
  });

  for (const [name, { state, isSameRun, attempts, sends }] of Object.entries(sequels(isNomad))) {
    it(`takes "${name}" on to ${state}, with ${isSameRun ? 'the same' : 'one new'} run`, async () => {
      const before = stored(name);
      const status = await eventually(async () => {
        const reached = await fixture.reaches(name, state);
        expect(reached.run.phase).to.be.oneOf(['Sent', 'Ended']);
        return reached;
      });
      expect({
        isSameRun: status.run.id === before.run.id,
        attempts: status.submissionAttempts,
        sends: cluster.sendsOf(name),
      }).to.deep.equal({ isSameRun, attempts, sends });
      expect(status.specHash === before.specHash, 'the hash is the same').to.equal(name !== 'invalidating');
      const goesOn = isSameRun && status.run.phase === 'Sent';
      expect(await cluster.isIntact(before.run), "the release's run is intact").to.equal(goesOn);
    });
  }

  it('stops the run of an application that was being deleted, and lets it go', async () => {
    await fixture.isGone('deleting');
    expect(await cluster.isIntact(stored('deleting').run)).to.equal(false);
  });

  it('leaves applications that have finished or wait as they are', async () => {
    for (const name of isNomad ? [...atRest, 'lingering'] : atRest) await expectUnchanged(name);
  });

  it('neither stops nor sends again a run that is queued or running', async () => {
    for (const name of live) {
      // An executor that was dispatched again may still be starting.
      await eventually(async () =>
        expect((await fixture.status(name)).executors).to.containSubset(stored(name).executors),
      );
      await expectUnchanged(name);
      await expectIntact(name);
    }
  });

  it('keeps the target ready, and the other schedules and a triggered run as they are', async () => {
    expect(condition(await fixture.targetReaches('Connected', cluster.target), 'Ready').status).to.equal('True');
    for (const name of ['triggered', 'never']) {
      const { conditions: _conditions, reason: _text, ...facts } = stored(name, 'ScheduledSparkApplication');
      expect((await cluster.schedules.get(name)).status, name).to.containSubset(facts);
    }
    const { runName } = stored('triggered', 'ScheduledSparkApplication').lastTrigger;
    const names = (await fixture.applications.list()).map(({ metadata }) => metadata.name);
    expect(names.filter((name) => name.startsWith('triggered-'))).to.deep.equal([runName]);
    await expectUnchanged(runName);
    await expectIntact(runName);
  });

  it("gives the true result of the release's drivers when they end", async () => {
    const report = JSON.stringify({ run: stored('client').run.id, beat: 2, exitCode: 0 });
    await fixture.applications.patch('client', {
      metadata: { annotations: { 'outrigger.dev/caller-report': report } },
    });
    await Promise.all([cluster.endDriver('running-succeeds', 0), cluster.endDriver('running-fails', 3)]);
    const results = { 'running-succeeds': 'COMPLETED', 'running-fails': 'DriverFailed', client: 'COMPLETED' };
    for (const [name, result] of Object.entries(results)) {
      const { run, submissionAttempts, executionAttempts } = await fixture.reaches(name, result);
      expect([run.id, submissionAttempts, executionAttempts, cluster.sendsOf(name)], name).to.deep.equal([
        stored(name).run.id,
        1,
        1,
        0,
      ]);
    }
    for (const name of ['running-fails', 'unseen-fails'])
      expect((await fixture.status(name)).failure.exitCode, name).to.equal(3);
  });
}

for (const release of releases) {
  describe(`today's operator, after the release ${release} (exclusive)`, () => {
    const operator = new OperatorProcess();
    let clusters: [YarnCluster, NomadCluster];
    let restorers: Restorer[];

    before(async () => {
      await stack.useHadoop(plainHadoop);
      clusters = [new YarnCluster(), new NomadCluster()];
      restorers = clusters.map((cluster) => new Restorer(cluster, readRecording(release, cluster.kind)));
      await Promise.all(clusters.map((cluster) => cluster.open()));
      await Promise.all(
        restorers.map((restorer) => restorer.restoreTarget().then(() => restorer.restoreApplications())),
      );
      // These end while no operator runs.
      await Promise.all(
        clusters.flatMap((cluster) => [cluster.endDriver('unseen-succeeds', 0), cluster.endDriver('unseen-fails', 3)]),
      );
      await Promise.all(restorers.map((restorer) => restorer.restoreSchedules()));
      await operator.start();
    });

    afterEach(function () {
      if (this.currentTest?.state === 'failed') console.log(operator.log.slice(-6000));
    });

    after(async () => {
      await operator.start();
      await Promise.all(clusters.map((cluster) => cluster.close())).finally(() => operator.stop());
    });

    describe('on YARN', () =>
      describeTakeOver(
        () => clusters[0],
        () => restorers[0]!,
        false,
      ));

    describe('on Nomad', () => {
      describeTakeOver(
        () => clusters[1],
        () => restorers[1]!,
        true,
      );

      it('has started each driver and executor once', async () => {
        const drivers = [
          'sending-arrived',
          'unapproved',
          'running-succeeds',
          'running-fails',
          'unseen-succeeds',
          'unseen-fails',
          'invalidating',
          'edited',
          'suspending',
          'deleting',
          'ending',
          'lingering',
        ];
        await eventually(() =>
          expect(
            drivers.filter((name) => clusters[1].startsOf(name) === 0),
            'not started',
          ).to.deep.equal([]),
        );
        expect(
          drivers.filter((name) => clusters[1].startsOf(name) > 1),
          'started again',
        ).to.deep.equal([]);
        expect(clusters[1].startsOf('CoarseGrainedExecutorBackend'), 'executors of two drivers').to.equal(2);
      });

      it('ends a UI that has outlived its run only when the application is deleted', async () => {
        const { fixture } = clusters[1];
        const { run } = await fixture.status('lingering');
        const stateOfUi = async () => (await fixture.nomad.allocationsOf(run.id))[0].TaskStates['spark-ui'].State;
        await eventually(async () => expect(await stateOfUi()).to.equal('running'));
        await fixture.remove('lingering');
        expect(await stateOfUi()).to.equal('dead');
      });
    });
  });
}
