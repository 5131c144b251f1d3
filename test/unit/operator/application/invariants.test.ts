import { expect } from 'chai';
import fc from 'fast-check';
import { yarnTarget } from '../../../support/fixtures/specs.ts';
import { ModelCluster, type ModelRun } from '../../../support/model/cluster.ts';
import { ModelNomad } from '../../../support/model/nomad.ts';
import { Simulation, type Fault } from '../../../support/model/simulation.ts';
import { ModelYarn } from '../../../support/model/yarn.ts';

const retries = 2;

/** A world in which each request of the user's is numbered, so that every run can be traced to one. */
function simulationOf(settings: object, Cluster: typeof ModelCluster) {
  const simulation = new Simulation(settings, {
    Cluster,
    target: { ...yarnTarget, policy: { maxRunning: { total: 1 } } },
  });
  let request = 0;
  let isDeleted = false;
  simulation.cluster.label = () => request;
  const ask = (change: object) => void (request += Number(simulation.object.edit(change)));
  const actions = {
    edit: () => ask({ arguments: [String(request % 2)] }),
    rerun: () => ask({ restartNonce: request + 1 }),
    suspend: () => simulation.object.edit({ suspend: true }),
    resume: () => simulation.object.current?.spec.suspend && ask({ suspend: undefined }),
    harmless: () =>
      simulation.object.edit({ timeToLiveSeconds: 1e9 + simulation.object.writes, restartNonce: undefined }),
    move: () =>
      simulation.state !== 'FAILED' && simulation.object.edit({ yarn: { queue: `q${simulation.object.writes}` } }),
    delete: () => {
      isDeleted = true;
      return simulation.object.delete();
    },
    start: () => simulation.cluster.start(),
    succeed: () => simulation.cluster.end(),
    fail: () => simulation.cluster.end('DriverFailed'),
    kill: () => simulation.cluster.end('KilledExternally'),
    // A request that is still on its way when the cluster restarts dies with the connection.
    forget: () => {
      simulation.deliverLate();
      return simulation.cluster.restart();
    },
    deliver: () => simulation.deliverLate(),
    outage: () => (simulation.isClusterDown = !simulation.isClusterDown),
    crowd: () => simulation.setRival(!simulation.rival),
    takeOver: () => (simulation.admitter = 'another operator'),
    crash: () => simulation.restartOperator(),
    ...simulation.cluster.faults,
  };
  return { simulation, actions, isDeleted: () => isDeleted };
}

const hasSucceeded = ({ driver, diagnosis, state }: ModelRun, cluster: ModelCluster) =>
  cluster.constructor === ModelCluster ? state === 'ended' && !diagnosis : driver === 'succeeded';

/** `answered` has the runs whose node is known to answer. Of the others, nothing can prove a stop. */
function checkSafety({ cluster, object, rival }: Simulation, { mayRetry, answered }) {
  expect(cluster.live.length, 'live runs').to.be.at.most(rival ? 0 : 1);
  const outliving = cluster.runs.filter(
    ({ id, driver, state }) => driver === 'running' && state === 'ended' && answered.has(id),
  );
  // The user may ask for another run after being told that the last is unknown, if its node is lost.
  const guarded = outliving.filter(({ isLost, mayBeUnknown }) => !(isLost && mayBeUnknown));
  if (guarded.length > 0) expect(cluster.live, 'runs beside a driver that has not stopped').to.deep.equal([]);
  if (!object.current) expect([cluster.live, [...cluster.staged]], 'left after deletion').to.deep.equal([[], []]);
  const started = cluster.runs.filter(({ couldStart }) => couldStart);
  const drivers = cluster instanceof ModelNomad ? started.filter(({ driver }) => driver) : started;
  expect(new Set(drivers.map(({ id }) => id)).size, 'ids that started').to.equal(drivers.length);
  for (const [index, run] of drivers.entries()) {
    const earlier = drivers.slice(0, index).filter(({ label }) => label === run.label);
    expect(earlier.length, 'earlier runs of one request').to.be.at.most(mayRetry ? retries : 0);
    const isProvable = ({ id, wasKilled, mayBeUnknown }: ModelRun) => !wasKilled || (answered.has(id) && !mayBeUnknown);
    expect(
      earlier.filter((other) => hasSucceeded(other, cluster) && isProvable(other)),
      'successes that were run again',
    ).to.deep.equal([]);
  }
}

/** `sent` has the runs that the cluster is known to have taken. */
function checkTruth({ cluster, status }: Simulation, sent: Set<string>) {
  for (const { id, reason } of status?.history ?? []) {
    const run = cluster.runs.findLast((other) => other.id === id);
    if (reason === 'Completed') expect(hasSucceeded(run!, cluster), `the success of ${id}`).to.equal(true);
    if (reason === 'DriverFailed') expect(hasSucceeded(run!, cluster), `the success of ${id}`).to.equal(false);
    if (reason === 'OutcomeUnknown')
      expect(run?.mayBeUnknown || (!sent.has(id) && cluster.mayHaveForgotten), `a cause to doubt ${id}`).to.equal(true);
  }
}

async function settle(simulation: Simulation) {
  Object.assign(simulation, { faults: [], isClusterDown: false });
  simulation.cluster.heal();
  simulation.setRival(false);
  for (let round = 0; round < 6; round++) {
    await simulation.run(400);
    simulation.deliverLate();
    simulation.cluster.end();
  }
  await simulation.run();
}

const settings = fc.record(
  {
    restartPolicy: fc.constantFrom({ type: 'Never' }, { type: 'OnFailure', onFailureRetries: retries }),
    updatePolicy: fc.constantFrom('Replace', 'IfUnfinished', 'Manual'),
    activeDeadlineSeconds: fc.constant(90),
  },
  { requiredKeys: ['restartPolicy'] },
);

function turnsOf(Cluster: typeof ModelCluster) {
  const { simulation, actions } = simulationOf({}, Cluster);
  const ownFaults = Object.keys(simulation.cluster.faults);
  const action = fc.oneof(
    { weight: 12, arbitrary: fc.constantFrom(...Object.keys(actions).filter((name) => name !== 'delete')) },
    { weight: 1, arbitrary: fc.constant('delete') },
  );
  const fault = fc.oneof(
    { weight: 6, arbitrary: fc.constant('none') },
    { weight: 3, arbitrary: fc.constantFrom('lost request', 'lost reply', 'crash before', 'crash after', 'late') },
    { weight: 1, arbitrary: action },
  );
  const faults = fc.array(fault, { maxLength: 10 });
  const anyTurn = fc.record({ action, faults, seconds: fc.constantFrom(0, 0, 1, 30) });
  if (ownFaults.length === 0) return fc.array(anyTurn, { maxLength: 25, size: 'max' });
  const oneOf = (names: string[], ...seconds: number[]) =>
    fc.record({
      action: fc.constantFrom(...names),
      faults: fc.oneof({ weight: 4, arbitrary: fc.constant([]) }, { weight: 1, arbitrary: faults }),
      seconds: fc.constantFrom(...seconds),
    });
  // A cluster's faults matter most under a running driver, which chance alone would seldom arrange.
  const outage = fc.tuple(
    oneOf(['rerun', 'harmless'], 1),
    oneOf(['start'], 1),
    oneOf([...ownFaults, 'freezeNode'], 0, 5),
    oneOf(['edit', 'suspend', 'succeed', 'succeed', 'fail', 'kill'], 0, 5, 20),
    oneOf([...ownFaults, 'succeed', 'resume', 'forget', 'crash'], 0, 5, 20),
    oneOf(['heal'], 1, 10),
  );
  return fc.array(fc.oneof(outage, anyTurn), { maxLength: 7, size: 'max' }).map((turns) => turns.flat());
}

async function checkAtRest(simulation: Simulation, spec, isDeleted: boolean) {
  const { current, writes } = simulation.object;
  expect([simulation.cluster.live, [...simulation.cluster.staged], current === undefined]).to.deep.equal([
    [],
    [],
    isDeleted,
  ]);
  if (!current) return;
  const isWaitingForUser = simulation.condition('Ready').reason === 'AwaitingOldDriver';
  if (isWaitingForUser)
    expect(simulation.cluster.runs.at(-1), 'the run whose node is waited for').to.include({ isForgotten: true });
  else expect(simulation.state).to.be.oneOf(['COMPLETED', 'FAILED', ...(current.spec.suspend ? ['SUSPENDED'] : [])]);
  expect([simulation.status.observedGeneration, current.metadata.finalizers ?? []]).to.deep.equal([
    current.metadata.generation,
    [],
  ]);
  if (simulation.state === 'COMPLETED' && !spec.updatePolicy) {
    expect(
      simulation.cluster.runs.findLast(({ couldStart }) => couldStart)?.plan.arguments,
      'the spec that ran last',
    ).to.deep.equal(current.spec.arguments ?? []);
  }
  expect((await simulation.run(3600)).object.writes, 'writes at rest').to.equal(writes);
}

const models = {
  'a cluster that is always in step with its node': [ModelCluster, []],
  'YARN that restarts, forgets and loses its node': [ModelYarn, ['AwaitingEvidence', 'AwaitingOldDriver']],
  'Nomad that loses its leader, its node and its supervisor': [ModelNomad, ['AwaitingEvidence', 'AwaitingOldDriver']],
} as const;

for (const [which, [Cluster, waits]] of Object.entries(models)) {
  describe(`through any edits, crashes and lost replies, on ${which}`, () => {
    it('no two drivers run at once, no run is unasked for or left after deletion, results are true, and it settles', async () => {
      const seen = new Set();
      const property = fc.asyncProperty(settings, turnsOf(Cluster), async (spec, turns) => {
        const { simulation, actions, isDeleted } = simulationOf(spec, Cluster);
        const answered = new Set<string>();
        const sent = new Set<string>();
        simulation.afterEachCall = () => {
          const { run } = simulation.status ?? {};
          if (run?.nomad || run?.yarn?.nodeAnswered) answered.add(run.id);
          if (run?.phase === 'Sent') sent.add(run.id);
          checkSafety(simulation, { mayRetry: spec.restartPolicy.type === 'OnFailure', answered });
          checkTruth(simulation, sent);
          seen.add(simulation.status?.conditions?.[0].reason);
        };
        for (const { action: name, faults, seconds } of turns) {
          actions[name]();
          simulation.faults = faults.map((item) => (actions[item] ?? item) as Fault);
          await simulation.run(seconds);
        }
        await settle(simulation);
        await checkAtRest(simulation, spec, isDeleted());
        seen.add(simulation.status?.failure?.reason ?? simulation.state);
      });
      await fc.assert(property, {
        seed: Number(process.env['SEED'] ?? 2030),
        numRuns: Number(process.env['RUNS'] ?? (Cluster === ModelCluster ? 300 : 200)),
      });
      const endings = [undefined, 'COMPLETED', 'SUSPENDED', 'OutcomeUnknown', 'DriverFailed', 'DeadlineExceeded'];
      expect([...seen]).to.include.members([...endings, ...waits, 'AtMaxRunning']);
    });
  });
}
