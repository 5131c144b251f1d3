import { expect } from 'chai';
import { metered, usageAt } from '../../../../controller/backend/nomad/observe/usage.ts';
import { decide } from '../../../../controller/operator/application/decide/decide.ts';
import { desiredStateOf } from '../../../../controller/operator/application/decide/desired-state.ts';
import { summarizeSpec } from '../../../../controller/operator/application/decide/spec-summary.ts';
import { edited, running, Simulation } from '../../../support/model/simulation.ts';

const grace = { terminationGracePeriodSeconds: 60 };
const reasonsOf = ({ status }: Simulation) => status.history.map(({ reason }) => reason);

describe('a grace period', () => {
  const stops: Record<string, (simulation: Simulation) => unknown> = {
    suspended: ({ object }) => object.edit({ suspend: true }),
    edited: ({ object }) => object.edit({ arguments: ['new'] }),
    deleted: ({ object }) => object.delete(),
    'past its deadline': ({ object }) => object.edit({ activeDeadlineSeconds: 1 }),
  };
  for (const [how, stop] of Object.entries(stops)) {
    it(`keeps the run and its files for that long when the application is ${how}, across a restart`, async () => {
      const simulation = await running(grace);
      const [run] = simulation.cluster.live;
      stop(simulation);
      await simulation.run(30);
      simulation.restartOperator();
      await simulation.run(30);
      expect([run!.state, simulation.cluster.signalled, [...simulation.cluster.staged]]).to.deep.equal([
        'running',
        [run!.id],
        [run!.id],
      ]);

      await simulation.run(2);
      expect(run!.state).to.equal('ended');
    });
  }

  for (const ending of [undefined, 'DriverFailed'] as const) {
    it(`counts a run that then ends with ${ending ?? 'success'} as stopped`, async () => {
      const simulation = await running({ ...grace, restartPolicy: { type: 'OnFailure', onFailureRetries: 1 } });
      await edited(simulation, { suspend: true });
      simulation.cluster.end(ending);
      await simulation.run();

      expect([simulation.state, reasonsOf(simulation), simulation.status.setbacks]).to.deep.equal([
        'SUSPENDED',
        ['Suspending'],
        undefined,
      ]);
    });
  }

  it('leaves a run its own result if it is known to have ended before the signal came', async () => {
    const simulation = await running(grace);
    await edited(simulation, { suspend: true });
    const observed = {
      kind: 'ended',
      diagnosis: undefined,
      time: undefined,
      details: {},
      wasNotSignalled: true,
    } as const;
    const input = {
      desired: desiredStateOf({
        ...simulation.object.current,
        settings: summarizeSpec(simulation.object.current.spec),
      }),
      status: simulation.status,
      observed,
      now: simulation.clock.now(),
    };

    expect(decide(input)).to.deep.equal({ kind: 'conclude', ending: observed });
  });

  it('restarts nothing when it is added, and ends at once when it is shortened', async () => {
    const simulation = await running();
    expect(await edited(simulation, grace)).to.equal(1);
    await edited(simulation, { suspend: true });
    expect(simulation.state).to.equal('SUSPENDING');
    await edited(simulation, { terminationGracePeriodSeconds: 0 });
    expect(simulation.state).to.equal('SUSPENDED');
  });

  it('is not given without the field, nor to a run that is still queued', async () => {
    for (const simulation of [await running(), await new Simulation(grace).run()]) {
      await edited(simulation, { suspend: true });
      expect([simulation.state, simulation.cluster.signalled]).to.deep.equal(['SUSPENDED', []]);
    }
  });

  it('gives way to a warning and a kill where the cluster cannot deliver the signal', async () => {
    const simulation = await running(grace);
    simulation.cluster.signalRefusal = 'The token lacks alloc-lifecycle.';
    await edited(simulation, { suspend: true });

    expect(simulation.state).to.equal('SUSPENDED');
    expect(simulation.status.warnings[0]).to.match(/no grace period.*lacks alloc-lifecycle/);
    expect(simulation.events.map(({ reason }) => reason)).to.include('SpecWarning');
  });
});

describe("a Nomad run's usage", () => {
  it('adds up the driver and each executor for as long as it ran', () => {
    const at = (seconds: number) => new Date(Date.UTC(2030, 0, 1) + seconds * 1000);
    const first = {
      driver: { cores: 1, memory: 1000 },
      executor: { cores: 4, memory: 100 },
      driverStartedAt: at(0).toISOString(),
    };
    const three = metered(first, 3, at(10));
    expect(metered(three, 3, at(15))).to.equal(three);

    expect(usageAt(metered(three, 1, at(20)), at(100))).to.deep.equal({
      vcoreSeconds: 100 + 4 * 110,
      memorySeconds: 100_000 + 100 * 110,
    });
  });
});
