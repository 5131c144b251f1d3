import { cpSync, existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { checkout } from '../../../hack/checkout.ts';
import { cached } from '../../../hack/downloads/cache.ts';
import { airflow } from '../../../hack/downloads/pip.ts';
import { command, succeed } from './command.ts';
import { stack } from './stack.ts';

/** Real Airflow with SQLite in a folder of its own, and our provider installed by pip from the checkout. */
export class Airflow {
  readonly home: string;
  readonly dags: string;
  environment: Record<string, string> = {};

  readonly #download: typeof airflow;

  constructor(name: string, download = airflow) {
    this.#download = download;
    this.home = path.join(stack.directory, name);
    this.dags = path.join(this.home, 'dags');
  }

  async install(settings: Record<string, string> = {}) {
    const packages = cached(this.#download);
    const provider = path.join(this.home, 'provider');
    rmSync(this.home, { recursive: true, force: true });
    mkdirSync(this.dags, { recursive: true });
    this.environment = {
      PYTHONPATH: `${provider}:${packages}`,
      AIRFLOW_HOME: this.home,
      AIRFLOW__CORE__LOAD_EXAMPLES: 'false',
      AIRFLOW__CORE__DEFAULT_TASK_RETRY_DELAY: '1',
      AIRFLOW__LOGGING__COLORED_CONSOLE_LOG: 'false',
      ...settings,
    };
    const source = path.join(checkout, 'integrations/airflow');
    await succeed('python3', ['-m', 'pip', 'install', '--quiet', '--no-deps', '--target', provider, source]);
    // Making the tables takes a quarter of a minute, so the empty database is kept beside Airflow.
    const empty = path.join(packages, 'empty.db');
    const database = path.join(this.home, 'airflow.db');
    if (existsSync(empty)) return cpSync(empty, database);
    await this.cli('db', 'migrate');
    await this.python(
      'import sqlite3, sys; sqlite3.connect(sys.argv[1]).execute("vacuum into ?", [sys.argv[2]])',
      database,
      empty,
    );
  }

  /** Has the default Kubernetes connection go to this namespace of the stack. */
  connectTo(namespace: string, more: object = {}, kubeconfig = stack.environment.KUBECONFIG) {
    const extra = { kube_config_path: kubeconfig, namespace };
    Object.assign(
      this.environment,
      { AIRFLOW_CONN_KUBERNETES_DEFAULT: JSON.stringify({ conn_type: 'kubernetes', extra }) },
      more,
    );
  }

  write(name: string, content: string | Buffer) {
    writeFileSync(path.join(this.dags, name), content);
    return path.join(this.dags, name);
  }

  cli(...words: string[]) {
    return succeed('python3', ['-m', 'airflow', ...words], { env: this.environment });
  }

  python(code: string, ...words: string[]) {
    return succeed('python3', ['-c', code, ...words], { env: this.environment });
  }

  /** Runs a file's DAG once in one process, with its retries and triggers. Returns each task's state, tries and XComs. */
  async testDag(name: string, text: string) {
    const report = `
if __name__ == "__main__":
    import json
    from airflow.models import xcom
    from airflow.utils.session import create_session

    is_airflow_3 = hasattr(xcom, "XComModel")
    XComModel = xcom.XComModel if is_airflow_3 else xcom.XCom
    value = XComModel.deserialize_value if is_airflow_3 else lambda row: row.value
    run = dag.test()
    with create_session() as session:
        pushed = session.query(XComModel).filter_by(dag_id=run.dag_id, run_id=run.run_id).all()
        xcoms = lambda task: {x.key: value(x) for x in pushed if x.task_id == task.task_id}
        tasks = {t.task_id: {"state": t.state, "tries": t.try_number, "xcoms": xcoms(t)} for t in run.get_task_instances()}
    print("REPORT", json.dumps(tasks))
`;
    const { code, stdout, stderr } = await command('python3', [this.write(name, text + report)], {
      env: this.environment,
    });
    // Airflow 2 prints each line of a task twice here, once with a comma in its time.
    const log = (stdout + stderr).replaceAll(/^\[[-\d]+ [\d:]+,\d+] .*\n/gm, '');
    expect(code, log.slice(-5000)).to.equal(0);
    return { tasks: JSON.parse(/^REPORT (.*)$/m.exec(stdout)![1]!), log };
  }
}
