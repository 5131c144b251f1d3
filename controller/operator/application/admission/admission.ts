import type { Waiting } from '../../../api/application-status.ts';
import { formatTime } from '../../../api/meta.ts';
import type { Cause } from '../../../api/reasons.ts';
import type { Clock } from '../../../clients/kube/clock.ts';
import { keyOf } from '../../../clients/kube/object.ts';
import { StoreIndex } from '../../../clients/kube/store-index.ts';
import type { NamedTarget } from '../../../spark/plan/plan.ts';
import type { TargetRegistry } from '../../target/registry.ts';
import { compound, isInLine, slotTargetOf } from '../cache/store.ts';
import type { ActiveApplication, ApplicationSummary } from '../cache/summary.ts';
import { Admitter, type AdmitterOptions } from './admitter.ts';
import { atMaxRunning, capReached, hasCap, type Cap } from './caps.ts';
import { rankOf } from './rank.ts';

export interface AdmissionOptions extends AdmitterOptions {
  targets: Pick<TargetRegistry, 'forNewRun'>;
  /** Queues an application that has been offered a slot. */
  wake: (key: string) => void;
  clock: Clock;
}

/** A target that takes new runs now. */
export interface OpenTarget {
  uid: string;
  target: NamedTarget;
}

/** An application must wait. `waiting` goes into its status. */
export interface NoSlot {
  kind: 'full';
  cause: Cause<'AtMaxRunning'>;
  waiting: Waiting;
}

/** What the cache says of an application. It is `waiting` in a line, `holding` a slot, or neither. */
type Standing = 'waiting' | 'holding' | undefined;

/** What only this process knows of a waiting application. One that has no turn just waits. */
type Turn =
  /** A slot is kept for it, and it has been woken. */
  | { kind: 'offered'; target: string; namespace: string }
  /** A pass has begun that could take that slot. It is kept until the run is recorded. */
  | { kind: 'taking'; target: string; namespace: string; failedPasses: number }
  /** It did not take its slot, as it waits for something else. It keeps its rank for when it asks again. */
  | { kind: 'passedOver' };

/** A pass that fails keeps its offer this often, so that a passing fault does not change the order. */
const maxFailedPasses = 3;

function standingOf(application: ApplicationSummary | undefined): Standing {
  if (application && slotTargetOf(application) !== undefined) return 'holding';
  return application && isInLine(application) ? 'waiting' : undefined;
}

const slotOf = (turn: Turn | undefined): Exclude<Turn, { kind: 'passedOver' }> | undefined =>
  turn?.kind === 'passedOver' ? undefined : turn;

/** Gives out the slots of each target's `policy.maxRunning`, oldest first. A waiting application costs no pass. */
export class Admission {
  readonly #options: AdmissionOptions;
  readonly #admitter: Admitter;
  readonly #turns = new Map<string, Turn>();
  /** The applications for which a slot is kept, both by target and by target and namespace. */
  readonly #kept = new StoreIndex();
  /** The names of the capped targets that applications have asked for. */
  readonly #capped = new Set<string>();

  constructor(options: AdmissionOptions) {
    this.#options = options;
    this.#admitter = new Admitter(options);
    options.applications.subscribe((key, current, previous) => this.#follow(key, current, previous));
  }

  /** Resolves with undefined if the application may record a run now. */
  async admit(application: ActiveApplication, { uid, target }: OpenTarget): Promise<NoSlot | undefined> {
    if (!hasCap(target)) return undefined;
    await this.#admitter.takeOver({ name: target.name, uid });
    const { metadata, status } = application;
    const key = keyOf(metadata);
    this.#capped.add(target.name);
    // It was passed over, or was offered a slot on the target that it named before an edit.
    if (slotOf(this.#turns.get(key))?.target !== target.name) {
      this.#setTurn(key, undefined);
      this.#fill(target, application);
      this.#fillAll();
    }
    if (this.#beginTaking(key)) return undefined;
    const now = this.#options.clock.now();
    const waiting = status.waiting ?? { since: formatTime(now), rank: rankOf(application, now) };
    return { kind: 'full', cause: atMaxRunning(target, this.#capFor(target, metadata.namespace)), waiting };
  }

  /** Whether a recorded run may be sent. It may not if the cap was lowered, or another operator has given its slot away. */
  async confirm({ metadata }: ActiveApplication, { uid, target }: OpenTarget): Promise<boolean> {
    if (!hasCap(target)) return true;
    await this.#admitter.verify({ name: target.name, uid });
    const { total, perNamespace } = this.#held(target, metadata.namespace);
    return !capReached(target, { total: total - 1, perNamespace: perNamespace - 1 });
  }

  /** Runs one pass over an application, and takes back an offer that the pass did not use. */
  async during<Result>(
    key: string,
    pass: () => Promise<Result>,
    hasFailed: (result: Result) => boolean,
  ): Promise<Result> {
    this.#beginTaking(key);
    let isFailure = true;
    try {
      const result = await pass();
      isFailure = hasFailed(result);
      return result;
    } finally {
      this.#endTaking(key, isFailure);
    }
  }

  /** Puts those that were passed over back in line, as a target has changed and that may be what they waited for. */
  reconsider(): void {
    for (const [key, { kind }] of this.#turns) if (kind === 'passedOver') this.#setTurn(key, undefined);
    this.#fillAll();
  }

  /** How many applications say in their status that they wait for a slot on the target. */
  countWaiting(target: string): number {
    return this.#waitersFor(target, () => true).filter(({ status }) => status.waiting).length;
  }

  /** Returns whether a slot is kept for the application. */
  #beginTaking(key: string): boolean {
    const turn = this.#turns.get(key);
    if (turn?.kind === 'offered') this.#setTurn(key, { ...turn, kind: 'taking', failedPasses: 0 });
    return slotOf(turn) !== undefined;
  }

  #endTaking(key: string, hasFailed: boolean): void {
    const turn = this.#turns.get(key);
    if (turn?.kind !== 'taking') return;
    const failedPasses = turn.failedPasses + 1;
    if (hasFailed && failedPasses < maxFailedPasses) return this.#setTurn(key, { ...turn, failedPasses });
    this.#setTurn(key, { kind: 'passedOver' });
    this.#fillAll();
  }

  #follow(key: string, current: ApplicationSummary | undefined, previous: ApplicationSummary | undefined): void {
    const standing = standingOf(current);
    const turn = this.#turns.get(key);
    // A later attempt that got its slot at once has never stood in line.
    const awaitsRecord = current && !standing && turn?.kind === 'taking';
    if (standing !== 'waiting' && !awaitsRecord) this.#setTurn(key, undefined);
    if (standing !== standingOf(previous)) this.#fillAll();
  }

  #setTurn(key: string, turn: Turn | undefined): void {
    const from = slotOf(this.#turns.get(key));
    const to = slotOf(turn);
    this.#kept.move(key, from?.target, to?.target);
    this.#kept.move(key, from && compound(from.target, from.namespace), to && compound(to.target, to.namespace));
    if (turn) this.#turns.set(key, turn);
    else this.#turns.delete(key);
  }

  #held({ name }: NamedTarget, namespace: string): Record<Cap, number> {
    const { applications } = this.#options;
    return {
      total: applications.countBy('slotTarget', name),
      perNamespace: applications.countBy('slot', compound(name, namespace)),
    };
  }

  #capFor(target: NamedTarget, namespace: string): Cap | undefined {
    const { total, perNamespace } = this.#held(target, namespace);
    return capReached(target, {
      total: total + this.#kept.count(target.name),
      perNamespace: perNamespace + this.#kept.count(compound(target.name, namespace)),
    });
  }

  /** Those in line for the target, of the namespaces that are wanted. */
  #waitersFor(target: string, isWanted: (namespace: string) => boolean): ActiveApplication[] {
    const { applications, targets } = this.#options;
    const byDefault = targets.forNewRun(undefined);
    const names = byDefault.kind === 'ready' && byDefault.target.name === target ? [target, ''] : [target];
    const lines = applications.indexValues('line').filter((line) => {
      const [name = '', namespace = ''] = line.split('/');
      return names.includes(name) && isWanted(namespace);
    });
    return lines.flatMap((line) => applications.by('line', line)).filter((one) => one.kind === 'active');
  }

  #fillAll(): void {
    for (const name of this.#capped) {
      const open = this.#options.targets.forNewRun(name);
      if (open.kind !== 'ready') continue;
      if (!hasCap(open.target)) this.#capped.delete(name);
      else if (this.#admitter.has(open.uid)) this.#fill(open.target);
      // A target that was made again has no admitter until an application asks it for a slot.
      else for (const { key } of this.#lineOf(open.target).slice(0, 1)) this.#options.wake(key);
    }
  }

  /** Those who could take a slot now, in their order. `asking` may not be in the cache's line yet. */
  #lineOf(target: NamedTarget, asking?: ActiveApplication): { key: string; namespace: string }[] {
    const { applications, clock } = this.#options;
    const now = clock.now();
    const waiters = this.#waitersFor(target.name, (namespace) => !this.#capFor(target, namespace));
    // One whose last run is still stored as open joins the line by the write that follows.
    if (asking && !standingOf(applications.get(keyOf(asking.metadata)))) waiters.push(asking);
    return waiters
      .filter(({ metadata }) => !this.#turns.has(keyOf(metadata)))
      .map((one) => ({ key: keyOf(one.metadata), namespace: one.metadata.namespace, rank: rankOf(one, now) }))
      .toSorted((a, b) => ((a.rank === b.rank ? a.key < b.key : a.rank < b.rank) ? -1 : 1));
  }

  /** Offers each free slot to the oldest waiter whose namespace has room. The pass of `asking` is under way already. */
  #fill(target: NamedTarget, asking?: ActiveApplication): void {
    for (const { key, namespace } of this.#lineOf(target, asking)) {
      const cap = this.#capFor(target, namespace);
      if (cap === 'total') return;
      if (cap) continue;
      this.#setTurn(key, { kind: 'offered', target: target.name, namespace });
      if (!asking || key !== keyOf(asking.metadata)) this.#options.wake(key);
    }
  }
}
