import { randomBytes } from 'node:crypto';
import type { Application } from '../../api/application.ts';
import { sparkConnects, type Server } from '../../api/connect.ts';
import type { KubeClient } from '../../clients/kube/client.ts';
import type { Clock } from '../../clients/kube/clock.ts';
import type { EventRecorder } from '../../clients/kube/events.ts';
import { isDeleting } from '../../clients/kube/object.ts';
import { after, done, retry, type Requeue } from '../../clients/kube/queue.ts';
import type { Store } from '../../clients/kube/store.ts';
import { readable } from '../../clients/kube/summary.ts';
import type { Writer } from '../../clients/kube/writer.ts';
import type { Logger } from '../../telemetry/logger.ts';
import type { Shard } from '../target/shard.ts';
import { CallTimer } from './calls.ts';
import { decide, type DecisionInput, type Step } from './decide.ts';
import { CannotCreate, type OwnedObjects } from './owned-objects.ts';
import { observeServer } from './server.ts';
import * as transition from './status.ts';
import type { ActiveEndpoint, EndpointSummary } from './summary.ts';

export interface ConnectReconcilerOptions {
  store: Pick<Store<EndpointSummary>, 'get'>;
  client: Pick<KubeClient, 'get'>;
  writer: Pick<Writer, 'setStatus' | 'readWhole'>;
  events: Pick<EventRecorder, 'record'>;
  owned: OwnedObjects;
  shard: Pick<Shard, 'hasNamespace' | 'hasWorkFor'>;
  clock: Clock;
}

/** Timers run on a clock that stands still while a machine sleeps, so the wall clock is read at least this often. */
const longestWait = 60_000;

export function isEndpointInShard(
  { metadata, settings }: EndpointSummary,
  shard: ConnectReconcilerOptions['shard'],
): boolean {
  return shard.hasNamespace(metadata.namespace) && shard.hasWorkFor(settings.target);
}

/** What a step leaves to be stored, and when the endpoint is looked at again. */
interface StepResult {
  update: transition.StatusUpdate;
  next: Requeue;
}

const again = (update: transition.StatusUpdate): StepResult => ({ update, next: after(0) });

/** Keeps one server for each SparkConnect that is called, and none for the others. A pass takes one step. */
export class ConnectReconciler {
  readonly #options: ConnectReconcilerOptions;
  readonly #calls: CallTimer;

  constructor(options: ConnectReconcilerOptions) {
    this.#options = options;
    this.#calls = new CallTimer(options.clock);
  }

  async reconcile(key: string, logger: Logger): Promise<Requeue> {
    const { store, shard, writer, events, owned, clock } = this.#options;
    const summary = store.get(key);
    // Kubernetes deletes what a deleted endpoint owned, and the application's finalizer stops its run.
    if (!summary || isDeleting(summary.metadata) || !isEndpointInShard(summary, shard)) {
      this.#calls.forget(key);
      return done;
    }
    const endpoint = readable(summary);
    if (!(await this.#deleteStrays(endpoint))) return retry;
    const application = await owned.application(endpoint);
    const input = await this.#decisionInputOf(key, endpoint, application);
    const step = decide(input);
    logger.debug('Taking a step', { step: step.kind, server: application?.metadata.name });
    const { update, next } = await this.#take(step, input, endpoint, application);
    const status = transition.withConditions(endpoint, update, clock.now());
    await writer.setStatus(endpoint, status);
    for (const event of transition.eventsFor(endpoint.status, status))
      events.record(sparkConnects, endpoint.metadata, event);
    return next;
  }

  /** Returns false if the cached endpoint is out of date, as an application that it does not name may then be the server. */
  async #deleteStrays(endpoint: ActiveEndpoint): Promise<boolean> {
    const { client, owned } = this.#options;
    const strays = owned.strays(endpoint);
    if (strays.length === 0) return true;
    const current = await client.get(sparkConnects, endpoint.metadata);
    if (current?.metadata.resourceVersion !== endpoint.metadata.resourceVersion) return false;
    for (const stray of strays) await owned.deleteApplication(stray);
    return true;
  }

  async #decisionInputOf(
    key: string,
    endpoint: ActiveEndpoint,
    application: Application | undefined,
  ): Promise<DecisionInput> {
    const { owned, clock } = this.#options;
    const { metadata, settings, status } = endpoint;
    // A proxy writes the Lease and then reads status. The operator has written status and now reads the Lease, past its
    // cache. So either the proxy finds no address and waits, or the operator finds the call and keeps the server.
    const lease = await owned.lease(endpoint, status.server?.phase === 'Draining');
    const { expired, ...calls } = this.#calls.observe(key, lease);
    if (lease && expired.length > 0) await owned.removeHolders(lease, expired);
    // A Lease that someone has deleted is made again. A new server's is made by `create`, which reports a refusal.
    if (!lease && (status.state === 'IDLE' || status.state === 'READY')) await owned.createLease(endpoint);
    return {
      settings,
      generation: metadata.generation ?? 0,
      status,
      observed: application && observeServer(application),
      calls,
      now: clock.now(),
    };
  }

  async #take(
    step: Step,
    input: DecisionInput,
    endpoint: ActiveEndpoint,
    application: Application | undefined,
  ): Promise<StepResult> {
    const { status } = input;
    if (step.kind === 'rest') return { update: transition.resting(input, step.state), next: done };
    if (step.kind === 'begin')
      return again(transition.begun(input, step.reason, `${endpoint.metadata.name}-${randomBytes(5).toString('hex')}`));
    const { server } = status;
    if (!server) throw new Error(`${endpoint.metadata.name} has no server`);
    switch (step.kind) {
      case 'create':
        return again(await this.#create(input, endpoint, server));
      case 'track':
        return { update: transition.tracked(input, server), next: this.#requeueAt(step.until) };
      case 'drain':
        return again(transition.draining(input, server, step.reason));
      case 'stop':
        return again(transition.stopping(input, server, step.reason));
      case 'fail':
        return again(transition.failed(input, server, step.failure));
      case 'delete':
        if (application) await this.#options.owned.deleteApplication(application);
        return { update: transition.deleting(input, server), next: after(2000) };
      case 'backOff':
        return { update: { status }, next: this.#requeueAt(step.until) };
    }
  }

  async #create(input: DecisionInput, endpoint: ActiveEndpoint, server: Server): Promise<transition.StatusUpdate> {
    const { owned, writer } = this.#options;
    const { spec } = await writer.readWhole(endpoint);
    try {
      if (!(await owned.lease(endpoint, false))) await owned.createLease(endpoint);
      const created = await owned.createServer(endpoint, spec, server.applicationName);
      return { status: { ...input.status, server: { ...server, ...created, generation: input.generation } } };
    } catch (error) {
      if (!(error instanceof CannotCreate)) throw error;
      return transition.failed(input, server, { reason: error.reason, message: error.message });
    }
  }

  #requeueAt(time: Date | undefined): Requeue {
    if (!time) return done;
    return after(Math.min(Math.max(time.getTime() - this.#options.clock.now().getTime(), 0), longestWait));
  }
}
