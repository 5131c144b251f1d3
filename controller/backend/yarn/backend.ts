import type { Run } from '../../api/run.ts';
import type { RunPlan } from '../../spark/plan/plan.ts';
import type {
  CleanUpResult,
  ClientSubmission,
  ClusterBackend,
  ClusterCheck,
  Garbage,
  ListedRun,
  LiveRun,
  NodeAnswer,
  Observation,
  Reservation,
  RunOwner,
  Submission,
} from '../backend.ts';
import type { OwnerFolder, RunIdentity } from '../ownership.ts';
import { YarnCluster, type YarnOptions } from './cluster.ts';
import { checkHealth } from './observe/health.ts';
import { YarnLister } from './observe/lister.ts';
import { YarnObserver } from './observe/observer.ts';
import { ReadinessCheck } from './observe/readiness.ts';
import { yarnOwnerFolder } from './ownership/owner-folder.ts';
import { isFenced, recover } from './ownership/recovery.ts';
import { yarnClientSubmission } from './submit/client-submission.ts';
import { GarbageFinder } from './submit/garbage.ts';
import { signalDriver } from './submit/signal.ts';
import { YarnSubmission } from './submit/submission.ts';
import { YarnTeardown } from './submit/teardown.ts';

/** The `Backend` interface on YARN. Each method is passed to the part that does it. */
export class YarnBackend implements ClusterBackend {
  readonly kind = 'yarn';
  readonly close: () => void;
  readonly #cluster: YarnCluster;
  readonly #observer: YarnObserver;
  readonly #readiness: ReadinessCheck;
  readonly #garbageFinder: GarbageFinder;
  readonly #lister: YarnLister;
  readonly #teardown: YarnTeardown;

  constructor(options: YarnOptions) {
    this.#cluster = new YarnCluster(options);
    this.#observer = new YarnObserver(this.#cluster);
    this.#readiness = new ReadinessCheck(this.#cluster, options.spec);
    this.#lister = new YarnLister(this.#cluster, this.#observer);
    this.#garbageFinder = new GarbageFinder(this.#cluster, this.#lister);
    this.#teardown = new YarnTeardown(this.#cluster, this.#observer);
    this.close = () => options.login?.close();
  }

  /** One address in common is enough, so that a ResourceManager can be added or replaced under live runs. */
  isClusterOf(run: Run): boolean {
    return run.addresses.some((address) => this.#cluster.resourceManagers.includes(address));
  }

  check(): Promise<ClusterCheck> {
    return checkHealth(this.#cluster, this.#readiness);
  }

  async prepare(plan: RunPlan, owner: RunOwner, signal?: AbortSignal): Promise<Submission> {
    return new YarnSubmission(this.#cluster, this.#readiness, { plan, owner, signal });
  }

  async prepareForClient(plan: RunPlan, owner: RunOwner): Promise<ClientSubmission> {
    return yarnClientSubmission(this.#cluster, plan, owner);
  }

  async observeExecutors(run: Run): Promise<LiveRun> {
    return this.#lister.executorsOf(run);
  }

  observe(run: Run): Promise<Observation> {
    return this.#observer.observe(run);
  }

  askNode(run: Run): Promise<NodeAnswer> {
    return this.#observer.askNode(run);
  }

  isDriverLost(run: Run): Promise<boolean> {
    return this.#observer.isDriverLost(run);
  }

  findGarbage(isInUse: (name: string) => boolean, isLastTime: boolean): Promise<Garbage[]> {
    return this.#garbageFinder.find(isInUse, isLastTime);
  }

  listRuns(unmarkedUids: string[]): Promise<Map<string, ListedRun>> {
    return this.#lister.listRuns(unmarkedUids);
  }

  listEnded(): Promise<RunIdentity[]> {
    return this.#lister.listEnded();
  }

  recover(run: RunIdentity): Promise<Reservation | undefined> {
    return recover(this.#cluster, run);
  }

  isFenced(run: RunIdentity): Promise<boolean> {
    return isFenced(this.#cluster, run);
  }

  ownerFolder(): OwnerFolder {
    return yarnOwnerFolder(this.#cluster);
  }

  listRecentlyEnded(): Promise<string[]> {
    return this.#lister.listRecentlyEnded();
  }

  signal(run: Run): Promise<string | undefined> {
    return signalDriver(this.#cluster, run);
  }

  stop(run: Run, why: string): Promise<void> {
    return this.#teardown.stop(run, why);
  }

  cleanUp(run: Run): Promise<CleanUpResult> {
    return this.#teardown.cleanUp(run);
  }

  stopOrphan(id: string): Promise<void> {
    return this.#teardown.stopOrphan(id);
  }
}
