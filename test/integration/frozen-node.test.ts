import { expect } from 'chai';
import { outage } from '../support/faults/outages.ts';
import { entriesIn, installStandIn, standInJob } from '../support/fixtures/stand-in-spark.ts';
import { condition, objects } from '../support/kubernetes/api-server.ts';
import { eventually } from '../support/mocha/eventually.ts';
import { withOperator } from '../support/mocha/hooks.ts';
import { NomadFixture } from '../support/nomad/fixture.ts';
import { YarnFixture } from '../support/yarn/fixture.ts';

for (const kind of ['yarn', 'nomad'] as const) {
  describe(`a schedule whose driver is on a frozen node of ${kind === 'yarn' ? 'YARN' : 'Nomad'} (exclusive)`, () => {
    let fixture: YarnFixture | NomadFixture;
    const operator = withOperator(
      () => (kind === 'yarn' ? new YarnFixture() : new NomadFixture()),
      (fresh) => (fixture = fresh),
    );
    const schedules = () => objects('ScheduledSparkApplication', fixture.name);
    const policies = ['forbid', 'replace'];
    const sent = async () =>
      (fixture instanceof YarnFixture ? await fixture.runs() : await fixture.driverJobs()).length;
    const statusOf = async (name: string) => (await schedules().get(name)).status;

    async function trigger(name: string) {
      const time = new Date().toISOString();
      await schedules().patch(name, { metadata: { annotations: { 'outrigger.dev/trigger': time } } });
      return time;
    }

    async function startRun(name: string) {
      const time = await trigger(name);
      return eventually(async () => {
        const { lastTrigger } = await statusOf(name);
        expect(lastTrigger.time).to.equal(time);
        return lastTrigger.runName;
      });
    }

    it('sends no run under Forbid or Replace until that node has confirmed the end of the last', async () => {
      await operator.stop();
      await operator.start({ args: ['--log-level=debug'] });
      const { ledger, spec } = installStandIn(fixture.name, kind);
      await fixture.targets.patch(fixture.name, { spec });
      for (const name of policies) {
        const template = { ...standInJob(`soak:${name}:0:0:lasts`), target: fixture.name };
        const concurrencyPolicy = name === 'forbid' ? 'Forbid' : 'Replace';
        await schedules().create(name, { spec: { schedule: '@yearly', concurrencyPolicy, template } });
      }
      const [forbidden, replaced] = await Promise.all(policies.map(startRun));
      await eventually(() => expect(entriesIn(ledger, 'start')).to.have.length(2));
      for (const name of [forbidden, replaced])
        await eventually(async () => {
          const { run } = await fixture.status(name);
          expect(run.yarn?.driverNode ?? run.runningSince).to.be.a('string');
        });

      await outage(kind === 'yarn' ? 'nodemanager' : 'nomad-client', 'freeze', async () => {
        await Promise.all([fixture.applications.delete(forbidden), trigger('replace')]);
        for (const name of [forbidden, replaced]) await fixture.reaches(name, 'AwaitingOldDriver');
        expect(await startRun('forbid'), 'the run of a trigger under Forbid').to.equal(undefined);
        await operator.passesOver('ScheduledSparkApplication', fixture.name, 'replace');
        expect(condition(await schedules().get('replace'), 'Ready').reason).to.equal('Replacing');
        expect(await sent()).to.equal(2);
      });

      await fixture.isGone(forbidden);
      await startRun('forbid');
      await eventually(() => expect(entriesIn(ledger, 'start')).to.have.length(4));
      expect(entriesIn(ledger, 'overlap')).to.deep.equal([]);
      for (const name of policies) await schedules().delete(name);
    });
  });
}
