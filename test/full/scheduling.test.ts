import { copyFileSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { got } from 'got';
import { installHadoop } from '../../hack/downloads/maven.ts';
import { freePort } from '../../hack/stack/ports.ts';
import { plainHadoop } from '../../hack/stack/stack.ts';
import { gate, serve } from '../support/faults/file-server.ts';
import { buildJar, jobText, pythonScript } from '../support/fixtures/jobs.ts';
import { eventually } from '../support/mocha/eventually.ts';
import { withOperator } from '../support/mocha/hooks.ts';
import { stack } from '../support/processes/stack.ts';
import { yarn } from '../support/yarn/cluster.ts';
import { YarnFixture } from '../support/yarn/fixture.ts';

const shuffleJar = path.join(stack.directory, 'ShuffleStandIn.jar');
const yarnSite = {
  'yarn.node-labels.enabled': 'true',
  'yarn.node-labels.fs-store.root-dir': `file://${stack.directory}/hadoop/labels`,
  'yarn.scheduler.capacity.root.accessible-node-labels.fast.capacity': '100',
  'yarn.scheduler.capacity.root.default.accessible-node-labels.fast.capacity': '100',
  'yarn.log-aggregation-enable': 'true',
  'yarn.nodemanager.remote-app-log-dir': '/logs',
  'yarn.nodemanager.log-aggregation.roll-monitoring-interval-seconds': '2',
  'yarn.nodemanager.log-aggregation.roll-monitoring-interval-seconds.min': '1',
  'yarn.nodemanager.aux-services': 'spark_shuffle',
  'yarn.nodemanager.aux-services.spark_shuffle.class': 'ShuffleStandIn',
  'yarn.nodemanager.aux-services.spark_shuffle.classpath': shuffleJar,
};

describe('a cluster with node labels, rolled logs and a shuffle service', () => {
  let fixture: YarnFixture;
  before(() => copyFileSync(buildJar('ShuffleStandIn', 'Main-Class', installHadoop(plainHadoop.version)), shuffleJar));
  withOperator(
    () => new YarnFixture(),
    (fresh) => (fixture = fresh),
    { ...plainHadoop, yarnSite },
  );
  beforeEach(() => (fixture.baseSpec = { executor: { instances: 1 } }));

  const job = (rest = '') =>
    pythonScript(`from pyspark import SparkContext\nassert SparkContext().range(3).sum() == 3\n${rest}`);
  const nodeManagerLog = () => readFileSync(stack.daemons.logFile('nodemanager'), 'utf8');

  it('places the driver and its executors by label, and leaves a run without labels waiting', async () => {
    const label = (name: string) => stack.hadoop.run('yarnAdmin', ['-replaceLabelsOnNode', `localhost${name}`]);
    stack.hadoop.run('yarnAdmin', ['-addToClusterNodeLabels', 'fast']);
    label('=fast');
    try {
      await fixture.apply('plain', job());
      await fixture.apply('labelled', {
        ...job(),
        sparkConf: { 'spark.yarn.am.nodeLabelExpression': 'fast', 'spark.yarn.executor.nodeLabelExpression': 'fast' },
      });

      await fixture.reaches('labelled', 'COMPLETED');
      expect((await fixture.status('plain')).applicationState.state).to.equal('SUBMITTED');
      await fixture.remove('plain');
    } finally {
      label('');
    }
  });

  it('collects the logs that match while the run lives, and links its end to the history server', async () => {
    const end = gate();
    const web = await serve(() => end.opened);
    const writesLogs = `import os, urllib.request
for name in ("rolled.1", "rolled.skipped"): open(os.path.join(os.environ["LOG_DIRS"], name), "w").write(name)
urllib.request.urlopen("${web.url}", timeout=900)`;
    await fixture.apply('job', {
      ...job(writesLogs),
      sparkConf: {
        'spark.yarn.rolledLog.includePattern': 'rolled',
        'spark.yarn.rolledLog.excludePattern': 'skipped',
        'spark.yarn.historyServer.address': web.url,
      },
    });
    const { run } = await fixture.reaches('job', 'RUNNING');

    const collected = () => stack.hadoop.run('shell', ['-cat', `/logs/spark/*/*/${run.id}/*[0-9]`]);
    expect(
      await eventually(() => {
        expect(collected()).to.contain('rolled.1');
        return collected();
      }),
    ).not.to.contain('skipped');
    end.open();
    const { driverInfo } = await fixture.reaches('job', 'COMPLETED').finally(web.close);
    const { headers } = await got(driverInfo.webUIAddress, { followRedirect: false });
    expect(headers.location).to.equal(`${web.url}/history/${run.id}/1`);
  });

  it("lets idle executors go, and reads their shuffle output from Spark's service afterwards", async () => {
    const port = String(await freePort());
    const agent = `--add-opens=java.base/java.net=ALL-UNNAMED -Djava.net.preferIPv4Stack=true -javaagent:${buildJar('LoopbackOnly', 'Premain-Class')}`;
    stack.daemons.start('shuffle', {
      command: `${stack.environment.SPARK_HOME}/bin/spark-class`,
      args: ['org.apache.spark.deploy.ExternalShuffleService'],
      env: {
        ...stack.environment,
        SPARK_LOCAL_DIRS: `${stack.directory}/hadoop/local`,
        SPARK_SHUFFLE_OPTS: `${agent} -Dspark.shuffle.service.port=${port}`,
      },
    });
    const between = gate();
    let tasks = 0;
    const meeting = await serve((name) => {
      tasks += Number(name === '/task');
      return name === '/between' ? between.opened : '';
    });
    try {
      await fixture.apply('job', {
        ...pythonScript(jobText('phases.py')),
        arguments: [meeting.url],
        executor: { memory: 512 },
        dynamicAllocation: { enabled: true, maxExecutors: 1, shuffleTrackingEnabled: false },
        sparkConf: {
          'spark.dynamicAllocation.executorIdleTimeout': '2s',
          'spark.shuffle.service.enabled': 'true',
          'spark.shuffle.service.port': port,
          'spark.shuffle.readHostLocalDisk': 'false',
        },
      });
      await eventually(async () => expect(await fixture.logs('job')).to.contain('first'));
      await eventually(async () => expect((await fixture.status('job')).executors.running).to.equal(0));
      between.open();

      const { run } = await fixture.reaches('job', 'COMPLETED');
      expect((await yarn.application(run.id)).finalStatus).to.equal('SUCCEEDED');
      expect(tasks, 'map tasks, of which none ran again').to.equal(2);
      expect(nodeManagerLog()).to.contain(`spark_shuffle was asked for by ${run.id}`);
    } finally {
      meeting.close();
      await stack.daemons.remove('shuffle');
    }
  });
});
