import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { proxyApiServer } from '../support/kubernetes/api-proxy.ts';
import type { NamespaceFixture } from '../support/kubernetes/namespace-fixture.ts';
import { eventually } from '../support/mocha/eventually.ts';
import { withOperator } from '../support/mocha/hooks.ts';
import { slowIf } from '../support/mocha/slow.ts';
import { NomadFixture } from '../support/nomad/fixture.ts';
import { command } from '../support/processes/command.ts';
import { stack } from '../support/processes/stack.ts';
import { WorkingDirectory } from '../support/processes/working-directory.ts';
import { YarnFixture } from '../support/yarn/fixture.ts';

const job = `import sys, rates
from pyspark import SparkContext
SparkContext()
assert open("data/one.txt").read() == rates.ONE
sys.exit(sys.argv[1] if sys.argv[1] != "well" else 0)
`;
const submit =
  'spark-submit --master yarn --deploy-mode cluster --num-executors 1 -c spark.scheduler.minRegisteredResourcesRatio=0';
const realCommand = (name: string) => `#!/bin/sh\necho "real ${name} $*"\nexit 7\n`;
/** What Airflow takes for the id. */
const lastIdIn = (output: string) => output.match(/application[0-9_]+/g)?.at(-1);

async function withShims(fixture: NamespaceFixture, flags = '') {
  const workdir = new WorkingDirectory().write({
    'my-application2.py': job,
    'lib/rates.py': 'ONE = "1"',
    'data/one.txt': '1',
    'sleep.py': 'import time\ntime.sleep(600)',
    'real/yarn': realCommand('yarn'),
    'real/spark-submit': realCommand('spark-submit'),
  });
  for (const name of ['yarn', 'spark-submit']) chmodSync(path.join(workdir.folder, 'real', name), 0o755);
  await workdir.succeed(`shim -n ${fixture.name} --target ${fixture.name}${flags}`, "it's here");
  // As under cron, there is no Node.js on PATH.
  const env = { ...workdir.env, PATH: `${workdir.folder}/it's here:${workdir.folder}/real:/bin`, HADOOP_HOME: '' };
  const run = (line: string, more = {}) =>
    command('/bin/bash', ['-c', `exec 2>&1; ${line}`], { cwd: workdir.folder, env: { ...env, ...more } });
  function start(line: string) {
    const child = spawn('/bin/bash', ['-c', `exec ${line}`], {
      cwd: workdir.folder,
      env: { ...stack.environment, ...env },
      timeout: 600_000,
    });
    const running = { child, output: '', ended: once(child, 'close').then(([code]) => code) };
    child.stderr.on('data', (text) => (running.output += text));
    return running;
  }
  return { workdir, run, start };
}

for (const [cluster, create] of Object.entries({ YARN: () => new YarnFixture(), Nomad: () => new NomadFixture() })) {
  describe(`the shim, with a script written for YARN, on ${cluster}`, () => {
    let fixture: NamespaceFixture;
    withOperator<YarnFixture | NomadFixture>(create, (fresh) => (fixture = fresh));

    it(`runs it to its end, prints what callers parse, and records a manifest with no secret${slowIf(cluster === 'Nomad')}`, async () => {
      const { workdir, run } = await withShims(fixture);
      const line = `${submit} --py-files lib --files data my-application2.py`;
      const [good, bad] = await Promise.all([run(`${line} well`), run(`${line} 'application7 is empty'`)]);

      expect([good.code, bad.code], good.stdout + bad.stdout).to.deep.equal([0, 1]);
      const [id, badId] = [good, bad].map(
        ({ stdout }) => /Submitted application (application_\d{13}_\d{4,})/.exec(stdout)![1],
      );
      expect([lastIdIn(good.stdout), lastIdIn(bad.stdout)]).to.deep.equal([id, badId]);
      expect(good.stdout)
        .to.contain(`Application report for ${id} (state: FINISHED)`)
        .and.match(/\t final status: SUCCEEDED\n\t tracking URL: http/);
      expect(bad.stdout)
        .to.contain('application7 is empty')
        .and.contain('final status: FAILED')
        .and.contain('finished with failed status');
      expect((await run(`yarn application -status ${id}`)).stdout).to.contain(
        '\tState : FINISHED\n\tFinal-State : SUCCEEDED',
      );
      expect((await fixture.applications.list()).map(({ spec }) => spec.timeToLiveSeconds)).to.deep.equal([
        604_800, 604_800,
      ]);

      const words = `${submit} -c spark.db.password=hunter2 -c spark.yarn.submit.waitAppCompletion=false sleep.py --token hunter3`;
      const recorded = await run(words, { OUTRIGGER_RECORD: 'record' });
      expect([recorded.code, lastIdIn(recorded.stdout)?.length], recorded.stdout).to.satisfy(
        ([code, length]) => code === 0 && length > 28,
      );
      const files = readdirSync(path.join(workdir.folder, 'record')).map((name) =>
        readFileSync(path.join(workdir.folder, 'record', name), 'utf8'),
      );
      expect(files.at(-1)).to.equal(
        (await workdir.succeed(`convert -n ${fixture.name} --target ${fixture.name} -- ${words}`)).stdout,
      );
      expect(files.join('')).not.to.contain('hunter');
    });

    it('submits once and waits through outages of the API server, until yarn kills the job', async () => {
      const { proxy, kubeconfig } = await proxyApiServer();
      const { run, start } = await withShims(fixture, ` --kubeconfig ${kubeconfig}`);
      try {
        void proxy.once(/^POST .*\/sparkapplications/, async (_request, forward) => {
          await forward();
          return 'drop';
        });
        const running = start(`${submit} sleep.py`);
        const id = await eventually(() => /Submitted application (\S+)/.exec(running.output)![1]!);
        await proxy.close();
        await eventually(() => expect(running.output).to.contain('The API server does not answer'));
        await proxy.listen();

        expect(await run(`yarn application -kill ${id} application_1_0001`)).to.deep.include({
          code: 7,
          stdout: `Killing application ${id}\nKilled application ${id}\nreal yarn application -kill application_1_0001\n`,
        });
        expect([await running.ended, lastIdIn(running.output)]).to.deep.equal([1, id]);
        expect(running.output).to.contain('final status: KILLED');
        const [{ metadata, status }, ...others] = await fixture.applications.list();
        expect([status.applicationState.state, others]).to.deep.equal(['SUSPENDED', []]);
        await fixture.applications.patch(metadata.name, { spec: { timeToLiveSeconds: 1 } });
        await fixture.isGone(metadata.name);
      } finally {
        await proxy.close();
      }
    });

    if (cluster === 'Nomad') return;

    it("gives the real commands all that is not Outrigger's, and replaces none of them", async () => {
      const { workdir, run } = await withShims(fixture);
      const lines = [
        'spark-submit --version',
        'spark-submit --master local[2] a.py',
        'spark-submit a.py',
        'yarn logs -applicationId application_1_0001',
        'yarn application -status application_1_0001',
      ];
      for (const line of lines) expect(await run(line)).to.include({ code: 7, stdout: `real ${line}\n` });
      expect((await run('spark3-submit --version', { SPARK_HOME: '' })).stdout).to.equal(
        'real spark-submit --version\n',
      );
      expect(await run(`${submit} missing.py`)).to.include({ code: 1 });
      expect((await workdir.run('shim real')).stderr).to.contain('is no shim, so nothing was written');
      expect(await fixture.applications.list()).to.deep.equal([]);
    });

    it("ends with the driver's own code in client mode", async () => {
      const { workdir, run } = await withShims(fixture);
      workdir.write({ 'three.py': 'raise SystemExit(3)' });
      const { code, stdout } = await run('spark-submit --master yarn three.py', {
        PATH: `${workdir.folder}/it's here:${process.env['PATH']}`,
      });
      expect(code, stdout).to.equal(3);
    });
  });
}
