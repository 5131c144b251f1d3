import { cpSync } from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { plainHadoop } from '../../hack/stack/stack.ts';
import { eachBatchTemplate, runConnected } from '../support/connect/client.ts';
import { Endpoints } from '../support/connect/endpoints.ts';
import { Host, mastersAddress, prepareNetwork, witnessAddress } from '../support/faults/hosts.ts';
import { withLedger, type Ledger } from '../support/faults/ledger.ts';
import { filesJob, jobFiles, seenEverywhere } from '../support/fixtures/files-job.ts';
import { reportOf } from '../support/fixtures/jobs.ts';
import { condition } from '../support/kubernetes/api-server.ts';
import { eventually } from '../support/mocha/eventually.ts';
import { withOperator } from '../support/mocha/hooks.ts';
import { stack } from '../support/processes/stack.ts';
import { bucketAt, hdfs, yarn } from '../support/yarn/cluster.ts';
import { YarnFixture } from '../support/yarn/fixture.ts';

async function startNodeManager(host: Host) {
  for (const folder of ['hadoop/conf', 'hadoop/resources'])
    cpSync(path.join(stack.directory, folder), path.join(host.disk, folder), { recursive: true });
  const settings = Object.entries({
    hostname: host.name,
    address: `${host.name}:8041`,
    'localizer.address': `${host.name}:8040`,
    'webapp.address': `${host.name}:8042`,
    // There is room for one container, so a driver and its executor are apart.
    'resource.memory-mb': 1536,
  });
  const launch = stack.hadoop.launch(
    'nodemanager',
    settings.map(([name, value]) => `-Dyarn.nodemanager.${name}=${value}`),
  );
  const env = { ...launch.env, SPARK_LOCAL_IP: host.address };
  stack.daemons.start(`nodemanager-${host.name}`, host.running({ ...launch, env }));
  await stack.daemons.waitForLog(`nodemanager-${host.name}`, 'Registered with ResourceManager');
}

describe('two NodeManagers that share no files', () => {
  let fixture: YarnFixture, ledger: Ledger, hosts: Host[];
  before(function () {
    prepareNetwork(this);
  });
  withLedger((fresh) => (ledger = fresh), witnessAddress);
  withOperator(
    () => new YarnFixture(),
    (fresh) => (fixture = fresh),
    { ...plainHadoop, mastersAt: mastersAddress },
  );
  before(() => Promise.all((hosts = [new Host(2), new Host(3)]).map(startNodeManager)));

  it("let Python's foreachBatch call its Connect server back", async () => {
    const endpoints = new Endpoints(fixture.name);
    await endpoints.apply('sql', { template: eachBatchTemplate() });
    const ran = runConnected(['sql', '-n', fixture.name], 'each_batch').finally(() => endpoints.close());
    expect((await ran).report).to.equal(7);
  });

  it("cause no write while they take turns in YARN's reason for a run that fits on neither", async () => {
    const id = await fixture.park('job');
    const nodes = await yarn.nodes();
    const resize = (change = {}) =>
      Promise.all(nodes.map((node) => yarn.resize(node.id, { ...node.totalResource, ...change })));
    async function onceEachHas(memory: number) {
      await resize({ memory });
      await eventually(async () =>
        expect((await yarn.application(id)).diagnostics).to.contain(`Available resource : <memory:${memory},`),
      );
      await fixture.pollsPass(2);
      return fixture.applications.get('job');
    }
    try {
      await resize({ memory: 1024 });
      await fixture.applications.patch('job', { spec: { yarn: { queue: 'default' } } });
      const before = await onceEachHas(1024);

      expect(await onceEachHas(1152)).to.deep.equal(before);
      expect(before.status.applicationState.errorMessage).to.equal(
        'Application is Activated, waiting for resources to be assigned for AM.',
      );
    } finally {
      await yarn.kill(id).finally(resize);
    }
  });

  it("give an executor the job's packages, Python files and archives, and serve the logs of both", async () => {
    const folder = `/user/spark/${fixture.name}`;
    for (const [name, content] of Object.entries(jobFiles())) await hdfs.write(`${folder}/${name}`, content);
    // YARN brings the files on HDFS to each node. Those of a bucket are served by the driver.
    for (const [name, root] of Object.entries({ hdfs: `hdfs://${folder}`, bucket: 'gs://bucket/jobs' })) {
      const { spec, close } = await filesJob(root, mastersAddress);
      await fixture.apply(name, { ...spec, hadoopConf: bucketAt(folder) });
      const { driver, executor } = await reportOf(fixture, name).finally(close);
      expect([driver.host, executor.host]).to.have.members(['node-2', 'node-3']);
      for (const seen of [driver, executor]) expect(seen).to.deep.include(seenEverywhere);
      expect(await fixture.logs(name, '--executor', '1', '--stderr')).to.contain('a task ran');
    }
  });

  it("start no second driver while the first one's node is cut off, and start it once the node is back", async () => {
    await fixture.apply('job', ledger.job('first'));
    await ledger.has('start', 'first');
    const { driverNode } = await eventually(async () => {
      const { run } = await fixture.reaches('job', 'RUNNING');
      expect(run.yarn.nodeAnswered).to.equal(true);
      return run.yarn;
    });
    await hosts
      .find(({ name }) => name === new URL(driverNode).hostname)!
      .cutOff(async () => {
        await fixture.applications.patch('job', { spec: { ...ledger.job('second'), restartNonce: '1' } });
        await fixture.reaches('job', 'AwaitingOldDriver');
        await eventually(async () => expect((await yarn.nodes()).map(({ state }) => state)).to.include('LOST'));
        await ledger.stillRuns('first');
        expect(condition(await fixture.applications.get('job'), 'Ready').reason).to.equal('AwaitingOldDriver');
        expect(await fixture.runs()).to.have.length(1);
      });
    await ledger.has('start', 'second');
    await ledger.stillRuns('second');
    ledger.release('second');
    await fixture.reaches('job', 'COMPLETED');
    expect(ledger.turns).to.deep.equal(['first', 'second']);
  });
});
