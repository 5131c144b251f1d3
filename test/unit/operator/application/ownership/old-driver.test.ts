import { expect } from 'chai';
import { ModelNomad } from '../../../../support/model/nomad.ts';
import { running, type Simulation } from '../../../../support/model/simulation.ts';
import { ModelYarn } from '../../../../support/model/yarn.ts';

const eventsOf = ({ events }: Simulation) => events.map(({ reason }) => reason);

for (const Cluster of [ModelYarn, ModelNomad]) {
  async function onFrozenNode(spec = {}) {
    const simulation = await running(spec, { Cluster });
    simulation.cluster.faults.freezeNode!();
    return simulation;
  }

  describe(`a driver on a frozen node of ${Cluster === ModelYarn ? 'YARN' : 'Nomad'}`, () => {
    async function deletedOnLostNode() {
      const simulation = await onFrozenNode();
      simulation.object.delete();
      await simulation.run(5);
      simulation.cluster.faults.loseNode!();
      await simulation.run(500);
      expect(simulation.condition('Ready').reason).to.equal('AwaitingOldDriver');
      return simulation;
    }

    it('holds up the deletion until its node confirms the end', async () => {
      const simulation = await deletedOnLostNode();
      simulation.cluster.heal();
      expect((await simulation.run(11)).object.current).to.equal(undefined);
      expect(eventsOf(simulation)).not.to.include('DriverPresumedStopped');
    });

    it('holds it up for ten minutes if the node stays lost, and an Event says so', async () => {
      const simulation = await deletedOnLostNode();
      expect((await simulation.run(120)).object.current).to.equal(undefined);
      expect(eventsOf(simulation)).to.include('DriverPresumedStopped');
    });

    it('holds it up for no more than that if only we have lost the route to its node', async () => {
      const simulation = await onFrozenNode();
      simulation.object.delete();
      expect((await simulation.run(590)).condition('Ready').reason).to.equal('AwaitingOldDriver');
      expect((await simulation.run(60)).object.current).to.equal(undefined);
    });

    it('holds it up no longer once either annotation is set', async () => {
      for (const name of ['assume-stopped', 'abandon-run']) {
        const simulation = await deletedOnLostNode();
        const value = name === 'abandon-run' ? 'true' : simulation.status.run.id;
        simulation.object.setMetadata({ annotations: { [`outrigger.dev/${name}`]: value } });
        expect((await simulation.run()).object.current).to.equal(undefined);
      }
    });

    it("holds up a stream's next run for ten minutes, unless onUnknownOutcome says Retry", async () => {
      const counts = [];
      for (const more of [{}, { onUnknownOutcome: 'Retry' }]) {
        const simulation = await onFrozenNode({ restartPolicy: { type: 'Always', ...more } });
        simulation.cluster.faults.loseNode!();
        counts.push([(await simulation.run(590)).cluster.runs.length, (await simulation.run(400)).cluster.runs.length]);
      }
      expect(counts).to.deep.equal([
        [1, 2],
        [2, 2],
      ]);
    });

    it('turns FAILED into COMPLETED if its node later proves that it succeeded', async () => {
      const simulation = await onFrozenNode();
      simulation.cluster.faults.loseNode!();
      expect((await simulation.run(1000)).status.failure.reason).to.equal('OutcomeUnknown');
      simulation.cluster.end();
      simulation.cluster.heal();
      await simulation.run(600);
      const { failure, history } = simulation.status;
      expect([simulation.state, failure, history.map(({ reason }) => reason)]).to.deep.equal([
        'COMPLETED',
        undefined,
        ['Completed'],
      ]);
      expect(eventsOf(simulation)).to.include('OutcomeCorrected');
    });
  });
}
