import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { buildJar } from '../support/fixtures/jobs.ts';
import { eventually } from '../support/mocha/eventually.ts';
import { withOperator } from '../support/mocha/hooks.ts';
import { slowIf } from '../support/mocha/slow.ts';
import { NomadFixture } from '../support/nomad/fixture.ts';
import { YarnFixture } from '../support/yarn/fixture.ts';

for (const [cluster, Fixture] of Object.entries({ YARN: YarnFixture, Nomad: NomadFixture })) {
  describe(`a stream that is stopped in mid-batch on ${cluster}`, () => {
    let fixture: YarnFixture | NomadFixture;
    withOperator(
      () => new Fixture(),
      (fresh) => (fixture = fresh),
    );

    async function startBatch(seconds: number, spec = {}) {
      const jar = readFileSync(buildJar('SlowStream', 'Main-Class'), 'base64');
      await fixture.configMaps.create('jar', { binaryData: { 'stream.jar': jar } });
      await fixture.apply('stream', {
        mainApplicationFile: 'stream.jar',
        arguments: [String(seconds)],
        workspace: [{ configMap: { name: 'jar' } }],
        sparkConf: {
          'spark.streaming.stopGracefullyOnShutdown': 'true',
          'spark.streaming.gracefulStopTimeout': '900s',
        },
        executor: { instances: 1, memory: 512 },
        yarn: {},
        ...spec,
      });
      const { run } = await fixture.reaches('stream', 'RUNNING');
      await eventually(async () => expect(await fixture.logs('stream')).to.contain('batch started'));
      return run.id;
    }

    async function suspend(spec = {}) {
      await fixture.applications.patch('stream', { spec: { suspend: true, ...spec } });
      const status = await fixture.reaches('stream', 'SUSPENDED');
      expect(status.history.map(({ reason }) => reason)).to.deep.equal(['Suspending']);
      await fixture.expectNothingLeft();
      return { ...status, log: await fixture.logs('stream') };
    }

    it(`finishes the batch in a grace period that was added while it ran, and says what it used${slowIf(cluster === 'Nomad')}`, async () => {
      const id = await startBatch(8);
      await fixture.applications.patch('stream', { spec: { terminationGracePeriodSeconds: 300 } });
      expect((await fixture.reaches('stream', 'RUNNING')).run.id).to.equal(id);

      const { log, run, usage, history } = await suspend();
      expect([log.includes('batch finished'), run.signal.state]).to.deep.equal([true, 'Sent']);
      // The driver and one executor have a core each, and the executor ran for the batch at least.
      const seconds = (Date.parse(history[0].endTime) - Date.parse(history[0].startTime)) / 1000;
      expect(usage.vcoreSeconds).to.be.within(2 * 8, 2 * (seconds + 2));
      expect(usage.memorySeconds / usage.vcoreSeconds).to.be.within(896, 2048);
    });

    it('is killed once the period is over, and no sooner (slow)', async () => {
      await startBatch(800);
      const { log, run, history } = await suspend({ terminationGracePeriodSeconds: 5 });

      expect(log).not.to.contain('batch finished');
      expect(Date.parse(history[0].endTime) - Date.parse(run.signal.time)).to.be.at.least(5000);
    });

    it('has its shutdown hooks for longer than Hadoop would give them (slow)', async () => {
      await startBatch(45, { terminationGracePeriodSeconds: 300 });
      expect((await suspend()).log).to.contain('batch finished');
    });
  });
}
