import { Agent, request as httpRequest } from 'node:http';
import { Agent as TlsAgent, request as tlsRequest } from 'node:https';
import { text } from 'node:stream/consumers';
import pLimit from 'p-limit';
import { adminCredentials, objects } from '../support/kubernetes/api-server.ts';
import { numbered } from '../support/kubernetes/application-watcher.ts';
import { outrigger } from '../support/processes/command.ts';
import { stack } from '../support/processes/stack.ts';
import { acceptedAt } from './daemons.ts';
import { median, secondsOf } from './figures.ts';

/**
 * The requests that a submission cannot do without, sent by bare Node.js with bodies that are made beforehand: the
 * create, a finalizer, a run id, three writes of status, a folder with one empty file, and the submission. Nothing is
 * watched, polled, checked, rendered or logged. A new script adds two small files, one after the other, because the
 * configuration holds the script's time.
 */
export class BareSubmitter {
  /** How long each write of a file with content took. */
  readonly writeSeconds: number[] = [];
  readonly #namespace: string;
  readonly #admin = adminCredentials();
  readonly #agents = { plain: new Agent({ keepAlive: true }), tls: new TlsAgent({ keepAlive: true, ...this.#admin }) };
  #sample!: { spec: object; status: object; submission: object };
  #sent = 0;

  /** No operator may watch the namespace. */
  constructor(namespace: string) {
    this.#namespace = namespace;
  }

  /** Takes its bodies from an application that the operator has submitted. */
  async open({ metadata: { name, namespace }, spec, status }) {
    await objects('Namespace').create(this.#namespace);
    const input = JSON.stringify({
      apiVersion: 'outrigger.dev/v1',
      kind: 'SparkApplication',
      metadata: { name },
      spec,
    });
    const { stdout, stderr } = await outrigger(['render', '-f', '-', '-n', namespace, '-o', 'json'], { input });
    if (!stdout) throw new Error(stderr);
    const { 'application-tags': _tags, ...submission } = JSON.parse(stdout).yarn.submission;
    this.#sample = { spec, status, submission };
  }

  /** One round: some alone, and then a burst with as many at once as the operator has workers. */
  async measure(alone: number, burst: number) {
    const ids: string[] = [];
    const latencyWith = async (files: string[]) => {
      const seconds: number[] = [];
      while (seconds.length < alone) {
        const began = Date.now();
        ids.push(await this.#submit(files));
        seconds.push(((await acceptedAt(ids.slice(-1))) - began) / 1000);
      }
      return median(seconds);
    };
    const latency = await latencyWith([]);
    const whenNew = await latencyWith(['script', 'configuration']);
    const began = Date.now();
    const before = process.cpuUsage();
    ids.push(...(await pLimit(16).map(numbered('burst', burst), () => this.#submit())));
    const { user, system } = process.cpuUsage(before);
    const rate = (burst * 60_000) / ((await acceptedAt(ids)) - began);
    await pLimit(16).map(ids, (id) => this.#yarn('PUT', `apps/${id}/state`, { state: 'KILLED' }));
    return { latency, whenNew, cpu: (user + system) / 1e6 / burst, rate };
  }

  async #submit(files: string[] = []): Promise<string> {
    const { spec, status, submission } = this.#sample;
    const name = `bare-${this.#sent++}`;
    const all = `${this.#admin.server}/apis/outrigger.dev/v1/namespaces/${this.#namespace}/sparkapplications`;
    const set = (path: string, value: object, part = '') =>
      this.#send('PATCH', `${all}/${name}${part}`, [{ op: 'add', path, value }]);
    const record = (phase: string) => set('/status', { ...status, run: { ...status['run'], phase } }, '/status');
    await this.#send('POST', all, {
      apiVersion: 'outrigger.dev/v1',
      kind: 'SparkApplication',
      metadata: { name },
      spec,
    });
    const { 'application-id': id } = JSON.parse(await this.#yarn('POST', 'apps/new-application'));
    await set('/metadata/finalizers', ['outrigger.dev/run']);
    await record('Staging');
    const folder = `${stack.environment.HDFS_URL}/webhdfs/v1/user/spark/bare/${id}`;
    await this.#send('PUT', `${folder}?op=MKDIRS&user.name=spark`);
    for (const file of files) this.writeSeconds.push(await secondsOf(() => this.#write(`${folder}/${file}`, spec)));
    if (files.length === 0) await this.#write(`${folder}/run`);
    await record('Sending');
    await this.#yarn('POST', 'apps', { ...submission, 'application-id': id });
    await record('Sent');
    return id;
  }

  async #write(file: string, content?: object) {
    const { Location } = JSON.parse(await this.#send('PUT', `${file}?op=CREATE&noredirect=true&user.name=spark`));
    await this.#send('PUT', Location, content);
    await this.#send('GET', `${file}?op=GETFILESTATUS&user.name=spark`);
  }

  #yarn(method: string, path: string, body?: object) {
    return this.#send(method, `${stack.environment.YARN_URL}/ws/v1/cluster/${path}?user.name=spark`, body);
  }

  #send(method: string, url: string, body?: object) {
    const isKubernetes = url.startsWith('https:');
    const headers = {
      accept: 'application/json',
      'content-type': method === 'PATCH' ? 'application/json-patch+json' : 'application/json',
      ...(isKubernetes && { authorization: `Bearer ${this.#admin.token}` }),
    };
    const [send, agent] = isKubernetes ? [tlsRequest, this.#agents.tls] : [httpRequest, this.#agents.plain];
    return new Promise<string>((resolve, reject) => {
      send(url, { method, headers, agent, timeout: 60_000 }, (response) => {
        const refuse = (answer: string) => reject(new Error(`${method} ${url}: ${answer}`));
        text(response).then(response.statusCode! < 300 ? resolve : refuse, reject);
      })
        .on('error', reject)
        .on('timeout', () => reject(new Error(`${method} ${url} got no answer`)))
        .end(body && JSON.stringify(body));
    });
  }
}
