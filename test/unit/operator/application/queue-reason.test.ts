import { expect } from 'chai';
import { allowedDelay } from '../../../../controller/operator/application/queue-reason.ts';
import { Simulation } from '../../../support/model/simulation.ts';

const reason = "Queue's AM resource limit exceeded.";
const messageOf = ({ status }: Simulation) => status.applicationState.errorMessage;

/** A run that has been sent, and seen queued, while others wait to be submitted. */
async function inBurst(spec = {}) {
  const simulation = new Simulation(spec);
  simulation.hasBacklog = true;
  await simulation.pass();
  return simulation.run(0);
}

describe("the cluster's reason for queueing a run", () => {
  it('is stored at once if nothing waits to be submitted', async () => {
    expect(messageOf(await (await new Simulation().run(0)).run(0))).to.equal(reason);
  });

  it('waits for the submissions, and is then stored with no further word from the cluster', async () => {
    const simulation = await inBurst();
    expect([simulation.state, messageOf(simulation)]).to.deep.equal(['SUBMITTED', undefined]);
    simulation.clock.after(2500, () => (simulation.hasBacklog = false));
    expect(messageOf(await simulation.run(4))).to.equal(reason);
  });

  it('waits for 30 seconds at most, in a few passes', async () => {
    const early = await inBurst();
    const late = await inBurst();
    const seconds: number[] = [];
    const began = early.clock.now().getTime();
    const pass = early.pass.bind(early);
    early.pass = () => {
      seconds.push((early.clock.now().getTime() - began) / 1000);
      return pass();
    };
    expect([messageOf(await early.run(29)), messageOf(await late.run(30))]).to.deep.equal([undefined, reason]);
    expect(seconds).to.deep.equal([0, 1, 2, 4, 8, 16]);
  });

  it('costs no write if the run starts meanwhile', async () => {
    const simulation = await inBurst();
    const { writes } = simulation.object;
    simulation.cluster.start();
    await simulation.run(60);
    expect([simulation.state, simulation.object.writes]).to.deep.equal(['RUNNING', writes + 1]);
  });

  it('does not wait if a pending deadline would quote it, or if the spec has been edited', async () => {
    expect(messageOf(await inBurst({ pendingDeadlineSeconds: 600 }))).to.equal(reason);
    const simulation = await inBurst();
    simulation.object.edit({ timeToLiveSeconds: 600 });
    expect((await simulation.run(0)).status.observedGeneration).to.equal(2);
  });

  it("does not wait if the cluster has said more, such as where the run's driver is", async () => {
    const { object, clock } = await inBurst();
    const delayFor = (more: object) =>
      allowedDelay(
        { application: object.current, desired: {} } as never,
        { kind: 'live', stage: 'queued', executors: 0, details: { queue: 'root.etl' }, ...more },
        clock.now(),
      );
    expect(delayFor({})).to.equal(1000);
    for (const more of [
      { details: { yarn: { driverNode: 'http://node:1', driverContainer: 'container_1' } } },
      { details: { mayStillRun: true } },
      { followUp: () => Promise.resolve() },
      { revisitIn: 1000 },
    ])
      expect(delayFor(more), Object.keys(more)[0]).to.equal(undefined);
  });
});
