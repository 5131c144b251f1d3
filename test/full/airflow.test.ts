import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { got } from 'got';
import { freePort } from '../../hack/stack/ports.ts';
import { withLedger, type Ledger } from '../support/faults/ledger.ts';
import { eventually } from '../support/mocha/eventually.ts';
import { withOperator } from '../support/mocha/hooks.ts';
import { Airflow } from '../support/processes/airflow.ts';
import { stack } from '../support/processes/stack.ts';
import { YarnFixture } from '../support/yarn/fixture.ts';

const dag = `from datetime import timedelta
from airflow.sdk import DAG
from outrigger_airflow.operators import SparkApplicationOperator

kinds = {"plain": {}, "patient": {}, "deferred": {"deferrable": True}}
for name, options in kinds.items():
    with DAG(name, default_args={"retries": 3, "retry_delay": timedelta(0)}) as dag:
        SparkApplicationOperator(task_id="job", manifest="{{ dag_run.conf | tojson }}", poll_interval=1, **options)
`;

const services = {
  'api-server': [],
  'dag-processor': [],
  scheduler: ['--skip-serve-logs'],
  triggerer: ['--skip-serve-logs'],
};

describe('the Airflow provider under a real scheduler, with real jobs on YARN', () => {
  const airflow = new Airflow('airflow-services');
  let fixture: YarnFixture, ledger: Ledger, api: typeof got;
  withLedger((fresh) => (ledger = fresh));
  withOperator(
    () => new YarnFixture(),
    (fresh) => (fixture = fresh),
  );

  before(async () => {
    const port = String(await freePort());
    await airflow.install({
      AIRFLOW__API__HOST: '127.0.0.1',
      AIRFLOW__API__PORT: port,
      AIRFLOW__API__BASE_URL: `http://127.0.0.1:${port}`,
      AIRFLOW__API_AUTH__JWT_SECRET: 'a secret that only these tests use, and that is long enough for SHA-512',
      AIRFLOW__CORE__SIMPLE_AUTH_MANAGER_ALL_ADMINS: 'true',
      AIRFLOW__CORE__DAGS_ARE_PAUSED_AT_CREATION: 'false',
      AIRFLOW__CORE__PARALLELISM: '2',
      AIRFLOW__WORKERS__MIN_HEARTBEAT_INTERVAL: '2',
    });
    airflow.connectTo('default');
    airflow.write('jobs.py', dag);
    await airflow.cli('dags', 'reserialize');
    for (const [name, flags] of Object.entries(services))
      stack.daemons.start(`airflow-${name}`, {
        command: 'python3',
        args: ['-m', 'airflow', name, ...flags],
        env: airflow.environment,
      });
    const { access_token: token } = await eventually(() =>
      got(`http://127.0.0.1:${port}/auth/token`).json<{ access_token: string }>(),
    );
    api = got.extend({
      prefixUrl: `http://127.0.0.1:${port}/api/v2/dags`,
      headers: { authorization: `Bearer ${token}` },
      timeout: { request: 120_000 },
    });
  });
  after(async () => {
    // A scheduler that is killed outright leaves its workers behind.
    await stack.daemons.stop('airflow-scheduler');
    await Promise.all(Object.keys(services).map((name) => stack.daemons.remove(`airflow-${name}`)));
  });

  /** Starts a run of a DAG whose job waits for the ledger, and resolves when that job has started. */
  async function start(kind: string) {
    const { restartPolicy: _own, ...spec } = ledger.job(kind);
    const conf = { metadata: { namespace: fixture.name }, spec: { ...spec, target: fixture.name } };
    await api.post(`${kind}/dagRuns`, { json: { dag_run_id: fixture.name, logical_date: null, conf } });
    await ledger.has('start', kind);
    const address = `${kind}/dagRuns/${fixture.name}/taskInstances/job`;
    const logs = path.join(airflow.home, `logs/dag_id=${kind}/run_id=${fixture.name}/task_id=job`);
    return {
      is: (state: string, number: number) =>
        eventually(async () => {
          const instance = await api(address).json<{ pid: number }>();
          expect(instance).to.include({ state, try_number: number });
          return instance;
        }),
      links: () => api(`${address}/links`).json<{ extra_links: object }>(),
      markFailed: () => api.patch(address, { json: { new_state: 'failed' } }),
      clear: () =>
        api.post(`${kind}/clearTaskInstances`, {
          json: { dry_run: false, only_failed: false, dag_run_id: fixture.name },
        }),
      log: () =>
        readdirSync(logs)
          .flatMap((file) => readFileSync(path.join(logs, file), 'utf8').split('\n').filter(Boolean))
          .toSorted((a, b) => Date.parse(JSON.parse(a).timestamp) - Date.parse(JSON.parse(b).timestamp))
          .join('\n'),
    };
  }

  /** Airflow itself says which process, among those of the scheduler that this test started, runs the task. */
  const signalWorker = ({ pid }: { pid: number }, signal: NodeJS.Signals) => process.kill(pid, signal);

  const states = async () => (await fixture.runs()).map(({ state }) => state).toSorted((a, b) => a.localeCompare(b));

  it('starts no twin when the worker is killed in mid-run, and runs again when the task is cleared', async () => {
    const task = await start('plain');
    await eventually(async () => expect((await task.links()).extra_links['Spark UI']).to.match(/^http/));
    signalWorker(await task.is('running', 1), 'SIGKILL');
    await task.is('running', 2);
    await eventually(() => expect(task.log()).to.contain("Following an earlier try's run"));
    ledger.release('plain');
    await task.is('success', 2);
    expect(ledger.of('plain')).to.deep.equal(['start', 'end']);

    await task.clear();
    await task.is('success', 3);
    expect(ledger.of('plain')).to.deep.equal(['start', 'end', 'start', 'end']);
  });

  it('leaves the run to the retry when its worker is evicted, and still stops it when marked failed', async () => {
    const task = await start('patient');
    signalWorker(await task.is('running', 1), 'SIGTERM');
    await task.is('running', 2);
    await eventually(() => expect(task.log()).to.contain("Following an earlier try's run"));
    expect(await states()).to.deep.equal(['RUNNING']);

    await task.markFailed();
    await eventually(async () => expect(await states()).to.deep.equal(['KILLED']));
  });

  for (const [kind, state] of Object.entries({ plain: 'running', deferred: 'deferred' })) {
    it(`stops the run of a ${kind} task that is marked failed, and runs it anew when cleared`, async () => {
      const task = await start(kind);
      await eventually(async () => expect((await task.links()).extra_links['Spark UI']).to.match(/^http/));
      await task.is(state, 1);
      // Airflow tells only a trigger that is running. The task defers a second time once it has the link.
      if (kind === 'deferred')
        await eventually(() => expect(task.log()).to.match(/(Pausing task as DEFERRED.*){2}trigger .* starting/s));
      await task.markFailed();
      await eventually(async () => expect(await states()).to.deep.equal(['KILLED']));

      ledger.release(kind);
      await task.clear();
      await task.is('success', 2);
      expect(await states()).to.deep.equal(['FINISHED', 'KILLED']);
    });
  }
});
