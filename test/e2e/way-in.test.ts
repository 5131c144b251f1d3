import { existsSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { freePort } from '../../hack/stack/ports.ts';
import { podOf, runPod } from '../support/kubernetes/kubelet.ts';
import { eventually } from '../support/mocha/eventually.ts';
import { withOperator } from '../support/mocha/hooks.ts';
import { slowIf } from '../support/mocha/slow.ts';
import { NomadFixture } from '../support/nomad/fixture.ts';
import { succeed } from '../support/processes/command.ts';
import { stack } from '../support/processes/stack.ts';
import { WorkingDirectory } from '../support/processes/working-directory.ts';
import { YarnFixture } from '../support/yarn/fixture.ts';

const files = {
  'job.py': `import sys, helper
from pyspark import SparkContext, SparkFiles
def look(_):
    import helper, os
    return helper.NAME, open(SparkFiles.get("b") if os.path.exists(SparkFiles.get("b")) else "b").read(), "CONTAINER_ID" in os.environ or "NOMAD_ALLOC_ID" in os.environ
context = SparkContext()
print("RESULT", sys.argv[1:], context.range(1, numSlices=1).map(look).first())
context.stop()`,
  'lib/helper.py': 'NAME = "helper"',
  'a.txt': 'data',
};
const result = "RESULT ['--x', 'y'] ('helper', 'data', True)";
const processesNaming = async (text: string) =>
  (await succeed('ps', ['-A', '-o', 'args='])).split('\n').filter((line) => line.includes(text));

for (const master of ['yarn', 'nomad']) {
  describe(`the way in, on ${master}`, () => {
    let fixture: YarnFixture | NomadFixture, workdir: WorkingDirectory;
    withOperator(
      () => (master === 'yarn' ? new YarnFixture() : new NomadFixture()),
      (fresh) => ([fixture, workdir] = [fresh, new WorkingDirectory().write(files)]),
    );
    beforeEach(() => Object.assign(workdir.env, fixture.callerEnvironment));
    // On YARN, the ApplicationMaster adds a filter to a client-mode driver's UI, and on a busy machine that can fail
    // a driver which is just starting the UI's pages.
    const hasUi = String(master !== 'yarn');
    const flags = (executors = '--num-executors 1') =>
      `-n ${fixture.name} --master ${master} --target ${fixture.name} --resource-name job ${executors} --executor-memory 512m -c spark.ui.enabled=${hasUi}`;
    const job = '--py-files lib/helper.py --files a.txt#b job.py --x y';

    it(`runs a local Python file with its files in cluster mode${slowIf(master === 'nomad')}`, async () => {
      const { stdout, stderr } = await workdir.succeed(
        `submit ${flags()} --deploy-mode cluster --monitor-until complete ${job}`,
      );

      expect(stderr).to.contain('job: COMPLETED');
      expect(master === 'nomad' ? stdout : await fixture.logs('job')).to.contain(result);
    });

    it('runs the same in client mode, with executors that come as they are asked for', async () => {
      const dynamic = '-c spark.dynamicAllocation.enabled=true -c spark.dynamicAllocation.maxExecutors=1';
      const { stdout } = await workdir.succeed(`submit ${flags(dynamic)} -c spark.yarn.am.memory=640m ${job}`);
      const status = await fixture.status('job');

      expect(stdout).to.equal(`${result}\n`);
      expect([
        status.applicationState.state,
        status.warnings?.filter((text: string) => !text.includes('not a YARN')),
      ]).to.deep.equal(['COMPLETED', master === 'yarn' ? undefined : []]);
      expect(status.sparkApplicationId).to.match(/^app/);
      if (fixture instanceof YarnFixture)
        expect((await fixture.runs()).map(({ finalStatus }) => finalStatus)).to.deep.equal(['SUCCEEDED']);
      await fixture.expectNothingLeft();
    });

    it('computes in a pyspark shell on a terminal, survives its interrupt, and ends the run with it (slow)', async () => {
      // As for anyone who has Spark from pip.
      workdir.env['PYTHONPATH'] = path.dirname(stack.environment.SPARK_HOME);
      const shell = workdir.start(`shell pyspark ${flags()}`, { terminal: true });
      await shell.shows(/>>> /);
      shell.type('\u0003');
      await shell.shows(/KeyboardInterrupt/);
      shell.type(
        'import os; sc.range(5, numSlices=1).map(lambda n: n * ("CONTAINER_ID" in os.environ or "NOMAD_ALLOC_ID" in os.environ)).sum() + 990\n',
      );
      await shell.shows(/\b1000\r\n/);
      await eventually(async () =>
        expect((await fixture.status('job')).executors).to.deep.equal({ running: 1, wanted: 1 }),
      );
      shell.type('exit()\n');

      expect(await shell.ended, shell.output).to.equal(0);
      expect((await fixture.status('job')).applicationState.state).to.equal('COMPLETED');
      await fixture.expectNothingLeft();
    });

    it(`leaves nothing running, here or on the cluster, after kill -9 of the command${slowIf(master === 'yarn')}`, async () => {
      workdir.write({ 'job.py': 'import time\nfrom pyspark import SparkContext\nSparkContext()\ntime.sleep(900)' }).env[
        'OUTRIGGER_LEASE_SECONDS'
      ] = '12';
      const command = workdir.start(`submit ${flags()} job.py`);
      await eventually(async () => expect((await fixture.status('job')).executors.running).to.equal(1));
      expect(await processesNaming(workdir.folder)).to.have.length.above(1);
      command.child.kill('SIGKILL');

      await fixture.reaches('job', 'CallerLost');
      await fixture.expectNothingLeft();
      await eventually(async () => expect(await processesNaming(workdir.folder)).to.deep.equal([]));
      expect(readdirSync(workdir.folder).filter((name) => name.startsWith('outrigger-'))).to.deep.equal([]);
    });

    it(`runs the driver of a manifest in a pod, with none of the target's credentials${slowIf(master === 'yarn')}`, async () => {
      await fixture.targets.patch(fixture.name, { spec: { policy: { clientPods: true } } });
      await fixture.targetReaches('Connected');
      fixture.baseSpec = {};
      await fixture.apply('job', {
        mode: 'client',
        client: { pod: { image: 'spark' } },
        mainApplicationFile: 'job.py',
        arguments: ['--x', 'y'],
        workspace: [{ files }],
        deps: { pyFiles: ['lib/helper.py'], files: ['a.txt#b'] },
        executor: { instances: 1, memory: 512 },
        sparkConf: {
          'spark.driver.port': String(await freePort()),
          'spark.ui.port': String(await freePort()),
          'spark.ui.enabled': hasUi,
        },
      });
      const { name } = (await fixture.reaches('job', 'SUBMITTED')).run.client.job;
      const given = Object.values<string>((await fixture.secrets.get(name)).data)
        .map(atob)
        .join();
      const { log } = await runPod(await podOf(fixture.name, name));

      expect(log).to.contain(result);
      if (fixture instanceof NomadFixture)
        expect(given).not.to.contain(atob((await fixture.secrets.get('nomad')).data.token).trim());
      await fixture.reaches('job', 'COMPLETED');
      await fixture.expectNothingLeft();
    });

    if (master === 'yarn') return;

    it('says what to remove from code that sets the master itself, and fails as the driver did', async () => {
      workdir.write({ 'job.py': 'from pyspark import SparkContext\nSparkContext("nomad")' });
      const { code, stderr } = await workdir.run(`submit ${flags()} job.py`);

      expect([code, stderr.includes('Remove its setMaster(...) or master(...) call')]).to.deep.equal([1, true]);
      expect((await fixture.status('job')).failure).to.deep.equal({ reason: 'DriverFailed', exitCode: 1 });
    });

    it('stops the driver when its run is killed from elsewhere', async () => {
      workdir.write({ 'job.py': 'import time\nopen("began", "w")\ntime.sleep(900)' });
      const command = workdir.start(`submit ${flags()} job.py`);
      await eventually(() => expect(existsSync(`${workdir.folder}/began`)).to.equal(true));
      await workdir.succeed(`submit --kill job -n ${fixture.name}`);

      expect(await command.ended).not.to.equal(0);
      expect(command.output).to.contain('The driver was stopped, as its run is over');
      await eventually(async () => expect(await processesNaming(workdir.folder)).to.deep.equal([]));
    });
  });
}
