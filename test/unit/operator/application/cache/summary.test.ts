import { expect } from 'chai';
import { summarizeApplication } from '../../../../../controller/operator/application/cache/summary.ts';
import { summarizeEndpoint, summarizeLease } from '../../../../../controller/operator/connect/summary.ts';
import { summarizeSchedule } from '../../../../../controller/operator/schedule/summary.ts';
import { pythonScript } from '../../../../support/fixtures/jobs.ts';
import { minimalSpec } from '../../../../support/fixtures/specs.ts';
import { numbered } from '../../../../support/kubernetes/application-watcher.ts';
import { Simulation } from '../../../../support/model/simulation.ts';

const largeScript = (last: string) => pythonScript('#'.repeat(100_000) + last);
const sizeOf = (summary: object) =>
  JSON.stringify(summary, (_key, value) => (value instanceof Map ? [...value] : value)).length;

describe("what the operator's cache keeps", () => {
  const cached = ({ object, clock }: Simulation) => summarizeApplication(object.current, undefined, clock.now());
  async function completed(spec: object = {}, metadata = {}) {
    const simulation = await new Simulation(spec, { metadata }).run();
    simulation.cluster.end();
    await simulation.run();
    expect(simulation.state).to.equal('COMPLETED');
    return simulation;
  }

  it('is under a kilobyte once an application has finished, and knows when it expires', async () => {
    const simulation = await completed({ ...largeScript(''), timeToLiveSeconds: 600 });
    expect(sizeOf(cached(simulation))).to.be.below(1000);
    const expires = new Date(Date.parse(simulation.status.terminationTime) + 600_000);
    expect(cached(simulation)).to.deep.include({ kind: 'finished', expires });
    await simulation.run(601);
    expect(simulation.object.current).to.equal(undefined);
  });

  it('has the whole status for as long as a pass has anything to do, or a SparkConnect reads it', async () => {
    const changes: Record<string, (simulation: Simulation) => unknown> = {
      'a rerun': ({ object }) => object.edit({ restartNonce: 1 }),
      'an edit that starts nothing': ({ object }) => object.edit({ timeToLiveSeconds: 600 }),
      'a finalizer': ({ object }) => object.setMetadata({ finalizers: ['outrigger.dev/run'] }),
      'a driver that may still run': ({ status }) => (status.run.mayStillRun = true),
      'a status that lacks a condition': ({ status }) => status.conditions.pop(),
      'a server': ({ object }) => object.setMetadata({ labels: { 'outrigger.dev/connect-name': 'sql' } }),
    };
    for (const [title, change] of Object.entries(changes)) {
      const simulation = await completed();
      expect(cached(simulation).kind, title).to.equal('finished');
      change(simulation);
      expect(cached(simulation), title).to.deep.include({ kind: 'active', status: simulation.status });
    }
  });

  it('has the run of a status that cannot be read, and what is wrong with that', async () => {
    const simulation = await new Simulation().run();
    simulation.status.run.phase = 'Hibernating';
    const summary = cached(simulation);
    expect(summary.kind === 'unreadable' && summary.problem).to.contain('status.run.phase');
    expect(summary.status.run).to.include({ id: simulation.status.run.id });
  });

  it('has no large inline files, and still tells an edit of one from no edit', async () => {
    const simulation = await new Simulation(largeScript('a')).run();
    const { id } = simulation.status.run;
    expect(sizeOf(cached(simulation))).to.be.below(5000);
    simulation.restartOperator();
    expect((await simulation.run(10)).status.run.id).to.equal(id);
    simulation.object.edit(largeScript('b'));
    expect((await simulation.run(10)).status.run.id).not.to.equal(id);
  });

  it('is small for each kind, however large a tenant makes the spec and the metadata', () => {
    const long = 'x'.repeat(100_000);
    const names = numbered('calls.outrigger.dev/name', 5000);
    const map = Object.fromEntries(names.map((name) => [name, 'value']));
    const metadata = {
      name: 'job',
      namespace: 'etl',
      uid: 'uid',
      resourceVersion: '1',
      labels: map,
      annotations: { 'outrigger.dev/trigger': long, 'calls.outrigger.dev/first': long, ...map },
      finalizers: [...names, ...names.map(() => 'outrigger.dev/run')],
      ownerReferences: names.map(() => ({ kind: long, name: long, uid: long })),
    };
    const template = { ...minimalSpec, sparkConf: map, arguments: [long], target: long };
    const schedule = { schedule: '@daily', template: { ...template, target: 'yarn' }, runMetadata: { labels: map } };
    const summaries = [
      summarizeApplication({ metadata, spec: template }, undefined, new Date()),
      summarizeSchedule({ metadata, spec: schedule }, undefined),
      summarizeSchedule({ metadata, spec: { ...schedule, [long]: 1 } }, undefined),
      summarizeEndpoint({ metadata, spec: { template } }),
      summarizeLease({ metadata }),
    ];
    for (const summary of summaries) expect(sizeOf(summary)).to.be.below(3000);
  });
});
