import { expect } from 'chai';
import { trimApplication, trimmedOf } from '../../../controller/application/trim.ts';
import { pythonScript } from '../../support/fixtures/jobs.ts';
import { Simulation } from '../../support/model/simulation.ts';

const largeScript = (last: string) => pythonScript('#'.repeat(100_000) + last);

describe("what the operator's cache keeps of an application", () => {
  const cached = ({ object, clock }: Simulation) => trimApplication(object.current, undefined, clock.now());
  async function completed(spec: object = {}, metadata = {}) {
    const simulation = await new Simulation(spec, { metadata }).run();
    simulation.cluster.end();
    await simulation.run();
    expect(simulation.state).to.equal('COMPLETED');
    return simulation;
  }

  it('is under a kilobyte once it has finished, and knows when it expires', async () => {
    const simulation = await completed({ ...largeScript(''), timeToLiveSeconds: 600 });
    expect(JSON.stringify(cached(simulation))).to.have.length.below(1000);
    const expires = new Date(Date.parse(simulation.status.terminationTime) + 600_000);
    expect(trimmedOf(cached(simulation))).to.deep.equal({ kind: 'finished', expires });
    await simulation.run(601);
    expect(simulation.object.current).to.equal(undefined);
  });

  it('is whole for as long as a pass has anything to do, or a SparkConnect reads it', async () => {
    const changes: Record<string, (simulation: Simulation) => unknown> = {
      'a rerun': ({ object }) => object.edit({ restartNonce: 1 }),
      'an edit that starts nothing': ({ object }) => object.edit({ timeToLiveSeconds: 600 }),
      'a finalizer': ({ object }) => object.setMetadata({ finalizers: ['outrigger.dev/run'] }),
      'a driver that may still run': ({ status }) => (status.run.mayStillRun = true),
      'a status that lacks a condition': ({ status }) => status.conditions.pop(),
      'a status that cannot be read': ({ status }) => (status.run = 7),
      'a server': ({ object }) => object.setMetadata({ labels: { 'outrigger.dev/connect-name': 'sql' } }),
    };
    for (const [title, change] of Object.entries(changes)) {
      const simulation = await completed();
      expect(trimmedOf(cached(simulation))?.kind, title).to.equal('finished');
      change(simulation);
      expect(cached(simulation), title).to.equal(simulation.object.current);
    }
  });

  it('has no large inline files, and still tells an edit of one from no edit', async () => {
    const simulation = await new Simulation(largeScript('a')).run();
    const [first, { id }] = [cached(simulation), simulation.status.run];
    expect(JSON.stringify(first)).to.have.length.below(5000);
    simulation.restartOperator();
    expect((await simulation.run(10)).status.run.id).to.equal(id);

    simulation.object.edit(largeScript('b'));
    const second = trimApplication(simulation.object.current, first, simulation.clock.now());
    expect(trimmedOf(second)).not.to.deep.equal(trimmedOf(first));
    expect((await simulation.run(10)).status.run.id).not.to.equal(id);
  });
});
