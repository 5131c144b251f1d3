import { expect } from 'chai';
import { withLedger, type Ledger } from '../support/faults/ledger.ts';
import { driverProcesses, outage } from '../support/faults/outages.ts';
import { ApplicationWatcher, numbered } from '../support/kubernetes/application-watcher.ts';
import { eventually } from '../support/mocha/eventually.ts';
import { withOperator } from '../support/mocha/hooks.ts';
import { NomadFixture } from '../support/nomad/fixture.ts';
import { requests, YarnFixture } from '../support/yarn/fixture.ts';

// More faults are in test/full.

let ledger: Ledger;

describe('when the ResourceManager is killed and restarted (exclusive)', () => {
  let fixture: YarnFixture;
  withLedger((fresh) => (ledger = fresh));
  withOperator(
    () => new YarnFixture(),
    (fresh) => (fixture = fresh),
  );

  it('no queued run is lost or killed, and a job that ended meanwhile has the result that its log proves (slow)', async () => {
    const jobs = { finishes: [], exits: ['exits'], quiet: ['quiet'] };
    for (const [name, manners] of Object.entries(jobs))
      await fixture.apply(name, { ...ledger.job(name, ...manners), ...(name === 'exits' && { restartPolicy: {} }) });
    await ledger.has('start', ...Object.keys(jobs));
    const containers: string[] = [];
    for (const name of Object.keys(jobs))
      containers.push((await fixture.reaches(name, 'RUNNING')).run.yarn.driverContainer);
    expect(containers.flatMap(driverProcesses)).to.have.length(3);
    const watcher = await new ApplicationWatcher(fixture.name).open();
    const queued = numbered('queued', 150);
    await watcher.create(queued, { ...fixture.baseSpec, target: fixture.name });
    await watcher.reach(queued, 'SUBMITTED');
    await eventually(async () =>
      expect((await fixture.runs()).filter(({ state }) => state === 'ACCEPTED')).to.have.length(150),
    );

    await outage('resourcemanager', 'kill', async () => {
      ledger.release(...Object.keys(jobs));
      expect((await fixture.reaches('finishes', 'ClusterUnreachable')).applicationState.state).to.equal('RUNNING');
      await eventually(() => expect(containers.flatMap(driverProcesses)).to.deep.equal([]));
    });

    await fixture.reaches('finishes', 'COMPLETED');
    expect((await fixture.reaches('exits', 'FAILED')).failure).to.include({ reason: 'DriverFailed', exitCode: 16 });
    expect((await fixture.reaches('quiet', 'OutcomeUnknown')).applicationState.errorMessage).to.contain(
      'no final status',
    );
    for (const name of Object.keys(jobs)) expect(ledger.of(name), name).to.deep.equal(['start', 'end']);
    await fixture.pollsPass();
    expect(queued.filter((name) => watcher.states.get(name)?.state !== 'SUBMITTED')).to.deep.equal([]);
    expect((await fixture.runs()).filter(({ state }) => state === 'ACCEPTED')).to.have.length(150);
    expect([fixture.resourceManager.seen(requests.submit).length, fixture.kills().length]).to.deep.equal([153, 0]);
    await watcher.delete(queued).finally(() => watcher.close());
  });
});

describe('the word of the launcher on Nomad', () => {
  let fixture: NomadFixture;
  withLedger((fresh) => (ledger = fresh));
  const operator = withOperator(
    () => new NomadFixture(),
    (fresh) => (fixture = fresh),
  );

  const start = async (name: string) => {
    await fixture.apply(name, ledger.job(name, 'plain'));
    await ledger.has('start', name);
    return (await fixture.reaches(name, 'RUNNING')).run;
  };

  it('is lacking when the supervisor is killed: the outcome is unknown, and no run starts beside the driver', async () => {
    const run = await start('job');
    fixture.nomad.signalSupervisor(run.nomad.allocation, 'SIGKILL');
    expect((await fixture.reaches('job', 'OutcomeUnknown')).applicationState.errorMessage).to.contain(
      'may still be running',
    );
    expect(ledger.of('job')).to.deep.equal(['start']);

    // Whether the driver outlives its supervisor depends on Nomad's version and task driver.
    await fixture.applications.patch('job', { spec: { ...ledger.job('again', 'plain'), restartNonce: '1' } });
    await fixture.reaches('job', 'AwaitingOldDriver');
    ledger.release('job', 'again');
    await fixture.reaches('job', 'COMPLETED');
    expect(ledger.entries.slice(-2)).to.deep.equal(['start again', 'end again']);
  });

  it('is waited for while the node does not give it, and is the exit itself once the node has removed its files', async () => {
    const [, { id, nomad }] = await Promise.all([start('waits'), start('collected')]);
    const undo = fixture.proxy.on(/exit\.json/, () => ({ status: 404, body: 'No path to node' }));
    ledger.release('waits');
    expect((await fixture.reaches('waits', 'AwaitingEvidence')).applicationState.state).to.equal('RUNNING');
    undo();
    await fixture.reaches('waits', 'COMPLETED');

    await operator.stop();
    ledger.release('collected');
    await eventually(async () => expect((await fixture.nomad.allocationsOf(id))[0].ClientStatus).to.equal('complete'));
    await eventually(() => fixture.nomad.collect(nomad.allocation));
    await operator.start();
    await fixture.reaches('collected', 'COMPLETED');
  });
});
