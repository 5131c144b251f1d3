import type { Run } from '../../api/run.ts';
import type { RunPlan } from '../../spark/plan.ts';
import type { Backend, Details, DriverLogs, Observation, Owner, Submission, SurveyedRun } from '../backend.ts';
import { explainAbsence } from './absence.ts';
import { YarnCluster, type YarnOptions } from './cluster.ts';
import { ContainerLog } from './container-log.ts';
import { diagnose } from './diagnosis.ts';
import { detailsOf, hasEnded, hasSucceeded, liveRunOf } from './report.ts';
import { liveStates } from './resource-manager.ts';
import { YarnSubmission } from './submission.ts';
import { namespaceIn, targetTag } from './tags.ts';

const logTailBytes = 64 * 1024;

export class YarnBackend implements Backend {
  readonly kind = 'yarn';
  readonly close: () => void;
  readonly #cluster: YarnCluster;

  constructor(options: YarnOptions) {
    this.#cluster = new YarnCluster(options);
    this.close = () => options.login?.close();
  }

  /** One address in common is enough, so that a ResourceManager can be added or replaced under live runs. */
  holds(run: Run): boolean {
    return run.addresses.some((address) => this.#cluster.resourceManagers.includes(address));
  }

  async check(): Promise<string> {
    const { resourceManager, fileSystems, user } = this.#cluster;
    const [{ version }] = await Promise.all([resourceManager.info(user), fileSystems.client().status('/', user)]);
    return version;
  }

  async prepare(plan: RunPlan, owner: Owner): Promise<Submission> {
    return new YarnSubmission(this.#cluster, plan, owner);
  }

  async observe(run: Run): Promise<Observation> {
    const report = await this.#cluster.resourceManager.report(run.id, this.#cluster.userOf(run));
    if (!report) return explainAbsence(this.#cluster, run);
    if (!hasEnded(report)) return liveRunOf(report);
    const details = {
      ...detailsOf(report),
      usage: { memorySeconds: report.memorySeconds, vcoreSeconds: report.vcoreSeconds },
    };
    const time = report.finishedTime > 0 ? new Date(report.finishedTime) : undefined;
    if (hasSucceeded(report)) return { kind: 'ended', diagnosis: undefined, time, details };
    const logs = report.state === 'KILLED' ? { stdout: '', stderr: '' } : await this.#driverLogs(run, details);
    return { kind: 'ended', diagnosis: diagnose(report, logs), time, details };
  }

  async survey(): Promise<Map<string, SurveyedRun>> {
    const { resourceManager, targetUid, user, possibleUsers } = this.#cluster;
    const reports = await resourceManager.list(
      { applicationTags: targetTag(targetUid), states: liveStates.join(',') },
      user,
    );
    const live = reports.filter((report) => !hasEnded(report));
    return new Map(
      live.map((report) => {
        const observation = liveRunOf(report);
        // Anyone can set any tag, and we must not be made to kill what is not ours.
        const namespace = possibleUsers.has(report.user) ? namespaceIn(report.applicationTags) : undefined;
        return [report.id, { observation, mark: observation, namespace }];
      }),
    );
  }

  stop(run: Run, why: string): Promise<void> {
    return this.#cluster.resourceManager.kill(run.id, this.#cluster.userOf(run), `Stopped by Outrigger: ${why}`);
  }

  async release(run: Run): Promise<boolean> {
    const { fileSystems, resourceManager } = this.#cluster;
    const [user, directory] = [this.#cluster.userOf(run), this.#cluster.stagingDirectoryOf(run)];
    // Files that are to be kept fence the run just as well under another name.
    if (run.yarn?.preserveFiles) await fileSystems.client().rename(directory, `${directory}-preserved`, user);
    await fileSystems.client().remove(directory, user);
    if (!run.sends) return true;
    // A request that was under way may have landed since we last looked.
    const report = await resourceManager.report(run.id, user);
    if (!report || hasEnded(report)) return true;
    await this.stop(run, 'it arrived after it had been given up');
    return false;
  }

  async evict(id: string): Promise<void> {
    const { fileSystems, resourceManager } = this.#cluster;
    const user = (await resourceManager.report(id, this.#cluster.user))?.user ?? this.#cluster.user;
    await resourceManager.kill(id, user, 'Stopped by Outrigger: no SparkApplication claims it');
    await fileSystems.client().remove(this.#cluster.stagingDirectory(id, user), user);
  }

  /** The outcome matters more than its explanation, so a node that does not answer leaves the logs empty. */
  async #driverLogs(run: Run, details: Details): Promise<DriverLogs> {
    const { driverNode: node, driverContainer: container } = details.yarn ?? run.yarn ?? {};
    if (!node || !container) return { stdout: '', stderr: '' };
    const log = new ContainerLog(this.#cluster.session, { node, container, logServer: this.#cluster.logServer });
    const read = async (file: string): Promise<string> => {
      const piece = await log.tail(file, logTailBytes, 5).catch(() => undefined);
      return piece?.content.toString() ?? '';
    };
    const [stdout, stderr] = await Promise.all([read('stdout'), read('stderr')]);
    return { stdout, stderr };
  }
}
