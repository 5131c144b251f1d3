import { setMaxListeners } from 'node:events';
import { expect } from 'chai';
import pLimit from 'p-limit';
import { sparkApplications } from '../../../controller/api/application.ts';
import { KubeClient } from '../../../controller/clients/kube/client.ts';
import { systemClock } from '../../../controller/clients/kube/clock.ts';
import { loadCredentials } from '../../../controller/clients/kube/credentials.ts';
import { Store } from '../../../controller/clients/kube/store.ts';
import { Watch } from '../../../controller/clients/kube/watch.ts';
import { silentLogger } from '../../../controller/telemetry/logger.ts';
import { eventually } from '../mocha/eventually.ts';
import { stack } from '../processes/stack.ts';

/** One namespace's applications, followed by a watch, for when there are too many to poll. */
export class ApplicationWatcher {
  readonly store = Store.ofWholeObjects();
  client!: KubeClient;
  /** Maps each application's name to its state, and to when that state was first seen. */
  readonly states = new Map<string, { state: string | undefined; since: number }>();
  readonly #namespace: string;
  readonly #closing = new AbortController();

  constructor(namespace: string) {
    this.#namespace = namespace;
    setMaxListeners(0, this.#closing.signal);
    this.store.subscribe((key, current) => {
      const name = key.split('/')[1]!;
      const state = current?.['status']?.['applicationState']?.state;
      if (!current) this.states.delete(name);
      else if (!this.states.has(name) || this.states.get(name)!.state !== state)
        this.states.set(name, { state, since: Date.now() });
    });
  }

  async open(labelSelector?: string) {
    this.client = new KubeClient(loadCredentials({ kubeconfig: stack.environment.KUBECONFIG }), this.#closing.signal);
    const watch = new Watch({
      client: this.client,
      type: sparkApplications,
      scope: { namespace: this.#namespace, labelSelector },
      store: this.store,
      clock: systemClock,
      logger: silentLogger,
    });
    void watch.run(this.#closing.signal);
    await watch.synced;
    return this;
  }

  close() {
    this.#closing.abort();
  }

  get(name: string) {
    return JSON.parse(JSON.stringify(this.store.get(`${this.#namespace}/${name}`) ?? null));
  }

  /** Creates an application for each name, with that name as its argument. */
  async create(names: string[], spec: object | ((name: string) => object)) {
    const body = (name: string) => ({
      metadata: { name, namespace: this.#namespace },
      spec: { arguments: [name], ...(typeof spec === 'function' ? spec(name) : spec) },
    });
    await pLimit(8).map(names, (name) => this.client.create(sparkApplications, body(name)).then(() => {}));
  }

  async delete(names: string[]) {
    await pLimit(8).map(names, (name) => this.client.delete(sparkApplications, { namespace: this.#namespace, name }));
    await eventually(() => expect(names.filter((name) => this.states.has(name))).to.have.length(0));
  }

  /** Waits until every named application is in a `wanted` state, and resolves with the time that the last got there. */
  async reach(names: string[], ...wanted: string[]) {
    await eventually(() =>
      expect(
        names.filter((name) => !wanted.includes(this.states.get(name)?.state ?? '')).slice(0, 5),
        `not ${wanted.join(' or ')}`,
      ).to.deep.equal([]),
    );
    return names.reduce((latest, name) => Math.max(latest, this.states.get(name)!.since), 0);
  }
}

export const numbered = (prefix: string, count: number) =>
  Array.from({ length: count }, (_, index) => `${prefix}-${index}`);
