import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'chai';
import pLimit from 'p-limit';
import { nomadNamespace } from '../../hack/stack/nomad-admin.ts';
import { gate, serve } from '../support/faults/file-server.ts';
import { pythonScript } from '../support/fixtures/jobs.ts';
import { ApplicationWatcher, numbered } from '../support/kubernetes/application-watcher.ts';
import { eventually } from '../support/mocha/eventually.ts';
import { realNomad, type Nomad } from '../support/nomad/cluster.ts';
import { NomadFixture, unplaceableTemplate } from '../support/nomad/fixture.ts';
import { OperatorProcess } from '../support/processes/operator.ts';
import { daemonsCpu } from './daemons.ts';
import { announce, median, printTable, rounded, spread } from './figures.ts';

/** Their jobs cannot be placed, so nothing starts. They stay, to be polled. */
async function submissionsAMinute(fixture: NomadFixture, watcher: ApplicationWatcher, round: number) {
  const [names, began] = [numbered(`burst-${round}`, 250), Date.now()];
  await watcher.create(names, {
    ...fixture.baseSpec,
    target: fixture.name,
    nomad: { jobTemplate: unplaceableTemplate },
  });
  return (names.length * 60_000) / ((await watcher.reach(names, 'SUBMITTED')) - began);
}

/** A parameterized job is never scheduled, so a server needs no node to hold many. */
function registerOthers({ admin }: Nomad, count: number) {
  const TaskGroups = [{ Name: 'group', Tasks: [{ Name: 'task', Driver: 'exec', Config: { command: 'true' } }] }];
  const job = { Namespace: nomadNamespace, Type: 'batch', ParameterizedJob: {}, TaskGroups };
  return pLimit(16).map(numbered('other', count), (ID) =>
    admin.post('jobs', { json: { Job: { ...job, ID } } }).then(() => {}),
  );
}

/** The percent of a core that the operator and Nomad's server use. A queued run is looked at once in each span. */
async function idleShares(operator: OperatorProcess) {
  const [ours, server] = [[] as number[], [] as number[]];
  await sleep(10_000);
  while (ours.length < 3) {
    const before = [operator.usage.cpu, daemonsCpu()['nomad-server']!];
    await sleep(30_000);
    ours.push((operator.usage.cpu - before[0]!) / 0.3);
    server.push((daemonsCpu()['nomad-server']! - before[1]!) / 0.3);
  }
  return [ours, server];
}

async function measureIdle(nomad: Nomad, operator: OperatorProcess) {
  announce('Nomad: 1,000 idle runs, alone and beside 10,000 jobs of others (4 minutes)');
  const alone = await idleShares(operator);
  await registerOthers(nomad, 10_000);
  const beside = await idleShares(operator);
  printTable(
    ['Share of a core, with 1,000 idle runs', 'Alone', 'Beside 10,000 other jobs', 'Ratio'],
    ['The operator', "Nomad's server"].map((title, row) => [
      title,
      spread(alone[row]!, '%'),
      spread(beside[row]!, '%'),
      rounded(median(beside[row]!) / median(alone[row]!)),
    ]),
  );
}

/** Times from giving a task to a driver with no executor until Nomad has the dispatch. Spark itself waits a second. */
async function secondsToDispatch(fixture: NomadFixture, name: string) {
  const begin = gate();
  const web = await serve(() => begin.opened);
  const job = `import urllib.request\nfrom pyspark import SparkContext\nc = SparkContext()\nurllib.request.urlopen("${web.url}")\nc.range(1, numSlices=1).count()`;
  await fixture.apply(name, {
    ...pythonScript(job),
    executor: {},
    dynamicAllocation: { enabled: true, maxExecutors: 1 },
  });
  const { run } = await eventually(async () => {
    const status = await fixture.status(name);
    return (expect(status.sparkApplicationId).to.be.a('string'), status);
  });
  await sleep(3000 + Math.random() * 1000);
  const began = Date.now();
  begin.open();
  const { SubmitTime } = await eventually(async () => {
    const [child] = await fixture.nomad.get('jobs', { prefix: `${run.id}-executors/` });
    return (expect(child).to.be.an('object'), child);
  });
  await fixture.remove(name).finally(web.close);
  return (SubmitTime / 1e6 - began) / 1000;
}

export async function benchNomad() {
  const nomad = realNomad();
  if (!nomad) return console.log('Nomad was not measured, as `nomad` is not on PATH.');
  const [fixture, operator] = [new NomadFixture(), new OperatorProcess()];
  await fixture.open();
  await fixture.targets.patch(fixture.name, { spec: { nomad: { addresses: [nomad.address] } } });
  const [watcher, rates, delays] = [await new ApplicationWatcher(fixture.name).open(), [] as number[], [] as number[]];
  try {
    await operator.start();
    announce('Nomad: three drivers that come to want an executor, and four bursts of 250 (2 minutes)');
    for (const name of numbered('dynamic', 3)) delays.push(await secondsToDispatch(fixture, name));
    for (const round of [1, 2, 3, 4]) rates.push(await submissionsAMinute(fixture, watcher, round));
    printTable(
      ['On Nomad', 'Outrigger'],
      [
        ['Applications a minute, in a burst of 250', spread(rates, '')],
        ['From a waiting task to a dispatched executor', spread(delays, ' s')],
      ],
    );
    await measureIdle(nomad, operator);
  } finally {
    await fixture.proxy.close();
    watcher.close();
    await operator.stop();
  }
}
