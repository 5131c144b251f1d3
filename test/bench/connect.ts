import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { clientEnvironment } from '../support/connect/client.ts';
import { Endpoints } from '../support/connect/endpoints.ts';
import { GatewayProcess } from '../support/connect/gateway.ts';
import { numbered } from '../support/kubernetes/application-watcher.ts';
import { builtCommand, succeed, withoutExtraCas } from '../support/processes/command.ts';
import { OperatorProcess, usageOf } from '../support/processes/operator.ts';
import { stack } from '../support/processes/stack.ts';
import { hadoopFiles } from '../support/yarn/cluster.ts';
import { DirectYarnFixture } from '../support/yarn/direct-fixture.ts';
import { announce, printTable, ratios, rounded, secondsOf, spread } from './figures.ts';
import { sparkSubmit } from './spark-submit.ts';

type Rounds = Record<'small' | 'large', number[]>;

async function startLocalProxy(namespace: string) {
  const env = { ...process.env, ...stack.environment };
  const child = spawn(process.execPath, [builtCommand, 'connect', 'bench', '-n', namespace], { env });
  return { child, url: /'(.*)'/.exec(String(await once(child.stdout, 'data')))![1]! };
}

const query = `from pyspark.sql import SparkSession
rows = SparkSession.builder.getOrCreate().sql("select id % 10 as k, sum(id) from range(1000000) group by k").collect()
assert len(rows) == 10`;

/**
 * Each side is a whole new process: `outrigger connect` with its Python, and spark-submit with its run on YARN. The
 * floor is the same Python, calling the server itself.
 */
async function compareFirstResults(namespace: string, serverUrl: string) {
  const file = path.join(stack.directory, 'query.py');
  const imported = path.join(stack.directory, 'imports.py');
  const env = { ...clientEnvironment(), ...withoutExtraCas };
  writeFileSync(file, query);
  writeFileSync(imported, 'import pyspark.sql.connect.session');
  const words = [builtCommand, 'connect', 'bench', '-n', namespace, '--', 'python3', file];
  const ways = {
    ours: () => succeed(process.execPath, words, { env }),
    floor: () => succeed('python3', [file], { env: { ...env, SPARK_REMOTE: serverUrl } }),
    imports: () => succeed('python3', [imported], { env }),
  };
  const seconds = { stock: [] as number[], ours: [] as number[], floor: [] as number[], imports: [] as number[] };
  for (const _ of numbered('warm-up', 3)) await ways.ours();
  while (seconds.ours.length < 5) {
    const before = await secondsOf(ways.ours);
    seconds.stock.push(await secondsOf(() => sparkSubmit(query, 'default')));
    await sleep(2000);
    seconds.ours.push((before + (await secondsOf(ways.ours))) / 2);
    for (const way of ['floor', 'imports'] as const) seconds[way].push(await secondsOf(ways[way]));
  }
  const { stock, ours, floor, imports } = seconds;
  printTable(
    ['Measure', 'spark-submit', 'A warm SparkConnect', 'Better by', 'The same Python, directly', 'Its imports alone'],
    [
      [
        "A new client's first result",
        spread(stock, ' s'),
        spread(ours, ' s'),
        ratios(stock, ours),
        spread(floor, ' s'),
        spread(imports, ' s'),
      ],
    ],
  );
}

/** Compares both proxies with a client that calls the same server itself, in alternating rounds. */
export async function benchConnect() {
  const fixture = new DirectYarnFixture(hadoopFiles());
  const operator = new OperatorProcess();
  const gateway = new GatewayProcess();
  const endpoints = new Endpoints(fixture.name);
  await Promise.all([fixture.open(), operator.start(), gateway.start()]);
  announce('Spark Connect: small calls and results of 500 MB, directly and through each proxy (6 minutes)');
  const template = { driver: { memory: '3g' }, executor: { instances: 1, memory: '1g' } };
  await endpoints.apply('bench', { template });
  const { address } = await endpoints.reaches('bench', 'READY');
  const local = await startLocalProxy(fixture.name);
  try {
    const serverToken = atob((await fixture.secrets.get('bench-connect-token')).data.token);
    const { SPARK_REMOTE, ...trust } = gateway.clientEnvironment(
      fixture.name,
      'bench',
      await endpoints.caller('bench', 'bench'),
    );
    const ways = {
      direct: `sc://localhost:${address.split(':')[1]}/;token=${serverToken}`,
      local: local.url,
      gateway: SPARK_REMOTE,
    };
    const script = path.join(import.meta.dirname, 'connect-client.py');
    const rounds: Record<keyof typeof ways, Rounds> = JSON.parse(
      await succeed('python3', [script, JSON.stringify(ways)], { env: { ...clientEnvironment(), ...trust } }),
    );
    const { direct } = rounds;
    const column = ({ small, large }: Rounds, pid: number) => [
      spread(
        small.map((seconds, round) => (seconds - direct.small[round]!) * 1000),
        ' ms more',
      ),
      spread(
        large.map((seconds, round) => (100 * direct.large[round]!) / seconds),
        '%',
      ),
      `${rounded(usageOf(pid).peak)} MB`,
    ];
    const columns = [
      ['A small call', 'The rate of a 500 MB result', 'Resident memory at its highest'],
      [
        spread(
          direct.small.map((seconds) => seconds * 1000),
          ' ms',
        ),
        spread(
          direct.large.map((seconds) => 500 / seconds),
          ' MB/s',
        ),
        '',
      ],
      column(rounds.local, local.child.pid!),
      column(rounds.gateway, gateway.pid!),
    ];
    printTable(
      ['Measure', 'Directly', 'Through `outrigger connect`', 'Through the gateway, with TLS'],
      [0, 1, 2].map((row) => columns.map((cells) => cells[row]!)),
    );
    await compareFirstResults(fixture.name, ways.direct);
  } finally {
    local.child.kill();
    await endpoints.close();
    await fixture.close();
    await Promise.all([operator.stop(), gateway.stop()]);
  }
}
