import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { zipSync } from 'fflate';
import { got } from 'got';
import { installSpark, newestSpark, newestSpark3 } from '../../hack/downloads/pip.ts';
import { gate, serve } from '../support/faults/file-server.ts';
import { awkwardTexts } from '../support/fixtures/awkward-text.ts';
import {
  awkwardEntries,
  awkwardEnvironment,
  echoJar,
  javaJob,
  jobText,
  loopbackAgent,
  mavenRepository,
  pythonJob,
  pythonScript,
  reportOf,
} from '../support/fixtures/jobs.ts';
import { sparkArchive } from '../support/fixtures/spark-archive.ts';
import { eventually, rejection } from '../support/mocha/eventually.ts';
import { withOperator } from '../support/mocha/hooks.ts';
import { slowIf } from '../support/mocha/slow.ts';
import { NomadFixture } from '../support/nomad/fixture.ts';

describe('Spark on Nomad', () => {
  let fixture: NomadFixture;
  const operator = withOperator(
    () => new NomadFixture(),
    (fresh) => (fixture = fresh),
  );

  const role = (name: string, fields = {}) => ({ Name: name, Meta: { 'spark.nomad.role': name }, ...fields });
  const template = (...TaskGroups: object[]) => ({ jobTemplate: { inline: JSON.stringify({ Job: { TaskGroups } }) } });

  for (const version of [newestSpark3, newestSpark]) {
    it(`${version} runs a shuffle and a broadcast on two executors, byte for byte, beside a sidecar and through a crash${slowIf(version === newestSpark3)}`, async () => {
      const driver = await awkwardEnvironment(fixture, 'driver');
      const executor = await awkwardEnvironment(fixture, 'executor');
      const ship = 'until grep -h REPORT "$NOMAD_ALLOC_DIR"/logs/driver.stdout.0; do sleep 0.2; done; exec sleep 600';
      const shipper = {
        Name: 'shipper',
        Driver: fixture.nomad.taskDriver,
        Config: { command: '/bin/bash', args: ['-c', ship] },
      };
      const sparkConf = {
        ...awkwardEntries('spark.echo.'),
        'spark.cores.max': '2',
        'spark.scheduler.minRegisteredResourcesRatio': '1',
        'spark.scheduler.maxRegisteredResourcesWaitingTime': '10min',
      };
      await fixture.apply('python', {
        ...pythonJob,
        sparkVersion: version,
        arguments: awkwardTexts,
        driver: { ...driver.fields, javaOptions: `-Decho.option='a "b" $c'` },
        executor: { ...executor.fields, instances: 2, memory: '0.5Gi' },
        sparkConf,
        sparkConfFrom: [
          { name: 'spark.echo.secret', valueFrom: { secretKeyRef: { name: 'driver', key: 'ECHO_SECRET' } } },
        ],
        hadoopConf: { 'echo.setting': 'a=b' },
        nomad: template({ Name: 'the driver', Tasks: [role('driver'), shipper] }),
      });
      const following = fixture.logs('python', '--follow');
      await fixture.hasExecutors('python', { running: 2, wanted: 2 });
      await operator.crash();
      await operator.start();
      expect(await reportOf(fixture, 'python')).to.deep.equal({
        version,
        authenticated: 'true',
        arguments: awkwardTexts,
        conf: { ...awkwardEntries('spark.echo.'), 'spark.echo.secret': driver.expected.ECHO_SECRET },
        hadoop: 'a=b',
        option: 'a "b" $c',
        sums: [
          [0, 24_500],
          [1, 25_000],
        ],
        driver: { env: driver.expected },
        executor: { env: executor.expected, helper: 'helper', file: 'data' },
      });
      expect(await following).to.equal(await fixture.logs('python'));
      const { run, sparkApplicationId } = await fixture.status('python');
      expect(sparkApplicationId).to.match(/^app-\d+-0000$/);
      expect(await fixture.nomad.log(run.nomad.allocation, 'shipper')).to.contain('REPORT');
      expect(await fixture.nomad.allocationsOf(run.id)).to.have.length(1);
      await fixture.expectNothingLeft();
    });

    for (const withService of [false, true]) {
      it(`${version} grows from 0 executors to 2, shrinks to 0 and grows again, ${withService ? 'with' : 'without'} the shuffle service (slow)`, async () => {
        const gates = { '/begin': gate(), '/task': gate(), '/between': gate() };
        let tasksBegun = 0;
        const meeting = await serve((name) => {
          tasksBegun += Number(name === '/task');
          return gates[name].opened;
        });
        const shuffle = role('shuffle', {
          Env: { JAVA_TOOL_OPTIONS: `${loopbackAgent().option} -XX:TieredStopAtLevel=1` },
          Templates: [loopbackAgent().template],
        });
        await fixture.apply('job', {
          ...pythonScript(jobText('phases.py')),
          sparkVersion: version,
          arguments: [meeting.url],
          executor: { memory: 512 },
          dynamicAllocation: {
            enabled: true,
            maxExecutors: 2,
            ...(withService ? {} : { shuffleTrackingTimeout: 1000 }),
          },
          sparkConf: {
            'spark.dynamicAllocation.executorIdleTimeout': '2s',
            'spark.shuffle.service.enabled': String(withService),
          },
          nomad: withService ? template({ Name: 'executor', Tasks: [shuffle] }) : {},
        });
        await fixture.hasExecutors('job', { running: 0, wanted: 0 });
        gates['/begin'].open();
        await fixture.hasExecutors('job', { running: 2, wanted: 2 });
        await eventually(() => expect(tasksBegun).to.equal(2));
        gates['/task'].open();
        await fixture.hasExecutors('job', { running: 0, wanted: 0 });
        expect(tasksBegun, 'tasks, of which none was stopped').to.equal(2);
        gates['/between'].open();
        await fixture.reaches('job', 'COMPLETED').finally(meeting.close);
        expect(await fixture.logs('job')).to.equal('first [(0, 0), (1, 1)]\nsecond [(0, 0), (1, 1)]\n');
        if (withService)
          expect([tasksBegun, (await fixture.executorAllocations()).length], 'tasks and allocations').to.deep.equal([
            2, 2,
          ]);
        expect((await fixture.status('job')).run.nomad).not.to.have.property('failures');
        await fixture.expectNothingLeft();
      });
    }
  }

  it('runs a Java job with no optional field, and one whose Spark, jar, package and archive come by URL (slow)', async () => {
    const members = ['pyspark/bin', 'pyspark/jars', 'pyspark/python'];
    const zip = Buffer.from(zipSync({ 'a.txt': Buffer.from('unpacked') }));
    const content = {
      '/spark.tar': await sparkArchive(path.dirname(installSpark(newestSpark3)), members),
      '/data.zip': zip,
      ...mavenRepository('/maven', readFileSync(echoJar())),
    };
    const files = await serve((name) => content[name]);
    await fixture.configMaps.create('conf', { data: { 'spark-defaults.conf': 'spark.echo.default   from the file' } });
    const look = 'lambda _=None: open("data/a.txt").read()';
    const program = `from pyspark import SparkContext\nc = SparkContext()\nlook = ${look}\nprint(look(), c.range(1, numSlices=1).map(look).first(), c.getConf().get("spark.echo.default"), c._jvm.java.lang.Thread.currentThread().getContextClassLoader().loadClass("EchoJob").getName())`;
    const ivy = `<ivysettings><settings defaultResolver="own"/><resolvers><ibiblio name="own" m2compatible="true" root="${files.url}/maven"/></resolvers></ivysettings>`;
    fixture.baseSpec = {};
    await fixture.apply('java', await javaJob(fixture));
    await fixture.apply('remote', {
      mainApplicationFile: 'job.py',
      workspace: [{ files: { 'job.py': program, 'ivy.xml': ivy } }],
      sparkVersion: newestSpark3,
      sparkConfigMap: 'conf',
      executor: { instances: 1 },
      deps: {
        archives: [`${files.url}/data.zip?checksum=sha256:${createHash('sha256').update(zip).digest('hex')}#data`],
        packages: ['dev.outrigger:echo:1'],
      },
      sparkConf: { 'spark.nomad.sparkDistribution': `${files.url}/spark.tar`, 'spark.jars.ivySettings': 'ivy.xml' },
    });
    expect((await reportOf(fixture, 'java')).arguments).to.deep.equal([]);
    await fixture.reaches('remote', 'COMPLETED').finally(files.close);
    expect(await fixture.logs('remote')).to.contain('unpacked unpacked from the file EchoJob\n');
  });

  it('serves its UI, follows a change of the executor count in place, and keeps a UI after its end until it is deleted (slow)', async () => {
    const end = gate();
    const meeting = await serve(() => end.opened);
    await fixture.apply('job', {
      ...pythonScript(
        `import urllib.request\nfrom pyspark import SparkContext\nc = SparkContext()\nurllib.request.urlopen("${meeting.url}")\nc.stop()\nraise SystemExit(3)`,
      ),
      executor: { instances: 2, memory: 512 },
      nomad: { uiStopDelay: '1h' },
    });
    await fixture.hasExecutors('job', { running: 2, wanted: 2 });
    const { driverInfo, run, sparkApplicationId } = await fixture.status('job');
    const fromUi = async (name = '') =>
      JSON.parse((await got(`${driverInfo.webUIAddress}/api/v1/applications${name}`)).body);
    const links = await eventually(async () => (await fromUi(`/${sparkApplicationId}/executors`))[2].executorLogs);
    const [, allocation, file] = /\/ui\/allocations\/(.*?)\/fs\/(.*)\?/.exec(links.stderr)!;
    expect((await fixture.nomad.get(`client/fs/stat/${allocation}`, { path: file })).Size).to.be.above(0);
    expect(await fixture.logs('job', '--executor', '2', '--stderr')).to.contain('Starting executor ID 2');
    await fixture.applications.patch('job', { spec: { executor: { instances: 1 } } });
    await fixture.hasExecutors('job', { running: 1, wanted: 1 });
    end.open();
    const ended = await fixture.reaches('job', 'FAILED').finally(meeting.close);
    expect([ended.run.id, ended.run.phase, ended.failure.exitCode]).to.deep.equal([run.id, 'Lingering', 3]);
    await eventually(async () => expect((await fromUi())[0].attempts[0].completed).to.equal(true));
    await fixture.remove('job');
    expect((await rejection(fromUi())).message).to.contain('ECONNREFUSED');
    await fixture.expectNothingLeft();
  });
});
