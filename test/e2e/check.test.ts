import { expect } from 'chai';
import { eventually } from '../support/mocha/eventually.ts';
import { withOperator } from '../support/mocha/hooks.ts';
import { slowIf } from '../support/mocha/slow.ts';
import { NomadFixture } from '../support/nomad/fixture.ts';
import { outrigger } from '../support/processes/command.ts';
import { YarnFixture } from '../support/yarn/fixture.ts';

const steps = ['addresses', 'login', 'staging', 'tokens', 'submit', 'driver', 'executor', 'logs'];

for (const kind of ['YARN', 'Nomad']) {
  describe(`outrigger check, on ${kind}`, () => {
    let fixture: YarnFixture | NomadFixture;
    withOperator(
      () => (kind === 'YARN' ? new YarnFixture() : new NomadFixture()),
      (fresh) => (fixture = fresh),
    );

    async function check(...flags: string[]) {
      const { code, stdout, stderr } = await outrigger(['check', fixture.name, '-n', fixture.name, ...flags], {
        env: fixture.callerEnvironment,
      });
      const results = steps.map((step) => new RegExp(`^${step} +(ok|warning|FAILED|not tried)`, 'm').exec(stdout)?.[1]);
      await eventually(async () => expect(await fixture.applications.list()).to.deep.equal([]));
      return { code, results, output: stdout + stderr };
    }

    it(`passes every step, and leaves nothing behind${slowIf(kind === 'Nomad')}`, async () => {
      const { code, results, output } = await check();
      expect([code, results], output).to.deep.equal([0, steps.map(() => 'ok')]);
      expect(output)
        .to.match(/It started Spark \d/)
        .and.match(/It ran a task on \S+/);
      await fixture.expectNothingLeft();
    });

    it('names the step that failed, and what to do', async () => {
      await fixture.targets.patch(fixture.name, { spec: { spark: [{ version: '4.0.0', home: '/nowhere' }] } });
      const { code, results, output } = await check();
      expect([code, results.slice(0, 7)], output).to.deep.equal([
        1,
        ['ok', 'ok', 'ok', 'ok', 'ok', 'FAILED', 'not tried'],
      ]);
      expect(output).to.contain("What to do about driver: Compare the target's spark entry");
    });
  });
}
