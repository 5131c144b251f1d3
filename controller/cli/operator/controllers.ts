import { setMaxListeners } from 'node:events';
import { sparkApplications } from '../api/application.ts';
import { sparkTargets } from '../api/target.ts';
import { ClaimIndex } from '../application/claims.ts';
import { ApplicationReconciler } from '../application/reconcile.ts';
import { dependsOn, laneOf } from '../application/triggers.ts';
import { KubeClient } from '../kube/client.ts';
import { sleep, type Clock } from '../kube/clock.ts';
import type { Credentials } from '../kube/credentials.ts';
import { dataReader, namespaceReader } from '../kube/data.ts';
import { EventRecorder } from '../kube/events.ts';
import { keyOf } from '../kube/object.ts';
import { WorkQueue } from '../kube/queue.ts';
import { Store } from '../kube/store.ts';
import { Watch } from '../kube/watch.ts';
import { Writer } from '../kube/writer.ts';
import { TargetReconciler } from '../target/reconcile.ts';
import { TargetRegistry } from '../target/registry.ts';
import type { Logger } from '../telemetry/logger.ts';
import { scheduledSparkApplications } from '../api/schedule.ts';
import { Children } from '../schedule/children.ts';
import { ScheduleReconciler } from '../schedule/reconcile.ts';
import { Keyring } from '../backend/yarn/kerberos.ts';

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
  readonly #schedules = new Store();
  readonly #targets = new Store();
  readonly #registry = new TargetRegistry(this.#targets);
  readonly #claims: ClaimIndex;
  readonly #applicationQueue: WorkQueue;
  readonly #scheduleQueue: WorkQueue;
  readonly #targetQueue: WorkQueue;

  constructor(options: OperatorOptions) {
    setMaxListeners(0, this.#stopping.signal, this.#halting.signal);
    this.#options = options;
    this.#client = new KubeClient(options.credentials, this.#halting.signal);
    this.#events = new EventRecorder(this.#client, options.clock, options.logger);
    this.#claims = new ClaimIndex(this.#applications, this.#client);
    this.#applicationQueue = this.#wireApplications();
    this.#scheduleQueue = this.#wireSchedules();
    this.#targetQueue = this.#wireTargets();
  }

  /** Runs until the signal aborts, and then until the work under way has ended. */
  async run(signal: AbortSignal): Promise<void> {
    const { credentials, clock, logger } = this.#options;
    const stopping = this.#stopping.signal;
    const client = new KubeClient(credentials, stopping);
    const watches = [
      new Watch({ client, type: sparkApplications, store: this.#applications, clock, logger }),
      new Watch({ client, type: scheduledSparkApplications, store: this.#schedules, clock, logger }),
      new Watch({ client, type: sparkTargets, store: this.#targets, clock, logger }),
    ];
    const watching = Promise.all(watches.map((watch) => watch.run(stopping)));
    if (signal.aborted) this.#stopping.abort();
    signal.addEventListener('abort', () => this.#stopping.abort(), { once: true });
    // With half a picture, a target would seem to be missing or a run to have no owner.
    await Promise.race([Promise.all(watches.map(({ synced }) => synced)), watching]);
    if (!stopping.aborted) {
      for (const queue of this.#queues) queue.start();
      logger.info('The operator is ready');
    }
    await watching;
    await this.#drain();
  }

  get #queues(): WorkQueue[] {
    return [this.#targetQueue, this.#applicationQueue, this.#scheduleQueue];
  }

  async #drain(): Promise<void> {
    const passes = Promise.all(this.#queues.map((queue) => queue.stop())).then(() => this.#events.flush());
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
      readNamespace: namespaceReader(this.#client),
    });
    const queue = new WorkQueue({
      work: (key) => reconciler.reconcile(key),
      laneOf: (key) => laneOf(store.get(key), this.#claims.of(key)),
      workersPerLane: workers,
      clock,
      logger: logger.child({ kind: sparkApplications.kind }),
    });
    queue.follow(store);
    return queue;
  }

  #wireSchedules(): WorkQueue {
    const { clock, logger, workers } = this.#options;
    const store = this.#schedules;
    const children = new Children(this.#applications, this.#client, (key) => queue.add(key));
    const reconciler = new ScheduleReconciler({
      store,
      clock,
      children,
      events: this.#events,
      writer: new Writer(this.#client, scheduledSparkApplications, store),
    });
    const queue: WorkQueue = new WorkQueue({
      work: (key) => reconciler.reconcile(key),
      workersPerLane: workers,
      clock,
      logger: logger.child({ kind: scheduledSparkApplications.kind }),
    });
    queue.follow(store);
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
      actor: { keyring: new Keyring() },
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
    queue.follow(store);
    store.subscribe((name, current, previous) => {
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
