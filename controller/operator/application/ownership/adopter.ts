import type { Clock } from '../../../clients/kube/clock.ts';
import type { MarkedRun } from '../../target/ownership/run-index.ts';
import type { TargetAccess, TargetRegistry } from '../../target/registry.ts';
import type { FinishedApplication } from '../cache/summary.ts';
import { targetNameOf } from '../predicates.ts';
import type { ReconcileScope } from '../scope.ts';
import type { Hold } from '../status/transitions.ts';
import { adopted, adoptedRun, adoptedWithoutOutcome, finishedAsRecorded } from './adoption.ts';
import { findLost, laterRunOf, type Ground, type Lost, type Search } from './lost-runs.ts';
import { alreadyRunning, twinsOf } from './twins.ts';

export interface AdopterOptions {
  targets: Pick<TargetRegistry, 'forName'>;
  clock: Clock;
}

/** Whether a run may be sent. `lost` means that the application is to take something from the cluster instead. */
export type Clearance = { kind: 'clear' } | { kind: 'lost' } | { kind: 'blocked'; cause: Hold };

const grounds: Record<Ground, string> = {
  own: 'It was sent for this application after its status was saved.',
  annotation: 'The annotation names it.',
  tick: 'It was sent for this tick.',
  ownerId: "It has this application's name and the target's ownerId.",
};

const searchOf = (scope: ReconcileScope, { poller, backend }: TargetAccess): Search => ({
  application: scope.application,
  desired: scope.desired,
  known: poller.ownership,
  specHash: scope.desired.hashes[backend.kind],
});

/** Lets an application take the run or the result that the cluster has for it, and keeps it from starting a twin. */
export class Adopter {
  readonly #options: AdopterOptions;
  /** The runs that were to be taken only if they had succeeded, and had not. */
  readonly #declined = new WeakSet<MarkedRun>();

  constructor(options: AdopterOptions) {
    this.#options = options;
  }

  hasLaterRun(application: FinishedApplication): boolean {
    const access = this.#options.targets.forName(targetNameOf(application));
    if (access.kind !== 'ready') return false;
    return laterRunOf(application.metadata, application.status, access.poller.ownership) !== undefined;
  }

  /** Resolves with true if status has changed. Asks the cluster nothing unless the last listing shows something to take. */
  async takeLost(scope: ReconcileScope): Promise<boolean> {
    const access = this.#options.targets.forName(targetNameOf(scope.application));
    if (access.kind !== 'ready') return false;
    const suspected = this.#find(scope, access);
    // A stranger's run may have been killed since the last listing, along with its application.
    if (suspected?.kind === 'run' && suspected.ground !== 'own') await access.poller.listNow();
    const lost = suspected && this.#find(scope, access);
    if (lost?.kind === 'run') return this.#takeRun(scope, access, lost);
    if (lost) await scope.record(finishedAsRecorded(searchOf(scope, access), lost.record));
    return lost !== undefined;
  }

  /** Call this before a run is begun, and before it is sent. It lists only if the last listing is stale or has a twin. */
  async clear(scope: ReconcileScope, access: TargetAccess): Promise<Clearance> {
    const { poller } = access;
    const twinNow = (): MarkedRun | undefined => twinsOf(scope.application, poller.ownership)[0];
    const isNews = scope.status.obstacle?.twin === undefined && twinNow() !== undefined;
    if (isNews || !poller.isFresh) await poller.listNow();
    if (this.#find(scope, access)) return { kind: 'lost' };
    const twin = twinNow();
    return twin
      ? { kind: 'blocked', cause: alreadyRunning(scope.application, twin, poller.ownership) }
      : { kind: 'clear' };
  }

  #find(scope: ReconcileScope, access: TargetAccess): Lost | undefined {
    const lost = findLost(searchOf(scope, access));
    return lost?.kind === 'run' && lost.ifSucceeded && this.#declined.has(lost.run) ? undefined : lost;
  }

  async #takeRun(
    scope: ReconcileScope,
    access: TargetAccess & { uid: string },
    lost: Extract<Lost, { kind: 'run' }>,
  ): Promise<boolean> {
    const { backend, poller, uid } = access;
    const recovered = lost.run.mark.isClient ? undefined : await backend.recover(lost.run);
    const target = { name: poller.ownership.sender.target, uid };
    const run = recovered && adoptedRun(lost.run, recovered, { target, stored: scope.status.run });
    const seen = lost.ifSucceeded && run ? await backend.observe(run) : undefined;
    if (lost.ifSucceeded && (seen?.kind !== 'ended' || seen.diagnosis)) {
      this.#declined.add(lost.run);
      return false;
    }
    const search = searchOf(scope, access);
    if (run) await scope.setFinalizer(true);
    await scope.record(
      run ? adopted(search, lost, run) : { status: adoptedWithoutOutcome(search, lost, this.#options.clock.now()) },
    );
    const message = `Run ${lost.run.id} is now this application's. ${grounds[lost.ground]}`;
    scope.recordEvent({ type: 'Normal', reason: 'RunAdopted', message });
    return true;
  }
}
