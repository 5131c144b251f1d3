import { annotations } from '../api/meta.ts';
import type { Cause, WaitReason } from '../api/reasons.ts';
import { isOpen } from '../api/run.ts';
import type { Backend, LiveRun } from '../backend/backend.ts';
import { ClusterError } from '../backend/errors.ts';
import { findCondition } from '../kube/conditions.ts';
import { isDeleting } from '../kube/object.ts';
import { after, done, retry, type Requeue } from '../kube/queue.ts';
import type { Store } from '../kube/store.ts';
import { redactPatterns } from '../telemetry/redaction.ts';
import { decide, type Ending, type Sight, type Step, type StopReason } from './decide.ts';
import { outcomeOf } from './outcome.ts';
import { Redactors } from './redactors.ts';
import { Subject, type SubjectServices } from './subject.ts';
import { Submitter, type SubmitterOptions } from './submit.ts';
import { closed, concluded, held, released, reset, stopping, tracked } from './transitions.ts';

export interface ReconcilerOptions extends SubjectServices, Omit<SubmitterOptions, 'redactors'> {
  store: Store;
}

/** `again` asks for another look within the same pass. */
type Next = Requeue | 'again';

/** More than the longest honest chain: conclude, release, submit, refuse, release, rest. */
const mostStepsInPass = 8;
const whileStopping = after(300);

/** Observes, decides, records and acts, for one application at a time. */
export class ApplicationReconciler {
  readonly #options: ReconcilerOptions;
  readonly #redactors: Redactors;
  readonly #submitter: Submitter;

  constructor(options: ReconcilerOptions) {
    this.#options = options;
    this.#redactors = new Redactors(options.read);
    this.#submitter = new Submitter({ ...options, redactors: this.#redactors });
  }

  async reconcile(key: string): Promise<Requeue> {
    const object = this.#options.store.get(key);
    if (!object) return this.#forget(key);
    const subject = new Subject(object, this.#options);
    for (let steps = 0; steps < mostStepsInPass; steps++) {
      const next = await this.#step(subject);
      if (next !== 'again') return next;
    }
    return retry;
  }

  async #step(subject: Subject): Promise<Next> {
    const { metadata, status } = subject.application;
    // `kubectl replace` drops finalizers.
    if (isOpen(status.run) && !isDeleting(metadata)) await subject.setFinalizer(true);
    let step: Step | undefined;
    try {
      const sight = await this.#look(subject);
      step = sight && this.#decide(subject, sight);
      return step ? await this.#act(subject, step) : done;
    } catch (error) {
      if (!(error instanceof ClusterError)) throw error;
      const reason = step?.kind === 'stop' && error.reason === 'ClusterRefused' ? 'StopRefused' : error.reason;
      const redact = step?.kind === 'submit' ? await this.#redactors.of(subject.application) : redactPatterns;
      const cause = { reason, message: redact(error.message) } as const;
      const next = await this.#act(
        subject,
        isOpen(subject.status.run) ? this.#decide(subject, { kind: 'blocked', cause }) : { kind: 'hold', cause },
      );
      return next === 'again' ? next : retry;
    }
  }

  /** Undefined while the target's own first pass is still to come. */
  async #look({ status: { run }, application, specHash }: Subject): Promise<Sight | undefined> {
    if (!isOpen(run)) return { kind: 'unasked' };
    const access = this.#options.targets.forRun(run);
    if (access.kind !== 'ready') return access.kind === 'blocked' ? access : undefined;
    if (run.phase === 'Ending') return { kind: 'unasked' };
    if (run.phase === 'Staging') return { kind: 'unsent' };
    const isSteady =
      run.stopReason === undefined && !isDeleting(application.metadata) && application.status.specHash === specHash;
    return (isSteady ? access.poller.lastSeen(run.id) : undefined) ?? access.backend.observe(run);
  }

  #decide({ application: { metadata, status }, specHash }: Subject, sight: Sight): Step {
    return decide({
      wanted: {
        deleted: isDeleting(metadata),
        abandoned: metadata.annotations?.[annotations.abandonRun] === 'true',
        specHash,
      },
      recorded: { state: status.applicationState?.state, specHash: status.specHash, run: status.run },
      sight,
    });
  }

  async #act(subject: Subject, step: Step): Promise<Next> {
    switch (step.kind) {
      case 'rest':
        return this.#rest(subject);
      case 'abandon':
        return this.#abandon(subject);
      case 'reset':
        return subject.record(reset(subject.status)).then(() => 'again');
      case 'submit':
        return this.#submit(subject);
      case 'track':
        return this.#track(subject, step.seen);
      case 'stop':
        return this.#stop(subject, step.reason);
      case 'conclude':
        return this.#conclude(subject, step.ending);
      case 'release':
        return (await this.#backendOf(subject).release(subject.statusWithRun.run))
          ? this.#close(subject)
          : whileStopping;
      case 'discard':
        return this.#close(subject);
      case 'hold':
        return this.#hold(subject, step.cause);
    }
  }

  /** Without its finalizer a finished application can be deleted even when no operator runs. */
  async #rest(subject: Subject): Promise<Next> {
    // An edit that leaves the hash alone still moves the generation.
    if (!isDeleting(subject.application.metadata)) await subject.record({ status: subject.status });
    await subject.setFinalizer(false);
    return this.#forget(subject.key);
  }

  async #abandon(subject: Subject): Promise<Next> {
    const { id, addresses } = subject.statusWithRun.run;
    await subject.setFinalizer(false);
    subject.tell({
      type: 'Warning',
      reason: 'RunAbandoned',
      message: `Run ${id} at ${addresses.join(', ')} was not seen to stop.`,
    });
    return this.#forget(subject.key);
  }

  async #submit(subject: Subject): Promise<Next> {
    const progress = await this.#submitter.submit(subject);
    if (progress.kind === 'blocked') return this.#hold(subject, progress.cause);
    return progress.kind === 'moved' ? 'again' : done;
  }

  async #track(subject: Subject, seen: LiveRun): Promise<Next> {
    this.#submitter.forget(subject.key);
    const waitingFor = seen.waitingFor && (await this.#redactors.of(subject.application))(seen.waitingFor);
    await subject.record(tracked(subject.statusWithRun, { ...seen, waitingFor }));
    return done;
  }

  async #stop(subject: Subject, reason: StopReason): Promise<Next> {
    await subject.record(stopping(subject.statusWithRun, reason));
    await this.#backendOf(subject).stop(subject.statusWithRun.run, reason);
    return whileStopping;
  }

  async #conclude(subject: Subject, ending: Ending): Promise<Next> {
    const hasText = ending.kind === 'ended' && ending.diagnosis !== undefined;
    const redact = hasText ? await this.#redactors.of(subject.application) : redactPatterns;
    const outcome = outcomeOf(ending, redact, this.#options.clock.now());
    await subject.record(
      concluded(subject.statusWithRun, outcome, ending.kind === 'ended' ? ending.details : undefined),
    );
    return 'again';
  }

  async #close(subject: Subject): Promise<Next> {
    this.#forget(subject.key);
    const status = subject.statusWithRun;
    await subject.record(
      isDeleting(subject.application.metadata) ? { status: closed(status) } : released(status, subject.specHash),
    );
    return 'again';
  }

  /** ConfigMaps and Secrets are not watched, so a held application looks again: soon at first, then less often. */
  async #hold(subject: Subject, cause: Cause<WaitReason>): Promise<Next> {
    const { metadata } = subject.application;
    const wayOut = isDeleting(metadata)
      ? ` To delete it without stopping its run, annotate it with ${annotations.abandonRun}=true.`
      : '';
    await subject.record(held(subject.status, { reason: cause.reason, message: cause.message.slice(0, 800) + wayOut }));
    const since = Date.parse(findCondition(subject.status.conditions, 'Reconciling')?.lastTransitionTime ?? '');
    return after(Math.min(30_000, Math.max(2000, (this.#options.clock.now().getTime() - since) / 10)));
  }

  #backendOf({ statusWithRun: { run } }: Subject): Backend {
    const access = this.#options.targets.forRun(run);
    if (access.kind === 'ready') return access.backend;
    throw new ClusterError(access.kind === 'blocked' ? access.cause.message : 'The target is being read again.');
  }

  #forget(key: string): Requeue {
    this.#submitter.forget(key);
    this.#redactors.forget(key);
    return done;
  }
}
