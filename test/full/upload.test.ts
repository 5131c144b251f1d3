import { expect } from 'chai';
import { pythonJob, reportOf } from '../support/fixtures/jobs.ts';
import { withOperator } from '../support/mocha/hooks.ts';
import { kubectl } from '../support/processes/command.ts';
import { WorkingDirectory } from '../support/processes/working-directory.ts';
import { YarnFixture } from '../support/yarn/fixture.ts';

describe('outrigger init yarn --upload', () => {
  let fixture: YarnFixture;
  withOperator(
    () => new YarnFixture(),
    (fresh) => (fixture = fresh),
  );

  it('puts Spark on HDFS once, where another user runs a Python job from it', async () => {
    const workdir = new WorkingDirectory();
    const target = `${fixture.name}-own`;
    const line = `init yarn --name ${target} --no-default --user spark -n ${fixture.name} --upload /user/${fixture.name}`;
    const first = await workdir.succeed(line);
    const second = await workdir.succeed(line);
    expect([first, second].map(({ stderr }) => stderr.includes('Uploading jars.zip'))).to.deep.equal([true, false]);

    await kubectl(['apply', '-f', '-'], second.stdout);
    await fixture.apply('job', { ...pythonJob, target, yarn: {}, executor: { instances: 1 } });
    expect((await reportOf(fixture, 'job')).executor.helper).to.equal('helper');
    await kubectl(['delete', '-f', '-'], second.stdout);
  });
});
