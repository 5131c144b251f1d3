import { expect } from 'chai';
import { yarnTarget } from '../../../../support/fixtures/specs.ts';
import { ModelNomad } from '../../../../support/model/nomad.ts';
import { ownedTarget, recreated, secondCluster, together } from '../../../../support/model/rebuilds.ts';
import { edited, ended, running, Simulation } from '../../../../support/model/simulation.ts';

const stream = { restartPolicy: { type: 'Always' } };
const owned = { target: ownedTarget };
const tick = { name: 'job', ownerReferences: [{ kind: 'ScheduledSparkApplication', name: 'j', uid: 's' }] };

const reasonOf = (simulation: Simulation) => simulation.condition('Ready').reason;
const eventsOf = ({ events }: Simulation) => events.map(({ reason }) => reason);
const statesOf = ({ cluster }: Simulation) => cluster.runs.map(({ state }) => state);

async function returnWithoutStatus(simulation: Simulation) {
  await simulation.rewind(recreated(simulation.object.current));
  return simulation.run(10);
}

describe('an application that comes back with no status', () => {
  it('waits beside its live run, names it, and takes it over when the annotation says so', async () => {
    const simulation = await returnWithoutStatus(await running(stream));
    const [{ id }] = simulation.cluster.runs;
    expect(simulation.condition('Ready')).to.include({ reason: 'AlreadyRunning' });
    expect(simulation.condition('Ready').message).to.contain(`outrigger.dev/adopt-run=${id}`);
    expect([statesOf(await simulation.run(600)), simulation.unclaimed]).to.deep.equal([['running'], [id]]);

    simulation.object.setMetadata({ annotations: { 'outrigger.dev/adopt-run': id } });
    await simulation.run();
    expect([simulation.state, simulation.status.run.id, statesOf(simulation)]).to.deep.equal([
      'RUNNING',
      id,
      ['running'],
    ]);
    expect(eventsOf(simulation)).to.include('RunAdopted');
  });

  it('starts its own run once the other has ended', async () => {
    const simulation = await returnWithoutStatus(await running());
    simulation.cluster.end();
    expect(statesOf(await simulation.run())).to.deep.equal(['ended', 'queued']);
  });

  it('adopts its run by itself under an ownerId, and takes another spec for an edit', async () => {
    const simulation = await returnWithoutStatus(await running({ ...stream, restartNonce: 1 }, owned));
    expect([simulation.state, statesOf(simulation)]).to.deep.equal(['RUNNING', ['running']]);
    simulation.object.edit({ arguments: ['new'] });
    expect(statesOf(await returnWithoutStatus(simulation))).to.deep.equal(['ended', 'queued']);
  });

  it('keeps an adopted run of another spec under updatePolicy Manual, until the nonce changes', async () => {
    const simulation = await running({ updatePolicy: 'Manual' }, owned);
    simulation.object.edit({ arguments: ['new'] });
    expect((await returnWithoutStatus(simulation)).status.warnings.join()).to.contain('starts no run');
    expect([await edited(simulation, { arguments: undefined }), simulation.status.warnings]).to.deep.equal([
      1,
      undefined,
    ]);
    expect(await edited(simulation, { restartNonce: 1 })).to.equal(2);
  });

  it('runs again after a deletion that was seen, which kills a run that was left open', async () => {
    const simulation = await running(stream, owned);
    const manifest = simulation.object.current;
    simulation.object.setMetadata({ finalizers: [] });
    simulation.object.delete();
    await simulation.rewind(recreated(manifest));
    await together([simulation], 10);
    expect(statesOf(simulation)).to.deep.equal(['ended', 'queued']);
  });

  it("takes a tick's run, live or ended, with no ownerId", async () => {
    const live = await returnWithoutStatus(await running({}, { metadata: tick }));
    const over = await returnWithoutStatus(await ended(undefined, {}, { metadata: tick }));
    expect([live.state, statesOf(live), over.state, statesOf(over)]).to.deep.equal([
      'RUNNING',
      ['running'],
      'COMPLETED',
      ['ended'],
    ]);
  });
});

describe('a target that is removed and applied again', () => {
  it('carries on with its run', async () => {
    const simulation = await running();
    simulation.setTarget(undefined);
    expect(reasonOf(await simulation.run())).to.equal('TargetChanged');
    simulation.setTarget(yarnTarget);
    simulation.cluster.end();
    expect([(await simulation.run()).state, statesOf(simulation)]).to.deep.equal(['COMPLETED', ['ended']]);
  });
});

describe('a restore of etcd', () => {
  it('runs no finished job again', async () => {
    const simulation = new Simulation();
    const snapshot = simulation.object.current;
    await simulation.run();
    simulation.cluster.end();
    await simulation.run();
    await simulation.rewind(snapshot);
    expect([(await simulation.run()).state, statesOf(simulation)]).to.deep.equal(['COMPLETED', ['ended']]);
  });

  it('kills no run of a later spec, whether the older one was running or had finished', async () => {
    for (const simulation of [await running(), await ended(undefined)]) {
      const snapshot = simulation.object.current;
      await edited(simulation, { arguments: ['new'], restartNonce: 2 });
      simulation.cluster.start();
      await simulation.rewind(snapshot);
      await together([simulation], 60);
      expect([simulation.state, simulation.status.run.id]).to.deep.equal(['RUNNING', simulation.cluster.runs[1]!.id]);
      expect(simulation.status.warnings.join()).to.contain('came back from a backup');
      await edited(simulation, { arguments: ['new'], restartNonce: 2 });
      expect([statesOf(simulation), simulation.status.warnings]).to.deep.equal([['ended', 'running'], undefined]);
    }
  });

  it('leaves and reports a run whose application is not in the snapshot', async () => {
    const simulation = await running();
    await simulation.rewind(undefined);
    await together([simulation], 120);
    expect([statesOf(simulation), simulation.unclaimed]).to.deep.equal([['running'], [simulation.cluster.runs[0]!.id]]);
  });
});

describe('two Kubernetes clusters with no ownerId', () => {
  for (const Cluster of [undefined, ModelNomad]) {
    it(`that send at once start one driver${Cluster ? ', which Nomad has approved' : ''}`, async () => {
      const first = new Simulation({}, { Cluster });
      const second = secondCluster(first, {}, { target: yarnTarget });
      const { listRuns } = first.backend;
      for (const { backend } of [first, second]) backend.listRuns = async () => new Map();
      await together([first, second], 0);
      for (const { backend } of [first, second]) backend.listRuns = listRuns;
      expect(first.cluster.live).to.have.length(2);
      if (Cluster) first.cluster.start();
      await together([first, second], 10);
      first.cluster.start();
      await together([first, second], 0);
      expect([first.state, reasonOf(second), statesOf(first)]).to.deep.equal([
        'RUNNING',
        'AlreadyRunning',
        ['running', 'ended'],
      ]);
      expect([first.cluster.runs[1]!.driver, second.status.history[0].reason]).to.deep.equal([undefined, 'Yielding']);
    });
  }

  it('send nothing on a listing from before a freeze', async () => {
    const first = new Simulation();
    const second = secondCluster(first, {}, { target: yarnTarget });
    await second.poll();
    await first.run(60);
    await second.pass({ isStale: true });
    expect([reasonOf(second), statesOf(first)]).to.deep.equal(['AlreadyRunning', ['queued']]);
  });
});

describe('a second Kubernetes cluster with the same ownerId', () => {
  it('starts and kills nothing while the first lives, and adopts the run two minutes after it has stopped', async () => {
    const first = await running(stream, owned);
    const second = secondCluster(first, { ...stream, pendingDeadlineSeconds: 30 });
    await together([first, second], 300);
    expect([reasonOf(first), reasonOf(second)]).to.deep.equal(['Running', 'OwnedElsewhere']);
    await together([second], 110);
    expect(reasonOf(second)).to.equal('OwnedElsewhere');
    await together([second], 15);
    expect([reasonOf(second), statesOf(first)]).to.deep.equal(['Running', ['running']]);

    first.object.delete();
    await together([first, second], 60);
    expect([first.object.current, statesOf(first), eventsOf(first).at(-1)]).to.deep.equal([
      undefined,
      ['running'],
      'RunLeft',
    ]);
  });

  for (const [reason, state] of [
    [undefined, 'COMPLETED'],
    ['DriverFailed', 'FAILED'],
  ] as const) {
    it(`takes ${state} from the record when the cluster has forgotten the run, and runs what is deleted and made again`, async () => {
      const first = await ended(reason, { restartNonce: 3 }, owned);
      await first.poll();
      first.cluster.restart();
      const second = secondCluster(first, { restartNonce: 3 });
      await together([second], 130);
      expect([second.state, second.status.failure?.reason, statesOf(first)]).to.deep.equal([state, reason, ['ended']]);

      const manifest = second.object.current;
      second.object.delete();
      await second.poll();
      expect(first.cluster.records).to.deep.equal([]);
      await second.rewind(recreated(manifest));
      expect(statesOf(await second.run())).to.deep.equal(['ended', 'queued']);
    });
  }

  it('takes the result of a run that ended while no operator was there, once', async () => {
    const first = await running({}, owned);
    first.cluster.end();
    const second = secondCluster(first);
    await together([second], 130);
    expect([second.state, statesOf(first)]).to.deep.equal(['COMPLETED', ['ended']]);

    const manifest = second.object.current;
    second.object.delete();
    await second.poll();
    second.restartOperator();
    await second.rewind(recreated(manifest));
    expect(statesOf(await second.run())).to.deep.equal(['ended', 'queued']);
  });

  for (const change of [{ arguments: ['new'] }, { restartNonce: 1 }]) {
    it(`runs a finished job again for ${JSON.stringify(change)}`, async () => {
      const first = await ended(undefined, {}, owned);
      await first.poll();
      await together([secondCluster(first, change)], 130);
      expect(statesOf(first)).to.deep.equal(['ended', 'queued']);
    });
  }

  it('finds no record of what has a generated name, an owner or a time to live', async () => {
    for (const [spec, metadata] of [
      [{}, { generateName: 'j' }],
      [{}, tick],
      [{ timeToLiveSeconds: 600 }, {}],
    ]) {
      const simulation = await ended(undefined, spec, { ...owned, metadata });
      await simulation.poll();
      expect([simulation.state, simulation.cluster.records]).to.deep.equal(['COMPLETED', []]);
    }
  });
});
