import { setTimeout as sleep } from 'node:timers/promises';
import { applyLoad, loads, type Load } from '../support/fixtures/loads.ts';
import { objects } from '../support/kubernetes/api-server.ts';
import { ApplicationWatcher } from '../support/kubernetes/application-watcher.ts';
import { OperatorProcess } from '../support/processes/operator.ts';
import { hadoopFiles } from '../support/yarn/cluster.ts';
import { DirectYarnFixture } from '../support/yarn/direct-fixture.ts';
import { announce, chartMemory, median, printTable, rounded, secondsOf } from './figures.ts';

/** One namespace has the load, and another submits a small job to the same target once a second. */
async function measure(load: Load, count: number) {
  const fixture = new DirectYarnFixture(hadoopFiles());
  const operator = new OperatorProcess();
  const tenant = `${fixture.name}-tenant`;
  const base = { ...fixture.baseSpec, yarn: { queue: 'parked' } };
  await Promise.all([fixture.open(), objects('Namespace').create(tenant)]);
  await fixture.targets.patch(fixture.name, { metadata: { labels: { bench: fixture.name } } });
  await load.prepare?.(tenant);
  const watcher = await new ApplicationWatcher(fixture.name).open();
  const args = [`--namespaces=${fixture.name},${tenant}`, `--target-selector=bench=${fixture.name}`];
  const waits: number[] = [];

  async function submitOne() {
    const names = [`bystander-${watcher.states.size}`];
    const began = Date.now();
    await watcher.create(names, base);
    return ((await watcher.reach(names, 'SUBMITTED')) - began) / 1000;
  }

  async function standBy(isOver: () => boolean) {
    while (!isOver()) waits.push((await Promise.all([submitOne(), sleep(1000)]))[0]);
  }

  async function standByFor(seconds: number) {
    const end = Date.now() + seconds * 1000;
    await standBy(() => Date.now() > end);
  }

  try {
    await operator.start({ args, env: chartMemory });
    await submitOne();
    let isApplied = false;
    await Promise.all([
      applyLoad(load, count, tenant, base).finally(() => (isApplied = true)),
      standBy(() => isApplied),
    ]);
    await standByFor(8);
    const { peak } = operator.usage;
    await operator.crash();
    const restart = await secondsOf(() => operator.start({ args, env: chartMemory }).then(submitOne));
    await standByFor(6);
    return [
      `${rounded(median(waits))} s, ${rounded(Math.max(...waits))} s (n=${waits.length})`,
      `${rounded(Math.max(peak, operator.usage.peak))} MB`,
      `${rounded(restart)} s`,
    ];
  } finally {
    watcher.close();
    await operator.crash();
  }
}

export async function benchTenants() {
  const rows: string[][] = [];
  for (const [name, load] of Object.entries(loads))
    for (const count of load.counts.full) {
      announce(`${name}, ${count} times (10 minutes for all loads)`);
      rows.push([name, count.toLocaleString('en'), ...(await measure(load, count))]);
      console.error(rows.at(-1)!.slice(2).join('; '));
    }
  printTable(
    [
      "One namespace's load",
      'How many',
      "Another's job is submitted: median, longest",
      'Resident memory at its highest',
      'From a restart to that job',
    ],
    rows,
  );
}
