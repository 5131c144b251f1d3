import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { got } from 'got';
import { moduleOptions } from '../../controller/spark/versions.ts';
import { installSpark, newestSpark, newestSpark3 } from '../../hack/downloads/pip.ts';
import { awkwardTexts } from '../support/fixtures/awkward-text.ts';
import {
  awkwardEntries,
  awkwardEnvironment,
  echoJar,
  javaJob,
  pythonJob,
  pythonScript,
  reportOf,
} from '../support/fixtures/jobs.ts';
import { sparkArchive } from '../support/fixtures/spark-archive.ts';
import { eventually } from '../support/mocha/eventually.ts';
import { withOperator } from '../support/mocha/hooks.ts';
import { succeed } from '../support/processes/command.ts';
import { stack } from '../support/processes/stack.ts';
import { hdfs } from '../support/yarn/cluster.ts';
import { requests, YarnFixture } from '../support/yarn/fixture.ts';

describe('Spark on YARN', () => {
  let fixture: YarnFixture;
  const operator = withOperator(
    () => new YarnFixture(),
    (fresh) => (fixture = fresh),
  );

  beforeEach(() => (fixture.baseSpec = { executor: { instances: 1 } }));

  const offer = async (...spark: object[]) => {
    await fixture.targets.patch(fixture.name, { spec: { spark } });
    await fixture.targetReaches('Connected');
  };

  for (const version of [newestSpark3, newestSpark]) {
    it(`${version} is started with the JVM options that its own launcher uses`, async () => {
      const probe = path.join(stack.directory, 'Options.java');
      const call = 'org.apache.spark.launcher.JavaModuleOptions.defaultModuleOptions()';
      writeFileSync(probe, `class Options { public static void main(String[] a) { System.out.print(${call}); } }`);
      const own = await succeed(`${stack.environment.JAVA_HOME}/bin/java`, [
        '-cp',
        `${installSpark(version)}/jars/*`,
        probe,
      ]);
      expect(moduleOptions({ version })).to.deep.equal(own.split(' '));
    });

    it(`${version} gives a Python and a Java job their arguments, variables and properties byte for byte`, async () => {
      await offer(...[newestSpark, newestSpark3].map((offered) => ({ version: offered, home: installSpark(offered) })));
      const driver = await awkwardEnvironment(fixture, 'driver');
      const executor = await awkwardEnvironment(fixture, 'executor');
      const common = {
        sparkVersion: version.split('.').slice(0, 2).join('.'),
        arguments: awkwardTexts,
        driver: { ...driver.fields, javaOptions: `-Decho.option='a "b" $c {{CONTAINER_ID}}x'` },
        executor: { ...executor.fields, instances: 1, memory: '0.5Gi' },
        sparkConf: awkwardEntries('spark.echo.'),
        sparkConfFrom: [
          { name: 'spark.echo.secret', valueFrom: { secretKeyRef: { name: 'driver', key: 'ECHO_SECRET' } } },
        ],
        hadoopConf: { 'echo.setting': 'a=b' },
      };
      await fixture.apply('python', { ...pythonJob, ...common });
      await fixture.apply('java', { ...(await javaJob(fixture)), ...common });
      const python = await reportOf(fixture, 'python');
      const { run, driverInfo } = await fixture.status('python');
      expect(python).to.deep.equal({
        version,
        authenticated: null,
        arguments: awkwardTexts,
        conf: { ...awkwardEntries('spark.echo.'), 'spark.echo.secret': driver.expected.ECHO_SECRET },
        hadoop: 'a=b',
        option: `a "b" $c ${run.yarn.driverContainer}x`,
        sums: [
          [0, 24_500],
          [1, 25_000],
        ],
        driver: { env: driver.expected },
        executor: { env: executor.expected, helper: 'helper', file: 'data' },
      });
      expect(await reportOf(fixture, 'java')).to.deep.equal({
        version,
        arguments: awkwardTexts,
        driver: driver.expected,
        executor: executor.expected,
      });
      expect(driverInfo.webUIAddress).to.contain(run.id);
      for (const container of [run.yarn.driverContainer, run.yarn.driverContainer.replace(/1$/, '2')]) {
        const launchScript = await got(
          `${run.yarn.driverNode}/ws/v1/node/containers/${container}/logs/launch_container.sh`,
        ).text();
        expect(launchScript).to.contain('ECHO_ROLE').and.not.contain('s3cr3t');
      }
      await fixture.expectNothingLeft();
    });
  }

  it('runs manifests with no optional field: a jar from HDFS, adopted after a crash, and a script on the node (slow)', async () => {
    fixture.baseSpec = {};
    const crashed = fixture.resourceManager.once(requests.submit, async (_request, forward) => {
      await forward();
      await operator.crash();
      return 'drop';
    });
    await fixture.apply('java', {
      mainApplicationFile: await hdfs.write(`/user/spark/${fixture.name}/echo.jar`, readFileSync(echoJar())),
      mainClass: 'EchoJob',
    });
    await crashed;
    await operator.start();
    await fixture.apply('python', {
      mainApplicationFile: `local://${stack.environment.SPARK_HOME}/examples/src/main/python/pi.py`,
    });
    expect((await reportOf(fixture, 'java')).arguments).to.deep.equal([]);
    await fixture.reaches('python', 'COMPLETED');
    expect(await fixture.logs('python')).to.contain('Pi is roughly 3.');
    expect(await fixture.runs()).to.have.length(2);
  });

  it('takes Spark from HDFS, as an archive of jars and as a whole distribution (slow)', async () => {
    const home = installSpark(newestSpark3);
    const upload = async (name: string, folder: string, members: string[]) =>
      hdfs.write(`/user/spark/${fixture.name}/${name}`, await sparkArchive(folder, members));
    const libraries = ['pyspark.zip', 'py4j-0.10.9.7-src.zip'].map((name) =>
      hdfs.write(`/user/spark/${fixture.name}/${name}`, readFileSync(`${home}/python/lib/${name}`)),
    );
    await offer(
      {
        version: `${newestSpark3}-jars`,
        jarsArchive: await upload('jars.tar', `${home}/jars`, ['.']),
        pythonArchives: await Promise.all(libraries),
      },
      {
        version: `${newestSpark3}-whole`,
        distribution: await upload('pyspark.tar', path.dirname(home), ['pyspark/jars', 'pyspark/python']),
      },
    );
    for (const name of ['jars', 'whole'])
      await fixture.apply(name, { ...pythonJob, sparkVersion: `${newestSpark3}-${name}` });
    for (const name of ['jars', 'whole']) expect((await reportOf(fixture, name)).executor.helper).to.equal('helper');
    await hdfs.remove(`/user/spark/${fixture.name}`);
  });

  it('shows a running job with its executors and UI, follows its log, and kills it when deleted', async () => {
    const gate = path.join(stack.directory, fixture.name);
    const waitsAtGate = `import os, time\nfrom pyspark import SparkContext\nSparkContext()\nprint("first")\nwhile not os.path.exists("${gate}"): time.sleep(0.1)\nprint("é" * 400000)\nprint("last")`;
    await fixture.apply('followed', pythonScript(waitsAtGate));
    await fixture.apply(
      'doomed',
      pythonScript('import time\nfrom pyspark import SparkContext\nSparkContext()\ntime.sleep(600)'),
    );
    const following = fixture.logs('followed', '--follow');
    const { driverInfo, run } = await fixture.reaches('followed', 'RUNNING');
    await eventually(async () =>
      expect((await fixture.status('followed')).executors).to.deep.equal({ running: 1, wanted: 1 }),
    );
    await eventually(async () =>
      expect(await got(`${driverInfo.webUIAddress}api/v1/applications`).text()).to.contain(run.id),
    );
    await eventually(async () => expect(await fixture.logs('followed')).to.equal('first\n'));
    writeFileSync(gate, '');
    expect(await following).to.equal(`first\n${'é'.repeat(400_000)}\nlast\n`);
    expect(await fixture.logs('followed', '--stderr')).to.contain('ApplicationMaster');
    await fixture.reaches('doomed', 'RUNNING');
    await fixture.remove('doomed');
    await fixture.expectNothingLeft();
  });
});
