import { setMaxListeners } from 'node:events';
import { sparkApplications } from '../api/application.ts';
import { sparkTargets } from '../api/target.ts';
import { ClaimIndex } from '../application/claims.ts';
import { ApplicationReconciler } from '../application/reconcile.ts';
import { dependsOn, isEdit, laneOf } from '../application/triggers.ts';
import { KubeClient } from '../kube/client.ts';
import { sleep, type Clock } from '../kube/clock.ts';
import type { Credentials } from '../kube/credentials.ts';
import { dataReader, namespaceLabelReader } from '../kube/data.ts';
import { EventRecorder } from '../kube/events.ts';
import { keyOf } from '../kube/object.ts';
import { WorkQueue } from '../kube/queue.ts';
import { Store } from '../kube/store.ts';
import { Watch } from '../kube/watch.ts';
import { Writer } from '../kube/writer.ts';
import { TargetReconciler } from '../target/reconcile.ts';
import { TargetRegistry } from '../target/registry.ts';
import type { Logger } from '../telemetry/logger.ts';

export interface OperatorOptions {
  credentials: Credentials;
  ownNamespace: string;
  /** Passes under way at once, for each target's submissions and again for the rest of its work. */
  workers: number;
  clock: Clock;
  logger: Logger;
}

/** How long passes under way may go on after a request to stop. Cutting one short is as safe as a crash, but untidy. */
const grace = 10_000;

/** The parts of the operator, wired together. */
export class Operator {
  readonly #options: OperatorOptions;
  /** Ends watches and polls. */
  readonly #stopping = new AbortController();
  /** Ends every request. */
  readonly #halting = new AbortController();
  readonly #client: KubeClient;
  readonly #events: EventRecorder;
  readonly #applications = new Store();
  readonly #targets = new Store();
  readonly #registry = new TargetRegistry(this.#targets);
  readonly #claims: ClaimIndex;
  readonly #applicationQueue: WorkQueue;
  readonly #targetQueue: WorkQueue;

  constructor(options: OperatorOptions) {
    setMaxListeners(0, this.#stopping.signal, this.#halting.signal);
    this.#options = options;
    this.#client = new KubeClient(options.credentials, this.#halting.signal);
    this.#events = new EventRecorder(this.#client, options.clock, options.logger);
    this.#claims = new ClaimIndex(this.#applications, this.#client);
    this.#applicationQueue = this.#wireApplications();
    this.#targetQueue = this.#wireTargets();
  }

  /** Runs until the signal aborts, and then until the work under way has ended. */
  async run(signal: AbortSignal): Promise<void> {
    const { credentials, clock, logger } = this.#options;
    const stopping = this.#stopping.signal;
    const client = new KubeClient(credentials, stopping);
    const watches = [
      new Watch({ client, type: sparkApplications, store: this.#applications, clock, logger }),
      new Watch({ client, type: sparkTargets, store: this.#targets, clock, logger }),
    ];
    const watching = Promise.all(watches.map((watch) => watch.run(stopping)));
    if (signal.aborted) this.#stopping.abort();
    signal.addEventListener('abort', () => this.#stopping.abort(), { once: true });
    // With half a picture, a target would seem to be missing or a run to have no owner.
    await Promise.race([Promise.all(watches.map(({ synced }) => synced)), watching]);
    if (!stopping.aborted) {
      this.#targetQueue.start();
      this.#applicationQueue.start();
      logger.info('The operator is ready');
    }
    await watching;
    await this.#drain();
  }

  async #drain(): Promise<void> {
    const passes = Promise.all([this.#applicationQueue.stop(), this.#targetQueue.stop()]).then(() =>
      this.#events.flush(),
    );
    await Promise.race([passes, sleep(this.#options.clock, grace, this.#halting.signal)]);
    this.#halting.abort();
    await passes;
  }

  #wireApplications(): WorkQueue {
    const { clock, logger, workers } = this.#options;
    const store = this.#applications;
    const reconciler = new ApplicationReconciler({
      store,
      clock,
      writer: new Writer(this.#client, sparkApplications, store),
      events: this.#events,
      targets: this.#registry,
      read: dataReader(this.#client),
      readNamespaceLabels: namespaceLabelReader(this.#client),
    });
    const queue = new WorkQueue({
      work: (key) => reconciler.reconcile(key),
      laneOf: (key) => laneOf(store.get(key), this.#claims.of(key)),
      workersPerLane: workers,
      clock,
      logger: logger.child({ kind: sparkApplications.kind }),
    });
    store.subscribe((key, current, previous) => {
      if (isEdit(current, previous) || !queue.isRunning(key)) queue.add(key);
    });
    return queue;
  }

  #wireTargets(): WorkQueue {
    const { clock, logger, ownNamespace } = this.#options;
    const store = this.#targets;
    const reconciler = new TargetReconciler({
      store,
      clock,
      logger,
      ownNamespace,
      writer: new Writer(this.#client, sparkTargets, store),
      events: this.#events,
      registry: this.#registry,
      claims: this.#claims,
      read: dataReader(this.#client),
      signal: this.#halting.signal,
      stopping: this.#stopping.signal,
      wakeApplication: (key) => this.#applicationQueue.add(key),
      onChange: (name) => this.#wakeDependents(name),
    });
    const queue = new WorkQueue({
      work: (name) => reconciler.reconcile(name),
      laneOf: (name) => name,
      workersPerLane: 1,
      clock,
      logger: logger.child({ kind: sparkTargets.kind }),
    });
    store.subscribe((name, current, previous) => {
      if (isEdit(current, previous) || !queue.isRunning(name)) queue.add(name);
      if (JSON.stringify(current?.metadata.annotations) !== JSON.stringify(previous?.metadata.annotations))
        this.#wakeDependents(name);
    });
    return queue;
  }

  #wakeDependents(target: string): void {
    for (const object of this.#applications.values()) {
      const key = keyOf(object.metadata);
      if (dependsOn(object, this.#claims.of(key), target)) this.#applicationQueue.add(key);
    }
  }
}
