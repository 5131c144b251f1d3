import { once } from 'node:events';
import { createServer } from 'node:http';
import { posix as path } from 'node:path';
import { text } from 'node:stream/consumers';
import { siteXmlOf } from '../fixtures/specs.ts';

const notFound = (exception: string) => [404, { RemoteException: { exception } }] as const;

/** These fields stand for those that the operator does not read, so that a list is as large as a real one. */
const paddingFields = Object.fromEntries(
  Array.from({ length: 33 }, (_, index) => [`anotherFieldOfAReport${index}`, index % 3 ? 0 : 'NONE']),
);

/**
 * A ResourceManager and WebHDFS in memory, for more applications than a real one here can run. It starts no process,
 * checks nothing of a submission and keeps no content. A contract test holds its lists to the real one's.
 */
export class YarnDouble {
  readonly applications = new Map<
    string,
    Record<string, unknown> & { id: string; state: string; applicationTags: string; finishedTime: number }
  >();
  /** If a test sets this to an array, each request is added to it as "METHOD /path?query". */
  requests: string[] | undefined;
  submissions = 0;
  /** The most submitted applications that were ever live at once. */
  mostLive = 0;
  readonly #live = new Set<string>();
  /** A list that asks for this state is never answered. */
  hangsOn: string | undefined;
  /** The content of a container's log file, by the file's name. */
  logOf: (file: string) => string | undefined = () => undefined;
  address = '';
  readonly #folders = new Map<string, Set<string>>([['/', new Set()]]);
  readonly #epoch = Date.now();
  #issued = 0;
  readonly #server = createServer((request, response) => {
    const url = new URL(request.url ?? '', this.address);
    this.requests?.push(`${request.method} ${request.url}`);
    void text(request).then(
      (body) => {
        if (this.hangsOn && url.searchParams.get('states')?.includes(this.hangsOn)) return;
        const [status, answer] = url.pathname.startsWith('/ws/')
          ? this.#yarn(`${request.method} ${url.pathname.replace('/ws/v1/cluster', '')}`, url.searchParams, body)
          : this.#hdfs(url);
        response.writeHead(status).end(typeof answer === 'string' ? answer : JSON.stringify(answer));
      },
      () => {},
    );
  });

  async listen() {
    await once(this.#server.listen(0, '127.0.0.1'), 'listening');
    this.#server.keepAliveTimeout = 60_000;
    this.address = `http://127.0.0.1:${(this.#server.address() as { port: number }).port}`;
    return this;
  }

  close() {
    this.#server.close().closeAllConnections();
  }

  get hadoopFiles() {
    const { host } = new URL(this.address);
    return {
      'core-site.xml': siteXmlOf({
        'fs.defaultFS': 'hdfs://127.0.0.1:9',
        'dfs.namenode.http-address': host,
        'yarn.resourcemanager.webapp.address': host,
      }),
    };
  }

  /** Adds an application that is RUNNING at once, with two executors. */
  add(tags: string[], id = this.#newId()) {
    const links = {
      trackingUrl: `${this.address}/proxy/${id}/`,
      amContainerLogs: `${this.address}/node/containerlogs/${id.replace('application', 'container')}_01_000001/spark`,
    };
    const report = {
      id,
      user: 'spark',
      state: 'RUNNING',
      finalStatus: 'UNDEFINED',
      diagnostics: '',
      applicationTags: tags.join(),
      finishedTime: 0,
      runningContainers: 3,
    };
    if (!this.applications.has(id)) this.applications.set(id, { ...report, ...links, ...paddingFields });
  }

  end(id: string, state = 'FINISHED', finalStatus = 'SUCCEEDED') {
    Object.assign(this.applications.get(id)!, { state, finalStatus, finishedTime: Date.now() });
    this.#live.delete(id);
  }

  #newId() {
    return `application_${this.#epoch}_${String(++this.#issued).padStart(4, '0')}`;
  }

  #list(query: URLSearchParams) {
    const states = query.get('states')?.split(',');
    const tag = query.get('applicationTags');
    const since = Number(query.get('finishedTimeBegin'));
    const app = [...this.applications.values()].filter(
      ({ state, applicationTags, finishedTime }) =>
        (states?.includes(state) ?? true) &&
        finishedTime >= since &&
        (!tag || tag.split(',').some((one) => applicationTags.split(',').includes(one))),
    );
    return { apps: app.length > 0 ? { app } : {} };
  }

  #yarn(line: string, query: URLSearchParams, body: string): readonly [number, unknown?] {
    const fixed = {
      'POST /apps/new-application': () => ({
        'application-id': this.#newId(),
        'maximum-resource-capability': { memory: 8192, vCores: 8 },
      }),
      'GET /apps': () => this.#list(query),
      'GET /info': () => ({ clusterInfo: { id: this.#epoch, hadoopVersion: 'double' } }),
      'GET /metrics': () => ({ clusterMetrics: { appsCompleted: 0, appsFailed: 0, appsKilled: 0 } }),
    }[line];
    if (line.includes('/containers/')) return this.#node(line, query);
    if (fixed) return [200, fixed()];
    if (line === 'POST /apps') {
      this.#submit(JSON.parse(body));
      return [202];
    }
    const app = this.applications.get(line.split('/')[2] ?? '');
    if (app && line.endsWith('/state')) this.end(app.id, 'KILLED', 'KILLED');
    return app ? [200, { app, state: app.state }] : notFound('NotFoundException');
  }

  #submit({ 'application-id': id, 'application-name': name, 'application-tags': { tag } }) {
    this.submissions += 1;
    if (this.applications.has(id)) return;
    this.add(tag, id);
    this.applications.get(id)!['name'] = name;
    this.mostLive = Math.max(this.mostLive, this.#live.add(id).size);
  }

  #node(line: string, query: URLSearchParams): readonly [number, unknown?] {
    const file = /\/logs\/(.+)$/.exec(line)?.[1];
    if (!file) return [200, { container: { state: 'DONE' } }];
    const log = this.logOf(file);
    if (log === undefined) return notFound('NotFoundException');
    const tail = Buffer.from(log).subarray(Number(query.get('size')));
    return [200, `\nLogLength: ${Buffer.byteLength(log)}\nLogContents:\n${tail.toString()}`];
  }

  #make(name: string) {
    if (this.#folders.has(name)) return;
    this.#make(path.dirname(name));
    this.#folders.set(name, new Set()).get(path.dirname(name))!.add(path.basename(name));
  }

  #remove(name: string) {
    for (const child of this.#folders.get(name) ?? []) this.#remove(`${name}/${child}`);
    this.#folders.delete(name);
    this.#folders.get(path.dirname(name))?.delete(path.basename(name));
  }

  #hdfs({ pathname, searchParams: query }: URL): readonly [number, unknown?] {
    const name = pathname.replace(/^\/(webhdfs\/v1|data)/, '');
    const op = query.get('op');
    const status = (pathSuffix = '') => ({
      type: 'FILE',
      pathSuffix,
      length: 0,
      modificationTime: 1,
      accessTime: 0,
      blockSize: 0,
      childrenNum: 1,
      fileId: 16_386,
      group: 'supergroup',
      owner: 'spark',
      permission: '700',
      replication: 0,
      storagePolicy: 0,
    });
    if (op === 'CREATE') return [200, { Location: `${this.address}/data${name}` }];
    if (op === 'RENAME' || op === 'DELETE') this.#remove(name);
    if (op === 'RENAME' || op === 'MKDIRS' || op === null) this.#make(query.get('destination') ?? name);
    if (op !== 'GETFILESTATUS' && op !== 'LISTSTATUS') return op === null ? [201] : [200, { boolean: true }];
    const inside = this.#folders.get(name);
    if (!inside) return notFound('FileNotFoundException');
    return [
      200,
      op === 'LISTSTATUS' ? { FileStatuses: { FileStatus: [...inside].map(status) } } : { FileStatus: status() },
    ];
  }
}
