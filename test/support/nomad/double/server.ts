import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage } from 'node:http';
import path from 'node:path';
import { text } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import { execute } from '../../../../hack/stack/cache.ts';
import { Cluster, HttpError } from './cluster.ts';
import { routesOf, type Route } from './routes.ts';

/**
 * Stands in for Nomad where none is installed, and really starts each task's process. It proves nothing about
 * isolation, HCL, docker, services or job validation; the contract suite holds the rest to what a real agent does.
 */
export class NomadDouble {
  readonly managementToken = randomUUID();
  readonly cluster: Cluster;
  address = '';
  readonly #policies = new Map<string, string>();
  readonly #tokens = new Map<string, string>();
  readonly #routes: Route[];
  readonly #scheduling = setInterval(() => this.cluster.schedule(), 200).unref();
  readonly #server = createServer((request, response) => {
    // Like Nomad, the double packs every answer that it may, and calls even an empty one gzip.
    const reply = (status: number, content: string | Buffer) => {
      if (!request.headers['accept-encoding']?.includes('gzip')) return response.writeHead(status).end(content);
      return response.writeHead(status, { 'content-encoding': 'gzip' }).end(content.length ? gzipSync(content) : '');
    };
    this.#answer(request).then(
      (body) => (body === undefined ? reply(204, '') : reply(200, Buffer.isBuffer(body) ? body : JSON.stringify(body))),
      // Like Nomad, the double answers a failed file read with 200 and the error as the content.
      (error) => reply(request.url?.includes('/fs/readat/') ? 200 : (error.status ?? 501), error.message),
    );
  });

  constructor(directory: string, javaHome: string) {
    const python = path.dirname(execute('python3', ['-c', 'import sys; print(sys.executable)']).trim());
    this.cluster = new Cluster(directory, {
      JAVA_HOME: javaHome,
      PATH: `${javaHome}/bin:${python}:${process.env['PATH']}`,
    });
    const createToken = ({ body }) => {
      const SecretID = randomUUID();
      this.#tokens.set(SecretID, body.Policies[0]);
      return { SecretID };
    };
    this.#routes = [
      ...routesOf(this.cluster),
      [/^POST \/acl\/policy\/(.+)$/, 'management', ({ id, body }) => (this.#policies.set(id, body.Rules), {})],
      [/^POST \/acl\/token$/, 'management', createToken],
    ];
  }

  async listen() {
    await once(this.#server.listen(0, '127.0.0.1'), 'listening');
    this.address = `http://127.0.0.1:${(this.#server.address() as { port: number }).port}`;
    return this;
  }

  async close() {
    clearInterval(this.#scheduling);
    for (const allocation of this.cluster.allocations) allocation.killTasks();
    for (const { tasks } of this.cluster.allocations) for (const task of tasks.values()) task.kill();
    await Promise.all(this.cluster.allocations.map(({ ended }) => ended));
    this.#server.close().closeAllConnections();
  }

  #allows(token: string, capability: string, namespace: string) {
    const rules = (this.#policies.get(this.#tokens.get(token) ?? '') ?? '').replaceAll(/#.*/g, '');
    return (
      token === this.managementToken ||
      (rules.includes(`"${capability}"`) && (namespace === '*' || rules.includes(`namespace "${namespace}"`)))
    );
  }

  async #answer(request: IncomingMessage) {
    const { pathname, searchParams: query } = new URL(request.url ?? '', this.address);
    const line = `${request.method} ${decodeURIComponent(pathname.slice('/v1'.length))}`;
    const route = this.#routes.find(([pattern]) => pattern.test(line));
    if (!route) throw new Error(`the double has no route for ${line}`);
    const [pattern, capability, answer] = route;
    const allows = (wanted: string) =>
      this.#allows(String(request.headers['x-nomad-token']), wanted, query.get('namespace') ?? '');
    if (capability && !allows(capability)) throw new HttpError(403, 'Permission denied');
    const body = await text(request);
    return answer({ id: pattern.exec(line)?.[1] ?? '', query, allows, body: body && JSON.parse(body) });
  }
}
