import type { Run } from '../../../api/run.ts';
import { liveStates } from '../../../clients/hadoop/resource-manager.ts';
import type { CleanUpResult } from '../../backend.ts';
import type { YarnCluster } from '../cluster.ts';
import { isClientRun, runTag } from '../names.ts';
import type { YarnObserver } from '../observe/observer.ts';
import { hasEnded } from '../observe/report.ts';

const clientGracePeriod = 5000;
const abandonedAfter = 600_000;
/** Kills runs, and removes their files. */
export class YarnTeardown {
  readonly #cluster: YarnCluster;
  readonly #observer: YarnObserver;
  /** For each client-mode run, when its YARN application was first left to end by itself. */
  readonly #endingSince = new Map<string, number>();

  constructor(cluster: YarnCluster, observer: YarnObserver) {
    this.#cluster = cluster;
    this.#observer = observer;
  }

  stop(run: Run, why: string): Promise<void> {
    return this.#cluster.resourceManager.kill(run.id, this.#cluster.userOf(run), `Stopped by Outrigger: ${why}`);
  }

  async cleanUp(run: Run): Promise<CleanUpResult> {
    if (run.client) return { isDone: await this.#endClientApplication(run.id) };
    this.#observer.forget(run.id);
    const { fileSystems, resourceManager } = this.#cluster;
    const user = this.#cluster.userOf(run);
    const directory = this.#cluster.stagingDirectoryOf(run);
    // Files that are to be kept are renamed, which stops a late submission just as removing them does.
    if (run.yarn?.preserveFiles) await fileSystems.client().rename(directory, `${directory}-preserved`, user);
    await fileSystems.client().remove(directory, user);
    if (!run.sends) return { isDone: true };
    // A request that was under way may have landed since we last looked.
    const report = await resourceManager.report(run.id, user);
    if (!report || hasEnded(report))
      return { isDone: true, details: report && (await this.#observer.detailsOfUnseen(run, report)) };
    await this.stop(run, 'it arrived after it had been given up');
    return { isDone: false };
  }

  async stopOrphan(id: string): Promise<void> {
    await (isClientRun(id) ? this.#endClientApplication(id) : this.#stopOrphanApplication(id));
  }

  async #stopOrphanApplication(id: string): Promise<void> {
    const { fileSystems, resourceManager } = this.#cluster;
    const user = (await resourceManager.report(id, this.#cluster.user))?.user ?? this.#cluster.user;
    await resourceManager.kill(id, user, 'Stopped by Outrigger: no SparkApplication claims it');
    await fileSystems.client().remove(this.#cluster.stagingDirectory(id, user), user);
  }

  /**
   * Ends a client-mode run's YARN application, and returns true once none is live. The kill comes after a grace period:
   * an ApplicationMaster exits by itself after its driver and removes its files, which a killed one does not.
   */
  async #endClientApplication(id: string): Promise<boolean> {
    const { resourceManager, user, clock } = this.#cluster;
    const query = { applicationTags: runTag(id), states: liveStates.join(',') };
    const { reports: live } = await resourceManager.whileActive(user, () => resourceManager.list(query, user));
    const now = clock.now().getTime();
    const since = this.#endingSince.get(id) ?? now;
    // This drops the run's own entry, and those of runs that were abandoned during their grace period.
    for (const [other, time] of this.#endingSince)
      if (other === id || now - time > abandonedAfter) this.#endingSince.delete(other);
    if (live.length === 0) return true;
    if (now - since < clientGracePeriod) this.#endingSince.set(id, since);
    else
      for (const report of live) await resourceManager.kill(report.id, user, 'Stopped by Outrigger: its run has ended');
    return false;
  }
}
