import { expect } from 'chai';
import fc from 'fast-check';
import { Simulation, type Fault } from '../support/simulation.ts';

const retries = 2;

/** A world in which each request of the user's is numbered, so that every run can be traced to one. */
function worldOf(settings: object) {
  const world = new Simulation(settings);
  let request = 0;
  let isDeleted = false;
  world.cluster.label = () => request;
  const ask = (change: object) => void (request += Number(world.object.edit(change)));
  const happenings = {
    edit: () => ask({ arguments: [String(request % 2)] }),
    rerun: () => ask({ restartNonce: request + 1 }),
    suspend: () => world.object.edit({ suspend: true }),
    resume: () => world.object.current?.spec.suspend && ask({ suspend: undefined }),
    harmless: () => world.object.edit({ timeToLiveSeconds: 1e9 + world.object.writes, restartNonce: undefined }),
    move: () => world.state !== 'FAILED' && world.object.edit({ yarn: { queue: `q${world.object.writes}` } }),
    delete: () => ((isDeleted = true), world.object.delete()),
    start: () => world.cluster.start(),
    succeed: () => world.cluster.end(),
    fail: () => world.cluster.end('DriverFailed'),
    kill: () => world.cluster.end('KilledExternally'),
    // A request that is still on its way when the cluster restarts dies with the connection.
    forget: () => (world.deliverLate(), world.cluster.restart()),
    deliver: () => world.deliverLate(),
    outage: () => (world.isClusterDown = !world.isClusterDown),
    crash: () => world.restartOperator(),
  };
  return { world, happenings, isDeleted: () => isDeleted };
}

function checkSafety({ cluster, object }: Simulation, mayRetry: boolean) {
  expect(cluster.live.length, 'live runs').to.be.at.most(1);
  if (!object.current) expect([cluster.live, [...cluster.staged]], 'left after deletion').to.deep.equal([[], []]);
  const started = cluster.runs.filter(({ couldStart }) => couldStart);
  expect(new Set(started.map(({ id }) => id)).size, 'ids that started').to.equal(started.length);
  for (const [index, run] of started.entries()) {
    const earlier = started.slice(0, index).filter(({ label }) => label === run.label);
    expect(earlier.length, 'earlier runs of one request').to.be.at.most(mayRetry ? retries : 0);
    expect(
      earlier.filter(({ diagnosis }) => !diagnosis),
      'successes that were run again',
    ).to.deep.equal([]);
  }
}

async function settle(world: Simulation) {
  Object.assign(world, { faults: [], isClusterDown: false });
  for (let round = 0; round < 6; round++) {
    await world.run(400);
    world.deliverLate();
    world.cluster.end();
  }
  await world.run();
}

const names = Object.keys(worldOf({}).happenings);
const happening = fc.oneof(
  { weight: 12, arbitrary: fc.constantFrom(...names.filter((name) => name !== 'delete')) },
  { weight: 1, arbitrary: fc.constant('delete') },
);
const fault = fc.oneof(
  { weight: 6, arbitrary: fc.constant('none') },
  { weight: 3, arbitrary: fc.constantFrom('lost request', 'lost reply', 'crash before', 'crash after', 'late') },
  { weight: 1, arbitrary: happening },
);
const turn = fc.record({
  happening,
  faults: fc.array(fault, { maxLength: 10 }),
  seconds: fc.constantFrom(0, 0, 1, 30),
});
const settings = fc.record(
  {
    restartPolicy: fc.constantFrom({ type: 'Never' }, { type: 'OnFailure', onFailureRetries: retries }),
    updatePolicy: fc.constantFrom('Replace', 'IfUnfinished', 'Manual'),
    activeDeadlineSeconds: fc.constant(90),
  },
  { requiredKeys: ['restartPolicy'] },
);

describe('through any edits, crashes, lost replies and cluster events', () => {
  it('there are never two live runs, none that nobody asked for and none after deletion, and it settles', async () => {
    const endings = new Set();
    const property = fc.asyncProperty(settings, fc.array(turn, { maxLength: 25, size: 'max' }), async (spec, turns) => {
      const { world, happenings, isDeleted } = worldOf(spec);
      world.afterEachCall = () => checkSafety(world, spec.restartPolicy.type === 'OnFailure');
      for (const { happening: name, faults, seconds } of turns) {
        happenings[name]();
        world.faults = faults.map((item) => (happenings[item] ?? item) as Fault);
        await world.run(seconds);
      }
      await settle(world);
      const { current, writes } = world.object;
      expect([world.cluster.live, [...world.cluster.staged], current === undefined]).to.deep.equal([
        [],
        [],
        isDeleted(),
      ]);
      endings.add(world.status?.failure?.reason ?? world.state);
      if (!current) return;
      expect(world.state).to.be.oneOf(['COMPLETED', 'FAILED', ...(current.spec.suspend ? ['SUSPENDED'] : [])]);
      expect([world.status.observedGeneration, current.metadata.finalizers ?? []]).to.deep.equal([
        current.metadata.generation,
        [],
      ]);
      if (world.state === 'COMPLETED' && !spec.updatePolicy) {
        expect(
          world.cluster.runs.findLast(({ couldStart }) => couldStart)?.plan.arguments,
          'the spec that ran last',
        ).to.deep.equal(current.spec.arguments ?? []);
      }
      expect((await world.run(3600)).object.writes, 'writes at rest').to.equal(writes);
    });
    await fc.assert(property, {
      seed: Number(process.env['SEED'] ?? 2030),
      numRuns: Number(process.env['RUNS'] ?? 300),
    });
    expect([...endings]).to.include.members([
      undefined,
      'COMPLETED',
      'SUSPENDED',
      'OutcomeUnknown',
      'DriverFailed',
      'DeadlineExceeded',
    ]);
  });
});
