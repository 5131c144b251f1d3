import { expect } from 'chai';
import fc from 'fast-check';
import { yarnTarget } from '../../../../support/fixtures/specs.ts';
import { ownedTarget, recreated, secondCluster, together } from '../../../../support/model/rebuilds.ts';
import { Simulation, type Fault } from '../../../../support/model/simulation.ts';

/**
 * One application in git, which nobody edits or deletes, and Kubernetes clusters that lose it in every way. `allowed`
 * counts the successes that the rules permit: one, and another for each object that cannot know of the last.
 */
function worldOf({ hasOwnerId, isTick }) {
  const target = hasOwnerId ? ownedTarget : yarnTarget;
  const metadata = isTick ? { ownerReferences: [{ kind: 'ScheduledSparkApplication', name: 'j', uid: 's' }] } : {};
  const spec = { restartPolicy: { type: 'OnFailure', onFailureRetries: 100, onFailureRetryInterval: 1 } };
  const first = new Simulation(spec, { target, metadata });
  const world = { operators: [first], allowed: 1, cluster: first.cluster, clusters: 1 };
  let snapshot = { of: first, version: first.object.current };
  const main = () => world.operators.at(-1)!;
  const manifest = first.object.current;

  function addCluster() {
    world.operators = [main(), secondCluster(first, spec, { target, metadata, kubernetes: `k${++world.clusters}` })];
    world.allowed += Number(!isTick && !hasOwnerId);
  }

  async function comeBack(withStatus: boolean) {
    const { current } = main().object;
    await main().rewind(recreated(current ?? manifest, { withStatus }));
    snapshot = { of: main(), version: main().object.current };
    // A copy of a status names no run before one has begun.
    world.allowed += Number(!isTick && !(withStatus && current?.status.run?.phase === 'Sent'));
  }

  const actions = {
    wait: () => {},
    start: () => world.cluster.start(),
    succeed: () => world.cluster.end(),
    fail: () => world.cluster.end('DriverFailed'),
    crash: () => main().restartOperator(),
    removeTarget: () => main().setTarget(undefined),
    applyTarget: () => main().setTarget(target),
    vanish: async () => {
      await main().rewind(undefined);
      return (snapshot = { of: main(), version: undefined });
    },
    comeBack: () => comeBack(false),
    comeBackWithStatus: () => comeBack(true),
    snapshot: () => (snapshot = { of: main(), version: main().object.current }),
    restore: () => snapshot.of.rewind(snapshot.version),
    addCluster,
    rebuild: () => {
      addCluster();
      return world.operators.shift();
    },
  };
  return { world, actions, main, target };
}

function checkLedger({ cluster, allowed }) {
  const started = cluster.runs.filter(({ couldStart }) => couldStart);
  expect(started.filter(({ state }) => state === 'running').length, 'drivers at once').to.be.at.most(1);
  const killed = started.filter(
    ({ diagnosis, executors }) => diagnosis?.reason === 'KilledExternally' && executors > 0,
  );
  expect(killed, 'healthy runs that were killed').to.deep.equal([]);
  const successes = started.filter(({ state, diagnosis }) => state === 'ended' && !diagnosis);
  expect(successes.length, 'successes').to.be.at.most(allowed);
}

const names = Object.keys(worldOf({ hasOwnerId: false, isTick: false }).actions);
const fault = fc.constantFrom<Fault>(
  'none',
  'none',
  'none',
  'lost request',
  'lost reply',
  'crash before',
  'crash after',
);
const turn = fc.record({
  action: fc.constantFrom(...names, 'start', 'start', 'restore'),
  faults: fc.oneof(
    { weight: 2, arbitrary: fc.constant([]) },
    { weight: 1, arbitrary: fc.array(fault, { maxLength: 8 }) },
  ),
  seconds: fc.constantFrom(0, 0, 0, 5, 10, 130),
});

describe('when objects vanish and return, etcd is restored and Kubernetes clusters come and go', () => {
  it('no twin runs, no healthy run is killed, nothing is repeated that could be known, and the job completes', async () => {
    const seen = new Set();
    const settings = fc.record({ hasOwnerId: fc.boolean(), isTick: fc.boolean() });
    const property = fc.asyncProperty(settings, fc.array(turn, { maxLength: 14, size: 'max' }), async (kind, turns) => {
      const { world, actions, main, target } = worldOf(kind);
      for (const { action, faults, seconds } of turns) {
        await actions[action]();
        main().faults = [...faults];
        await together(world.operators, seconds);
        checkLedger(world);
        for (const { status, events } of world.operators)
          seen.add(status?.conditions?.[0].reason).add(events.at(-1)?.reason);
      }
      world.operators = [Object.assign(main(), { faults: [] })];
      main().setTarget(target);
      if (!main().object.current) await actions.comeBack();
      for (let round = 0; round < 6 && main().state !== 'COMPLETED'; round++) {
        await together(world.operators, 130);
        world.cluster.end();
        await together(world.operators, 0);
      }
      checkLedger(world);
      expect(main().state).to.equal('COMPLETED');
    });
    await fc.assert(property, {
      seed: Number(process.env['SEED'] ?? 2030),
      numRuns: Number(process.env['RUNS'] ?? 200),
    });
    expect([...seen]).to.include.members(['AlreadyRunning', 'OwnedElsewhere', 'TargetChanged', 'Running', 'Completed']);
  }).timeout(600_000);
});
