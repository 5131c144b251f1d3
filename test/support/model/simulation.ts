import { expect } from 'chai';
import { ApplicationReconciler } from '../../../controller/application/reconcile.ts';
import { trimApplication } from '../../../controller/application/trim.ts';
import { ClusterError } from '../../../controller/http/errors.ts';
import { StaleError } from '../../../controller/kube/errors.ts';
import { minimalSpec, yarnTarget } from '../fixtures/specs.ts';
import { ModelCluster } from './cluster.ts';
import { ModelObject } from './object.ts';
import { VirtualClock } from './virtual-clock.ts';

/** `late` fails now and takes effect when `deliverLate` is called. A function runs in the middle of the call. */
export type Fault = 'none' | 'lost request' | 'lost reply' | 'crash before' | 'crash after' | 'late' | (() => void);

class Interruption extends Error {}

/** The real reconciler and decision, between a model of one object and a model of a cluster, on virtual time. */
export class Simulation {
  readonly clock = new VirtualClock();
  readonly object: ModelObject;
  readonly cluster: ModelCluster;
  readonly events: { reason: string; message: string }[] = [];
  /** The states that were written without waiting for a slot. */
  readonly urgentStates = new Set<string>();
  /** Each call of the API server or the cluster takes the next. */
  faults: Fault[] = [];
  isClusterDown = false;
  isNamespaceDeleted = false;
  /** Whether other applications wait to be submitted. */
  hasBacklog = false;
  afterEachCall = () => {};
  #late: (() => unknown)[] = [];
  #wakeAt = 0;
  #reconciler!: ApplicationReconciler;
  readonly #target: object;

  constructor(spec: object = {}, { metadata = {}, target = yarnTarget as object, Cluster = ModelCluster } = {}) {
    this.cluster = new Cluster(this.clock, (name, effect) => this.#call(name, effect, new ClusterError('No answer.')));
    this.object = new ModelObject(this.clock, { ...minimalSpec, ...spec }, metadata);
    this.#target = target;
    this.restartOperator();
  }

  get status() {
    return this.object.current?.status;
  }

  get state() {
    return this.status?.applicationState?.state;
  }

  condition(type: string) {
    return this.status.conditions.find((found) => found.type === type);
  }

  restartOperator() {
    this.cluster.reconnect();
    const access = () =>
      this.isClusterDown
        ? { kind: 'blocked', cause: { reason: 'ClusterUnreachable', message: 'No answer.' } }
        : {
            kind: 'ready',
            backend: this.cluster.backend,
            poller: { lastSeen: () => undefined, invalidate: () => {} },
            uid: 'target',
            target: { name: 'model', spec: this.#target },
          };
    const write = (effect) => this.#call('write', effect, new Interruption());
    this.#reconciler = new ApplicationReconciler({
      clock: this.clock,
      store: { get: () => this.object.current && trimApplication(this.object.current, undefined, this.clock.now()) },
      writer: {
        setStatus: (seen, status, { isUrgent }) => {
          if (isUrgent) this.urgentStates.add(status.applicationState?.state);
          return write(() => this.object.setStatus(seen, status));
        },
        setFinalizer: (seen, name, wanted) => write(() => this.object.setFinalizer(seen, name, wanted)),
        readWhole: () => this.object.current,
        delete: () => write(() => this.object.delete()),
      },
      events: { record: (_type, _metadata, notice) => void this.events.push(notice) },
      targets: { forNewRun: access, forRun: access, forRunWithSettings: access, isOpenForRuns: () => true },
      admission: { admit: () => undefined, confirm: () => true, during: (_key, pass) => pass() },
      hasBacklog: () => this.hasBacklog,
      read: () => Promise.resolve(undefined),
      readNamespace: () => Promise.resolve(this.isNamespaceDeleted ? { deletionTimestamp: 'now' } : {}),
    } as never);
  }

  deliverLate() {
    for (const effect of this.#late.splice(0)) effect();
    this.afterEachCall();
  }

  async pass() {
    const next = await this.#reconciler.reconcile('etl/job').catch((error) => {
      if (error instanceof Interruption || error instanceof StaleError) return { kind: 'retry' } as const;
      throw error;
    });
    this.#wakeAt =
      this.clock.now().getTime() + (next.kind === 'done' ? Infinity : next.kind === 'after' ? next.milliseconds : 1000);
  }

  /** Tells the operator that something has changed, and then wakes it only when it has asked to be. */
  async run(seconds = 1) {
    const end = this.clock.now().getTime() + seconds * 1000;
    for (await this.pass(); this.#wakeAt <= end; await this.pass())
      await this.clock.advance(this.#wakeAt - this.clock.now().getTime());
    await this.clock.advance(end - this.clock.now().getTime());
    return this;
  }

  async #call<Result>(name: string, effect: () => Result, noAnswer: Error): Promise<Result> {
    const fault = this.faults.shift() ?? 'none';
    if (typeof fault === 'function') fault();
    if (fault === 'late' && name === 'send') this.#late.push(effect);
    const happens = typeof fault === 'function' || ['none', 'lost reply', 'crash after'].includes(fault);
    const result = happens ? await effect() : undefined;
    this.afterEachCall();
    if (typeof fault === 'function' || fault === 'none') return result as Result;
    if (!fault.startsWith('crash')) throw noAnswer;
    this.restartOperator();
    throw new Interruption();
  }
}

export async function running(...args: ConstructorParameters<typeof Simulation>) {
  const simulation = await new Simulation(...args).run();
  simulation.cluster.start();
  return simulation.run();
}

export async function ended(
  reason: Parameters<Simulation['cluster']['end']>[0],
  ...args: ConstructorParameters<typeof Simulation>
) {
  const simulation = await running(...args);
  simulation.cluster.end(reason);
  return simulation.run();
}

export async function edited(simulation: Simulation, change: object) {
  simulation.object.edit(change);
  await simulation.run();
  expect(simulation.status.observedGeneration).to.equal(simulation.object.current.metadata.generation);
  return simulation.cluster.runs.length;
}
