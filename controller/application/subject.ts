import { applicationSchema, sparkApplications, type Application } from '../api/application.ts';
import { finalizers } from '../api/meta.ts';
import type { Clock } from '../kube/clock.ts';
import type { EventRecorder, Notice } from '../kube/events.ts';
import { keyOf, type KubeObject } from '../kube/object.ts';
import type { Writer } from '../kube/writer.ts';
import { noticesOf } from './notices.ts';
import { specHash } from './spec-hash.ts';
import { present } from './status.ts';
import type { Standing, WithRun } from './transitions.ts';

export interface SubjectServices {
  writer: Writer;
  events: EventRecorder;
  clock: Clock;
}

/** The application of one pass, as last stored. Every write of its status goes through here. */
export class Subject {
  readonly key: string;
  /** Constant during a pass: a write that finds the spec changed ends the pass. */
  readonly specHash: string;
  readonly #services: SubjectServices;
  #object: KubeObject;
  #application: Application;

  constructor(object: KubeObject, services: SubjectServices) {
    this.#services = services;
    this.#object = object;
    this.#application = applicationSchema.parse(object);
    this.key = keyOf(object.metadata);
    this.specHash = specHash(this.#application.spec);
  }

  get application(): Application {
    return this.#application;
  }

  get status(): Application['status'] {
    return this.#application.status;
  }

  /** For the steps that the decision takes only when there is a run. */
  get statusWithRun(): WithRun {
    const { run } = this.status;
    if (!run) throw new Error(`${this.key} has no run`);
    return { ...this.status, run };
  }

  /** Throws a StaleError if the object has changed in a way that the decision should see first. */
  async record(standing: Standing): Promise<void> {
    const before = this.status;
    const status = present(this.#application, standing, this.#services.clock.now());
    this.#take(await this.#services.writer.setStatus(this.#object, status));
    for (const notice of noticesOf(before, status)) this.tell(notice);
  }

  async setFinalizer(wanted: boolean): Promise<void> {
    this.#take(await this.#services.writer.setFinalizer(this.#object, finalizers.run, wanted));
  }

  tell(notice: Notice): void {
    this.#services.events.record(sparkApplications, this.#application.metadata, notice);
  }

  #take(object: KubeObject): void {
    if (object === this.#object) return;
    this.#object = object;
    this.#application = applicationSchema.parse(object);
  }
}
