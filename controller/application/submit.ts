import { randomUUID } from 'node:crypto';
import { formatTime } from '../api/meta.ts';
import type { Cause, WaitReason } from '../api/reasons.ts';
import { isOpen, type Run } from '../api/run.ts';
import { ClusterError } from '../backend/errors.ts';
import type { Clock } from '../kube/clock.ts';
import { UnmetReference, type ReadData } from '../kube/data.ts';
import { Refusal } from '../spark/refusal.ts';
import type { NoAccess, TargetRegistry } from '../target/registry.ts';
import { namespaceBar } from '../target/selection.ts';
import { gatherInputs, type Gathered } from './inputs.ts';
import { parseSpec, prepare, withoutSecrets, type Prepared } from './prepare.ts';
import type { Redactors } from './redactors.ts';
import type { Subject } from './subject.ts';
import { begun, concluded, notSent, refused, released, sending, tracked } from './transitions.ts';

export interface SubmitterOptions {
  targets: TargetRegistry;
  read: ReadData;
  readNamespaceLabels: (namespace: string) => Promise<Record<string, string> | undefined>;
  redactors: Redactors;
  clock: Clock;
}

/** `moved` means that status has changed and the decision should look again. */
export type Progress = { kind: 'sent' } | { kind: 'moved' } | NoAccess;

interface Ready extends Prepared {
  kind: 'ready';
  gathered: Gathered;
  target: Run['target'];
}

const blocked = ({ reason, message }: Cause<WaitReason>): NoAccess => ({ kind: 'blocked', cause: { reason, message } });

/** Takes a run from nothing to Sent. Each phase is stored before the work that it announces. */
export class Submitter {
  readonly #options: SubmitterOptions;
  /** Runs that are staged and not yet sent, so that trying again uploads nothing again. */
  readonly #staged = new Map<string, { id: string; send: () => Promise<void> }>();

  constructor(options: SubmitterOptions) {
    this.#options = options;
  }

  forget(key: string): void {
    this.#staged.delete(key);
  }

  /** Throws a ClusterError where trying again may help. */
  async submit(subject: Subject): Promise<Progress> {
    try {
      const staged = this.#staged.get(subject.key);
      const send = staged && staged.id === subject.status.run?.id ? staged.send : await this.#stage(subject);
      return typeof send === 'function' ? await this.#send(subject, send) : send;
    } catch (error) {
      if (error instanceof UnmetReference) return blocked(error);
      if (!(error instanceof Refusal)) throw error;
      await this.#refuse(subject, error);
      return { kind: 'moved' };
    }
  }

  async #stage(subject: Subject): Promise<Progress | (() => Promise<void>)> {
    const ready = await this.#prepare(subject);
    if (ready.kind !== 'ready') return ready;
    try {
      const { run } = subject.status;
      // What a run was given must be known, or it could not be masked. Nothing has run, so it can begin afresh.
      const isSound = isOpen(run)
        ? run.secretVersions === ready.gathered.secretVersions
        : await this.#begin(subject, ready);
      if (!isSound) return await this.#giveUp(subject);
      this.#options.redactors.remember(subject.key, ready.gathered);
      const send = await ready.submission.stage(subject.statusWithRun.run);
      this.#staged.set(subject.key, { id: subject.statusWithRun.run.id, send });
      return send;
    } catch (error) {
      throw withoutSecrets(error, ready.gathered);
    }
  }

  async #prepare({ application: { metadata, spec: written, status } }: Subject): Promise<Ready | NoAccess> {
    const { targets, read, readNamespaceLabels } = this.#options;
    const spec = parseSpec(written);
    const access = isOpen(status.run) ? targets.forUnsentRun(status.run) : targets.forNewRun(spec.target);
    if (access.kind !== 'ready') return access;
    const { target, uid, backend } = access;
    const bar = await namespaceBar(target, metadata.namespace, () => readNamespaceLabels(metadata.namespace));
    if (bar) return blocked(bar);
    const gathered = await gatherInputs(spec, metadata.namespace, read);
    const prepared = prepare({ owner: metadata, spec, gathered, target, backend });
    return { kind: 'ready', ...prepared, gathered, target: { name: target.name, uid } };
  }

  /** False if the target's deletion began meanwhile: its guard may have counted the runs before this one was stored. */
  async #begin(subject: Subject, { submission, plan, warnings, gathered, target }: Ready): Promise<boolean> {
    const { clock, targets } = this.#options;
    const run: Run = {
      ...(await submission.reserve()),
      phase: 'Staging',
      target,
      secretVersions: gathered.secretVersions,
    };
    await subject.setFinalizer(true);
    const beginning = {
      run,
      specHash: subject.specHash,
      submissionID: randomUUID(),
      executorCount: plan.executorCount,
      warnings,
    };
    await subject.record(begun(subject.status, beginning, clock.now()));
    return targets.isOpenForRuns(target);
  }

  async #giveUp(subject: Subject): Promise<Progress> {
    const status = subject.statusWithRun;
    const time = formatTime(this.#options.clock.now());
    const hasNothingStaged = !this.#options.targets.isOpenForRuns(status.run.target) && status.run.phase === 'Staging';
    await subject.record(
      hasNothingStaged ? released(status, subject.specHash) : concluded(status, { result: 'Stopped', time }),
    );
    return { kind: 'moved' };
  }

  async #send(subject: Subject, send: () => Promise<void>): Promise<Progress> {
    const wasNeverSent = subject.statusWithRun.run.phase === 'Staging';
    await subject.record(sending(subject.statusWithRun));
    try {
      await send();
    } catch (error) {
      if (error instanceof Refusal)
        throw new Refusal(error.reason, (await this.#options.redactors.of(subject.application))(error.message));
      // Saying so spares the run an unknown outcome if the cluster restarts before the next try.
      const didNotLand = error instanceof ClusterError && (error.unsent || error.reason === 'ClusterRefused');
      if (wasNeverSent && didNotLand) await subject.record(notSent(subject.statusWithRun));
      throw error;
    }
    this.forget(subject.key);
    await subject.record(tracked(subject.statusWithRun, { kind: 'live', stage: 'queued', executors: 0, details: {} }));
    return { kind: 'sent' };
  }

  async #refuse(subject: Subject, { reason, message }: Refusal): Promise<void> {
    const now = this.#options.clock.now();
    if (!isOpen(subject.status.run))
      return subject.record(refused(subject.status, { reason, message }, { specHash: subject.specHash, now }));
    const outcome = {
      result: 'Failed',
      message: message.slice(0, 1024),
      failure: { reason },
      time: formatTime(now),
    } as const;
    return subject.record(concluded(subject.statusWithRun, outcome));
  }
}
