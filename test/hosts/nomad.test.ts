import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'chai';
import { nomadProgram } from '../../hack/downloads/programs.ts';
import { eachBatchTemplate, runConnected } from '../support/connect/client.ts';
import { Endpoints } from '../support/connect/endpoints.ts';
import { gate, serve } from '../support/faults/file-server.ts';
import { Host, mastersAddress, prepareNetwork, witnessAddress } from '../support/faults/hosts.ts';
import { withLedger, type Ledger } from '../support/faults/ledger.ts';
import { jobText, pythonScript, reportOf } from '../support/fixtures/jobs.ts';
import { condition } from '../support/kubernetes/api-server.ts';
import { eventually } from '../support/mocha/eventually.ts';
import { withOperator } from '../support/mocha/hooks.ts';
import { skipBecause } from '../support/mocha/skip.ts';
import { bridging } from '../support/nomad/bridge-networks.ts';
import { NomadFixture } from '../support/nomad/fixture.ts';
import { OwnNomad } from '../support/nomad/own-cluster.ts';
import { succeed } from '../support/processes/command.ts';
import { stack } from '../support/processes/stack.ts';

const inDatacenter = (datacenter: string) => (settings: object) => ({ ...settings, datacenter });

describe('Nomad clients that share no files', () => {
  let fixture: NomadFixture, ledger: Ledger, own: OwnNomad, hosts: Host[], triesBriefly: boolean;
  before(async function () {
    prepareNetwork(this);
    own = await OwnNomad.start(mastersAddress);
    hosts = [new Host(12), new Host(13)];
    // By default a client tries a Variable for five minutes before it gives up.
    triesBriefly = !(await succeed(nomadProgram(), ['version'])).startsWith('Nomad v1.6.');
    const client = triesBriefly ? { template: { nomad_retry: { attempts: 1 } } } : {};
    for (const host of hosts) await own.addHost(host, { client });
  });
  withLedger((fresh) => (ledger = fresh), witnessAddress);
  withOperator(
    () => new NomadFixture(own.nomad),
    (fresh) => (fixture = fresh),
  );
  beforeEach(async () => {
    await fixture.targets.patch(fixture.name, { spec: { nomad: { datacenters: ['dc1'] } } });
    await fixture.targetReaches('Connected');
  });
  after(() => own?.stop());

  const allRegistered = (count: number) => ({
    executor: { instances: count, memory: 512 },
    sparkConf: {
      'spark.cores.max': String(count),
      'spark.scheduler.minRegisteredResourcesRatio': '1',
      'spark.scheduler.maxRegisteredResourcesWaitingTime': '10min',
    },
  });

  /** Runs shuffle.py on two executors, and `meanwhile` between its halves. Returns its report. */
  async function shuffle(spec: object, meanwhile = async () => {}) {
    const arrived = gate();
    const goOn = gate();
    const web = await serve(() => {
      arrived.open();
      return goOn.opened;
    }, mastersAddress);
    await fixture.apply('job', {
      ...pythonScript(jobText('shuffle.py')),
      ...allRegistered(2),
      arguments: [web.url],
      ...spec,
    });
    const report = reportOf(fixture, 'job').finally(web.close);
    await Promise.race([report, arrived.opened.then(meanwhile).finally(goOn.open)]);
    return report;
  }

  it("let Python's foreachBatch call its Connect server back", async () => {
    const endpoints = new Endpoints(fixture.name);
    await endpoints.apply('sql', { template: eachBatchTemplate() });
    const ran = runConnected(['sql', '-n', fixture.name], 'each_batch').finally(() => endpoints.close());
    expect((await ran).report).to.equal(7);
  });

  it("get an executor each, pass a shuffle between them, and finish the job after an executor's node is drained", async () => {
    let drained = '';
    const drain = (DrainSpec: object | null) =>
      own.nomad.admin.post(`node/${drained}/drain`, { json: { DrainSpec, MarkEligible: !DrainSpec } });
    const report = await shuffle({}, async () => {
      const [driver] = await own.nomad.allocationsOf((await fixture.status('job')).run.id);
      drained = Object.values(own.nodes).find((id) => id !== driver.NodeID)!;
      await drain({ Deadline: -1 });
      await eventually(async () => expect(await fixture.executorAllocations()).to.have.length.above(2));
    }).finally(() => drained && drain(null));
    expect(report).to.deep.equal({ writers: ['node-12', 'node-13'], crossed: true, records: [8, 8] });
    expect((await fixture.status('job')).run.nomad).not.to.have.property('failures');
  });

  it('get as many executors each, unless spreading is turned off', async () => {
    const placed = async (name: string, spread: string) => {
      const sparkConf = { 'spark.nomad.executor.spread': spread };
      await fixture.apply(name, {
        ...ledger.job(name, 'computes'),
        executor: { instances: 6, memory: 512 },
        sparkConf,
      });
      const nodes = await eventually(async () => {
        const live = (await fixture.executorAllocations()).filter(({ DesiredStatus }) => DesiredStatus === 'run');
        expect(live).to.have.length(6);
        return live.map(({ NodeName }) => NodeName);
      });
      await fixture.remove(name);
      return hosts.map((host) => nodes.filter((node) => node === host.name).length).toSorted((a, b) => a - b);
    };
    expect(await placed('spread', 'true')).to.deep.equal([3, 3]);
    expect(await placed('packed', 'false')).to.deep.equal([0, 6]);
  });

  it("start no second driver while the first one's node is cut off, and start it once the node is back", async () => {
    await fixture.apply('job', ledger.job('first'));
    await ledger.has('start', 'first');
    const { run } = await fixture.reaches('job', 'RUNNING');
    const [{ NodeName, NodeID }] = await own.nomad.allocationsOf(run.id);
    await hosts
      .find(({ name }) => name === NodeName)!
      .cutOff(async () => {
        await fixture.applications.patch('job', { spec: { ...ledger.job('second'), restartNonce: '1' } });
        await fixture.reaches('job', 'AwaitingOldDriver');
        await eventually(async () => expect((await own.nomad.get(`node/${NodeID}`)).Status).to.equal('down'));
        await ledger.stillRuns('first');
        expect(condition(await fixture.applications.get('job'), 'Ready').reason).to.equal('AwaitingOldDriver');
      });
    await ledger.has('start', 'second');
    ledger.release('second');
    await fixture.reaches('job', 'COMPLETED');
    expect(ledger.turns).to.deep.equal(['first', 'second']);
  });

  it('keep a driver and its executor running while no server answers for longer than a template is tried', async function () {
    if (!triesBriefly) skipBecause(this, 'Nomad 1.6 refuses nomad_retry in a configuration in JSON');
    await fixture.apply('job', ledger.job('job', 'computes'));
    await ledger.has('start', 'job');
    await fixture.hasExecutors('job', { running: 1, wanted: 1 });
    await stack.daemons.stop('own-server', 'SIGKILL');
    await sleep(40_000);
    await stack.daemons.restart('own-server');
    await ledger.stillRuns('job');
    ledger.release('job');
    await fixture.reaches('job', 'COMPLETED');
    expect(await fixture.executorAllocations()).to.have.length(1);
  });

  it('run a job on a node whose address is of IPv6', async () => {
    const host = new Host(14);
    host.addIpv6Interface();
    await own.addHost(host, { client: { network_interface: 'six' }, adapt: inDatacenter('six') });
    const report = await shuffle({ nomad: { datacenters: ['six'] } }, async () =>
      expect((await fixture.status('job')).driverInfo.webUIAddress).to.contain('//[2001:db8::1]:'),
    );
    expect(report.records).to.deep.equal([8, 8]);
  });

  it("run a job whose template asks for bridge networks, where no task has its node's address", async () => {
    for (const host of [new Host(15), new Host(16)])
      await own.addHost(host, { ...bridging(), adapt: inDatacenter('bridged') });
    const TaskGroups = ['driver', 'executor'].map((Name) => ({
      Name,
      Networks: [{ Mode: 'bridge' }],
      Tasks: [{ Name, Meta: { 'spark.nomad.role': Name } }],
    }));
    const nomad = { datacenters: ['bridged'], jobTemplate: { inline: JSON.stringify({ TaskGroups }) } };
    expect(await shuffle({ nomad })).to.deep.equal({ writers: ['node-15', 'node-16'], crossed: true, records: [8, 8] });
  });
});
