import type { Run } from '../../api/run.ts';
import type { RunPlan } from '../../spark/plan.ts';
import type {
  ClientSubmission,
  Cluster,
  Leftover,
  LiveRun,
  Details,
  DriverLogs,
  Observation,
  Owner,
  Submission,
  SurveyedRun,
} from '../backend.ts';
import { explainAbsence } from './absence.ts';
import { YarnCluster, type YarnOptions } from './cluster.ts';
import { ContainerLog } from './container-log.ts';
import { diagnose } from './diagnosis.ts';
import { detailsOf, hasEnded, hasSucceeded, liveRunOf } from './report.ts';
import { endStates, liveStates, type Report } from './resource-manager.ts';
import { YarnSubmission } from './submission.ts';
import { isClientRun, namespaceIn, runIn, runTag, targetTag } from './tags.ts';
import { yarnClientSubmission } from './client-mode.ts';
import { LeftoverFinder } from './leftovers.ts';

const logTailBytes = 64 * 1024;
const graceForClients = 5000;
const abandonedAfter = 600_000;
/** An application is given its end time a moment before its state shows it. */
const lateEnds = 10_000;

export class YarnBackend implements Cluster {
  readonly kind = 'yarn';
  readonly close: () => void;
  readonly #cluster: YarnCluster;
  /** The applications of drivers in client mode, by run, as the last survey saw them. */
  #ofClients = new Map<string, LiveRun>();
  readonly #leftovers: LeftoverFinder;
  /** By the ResourceManager's clock. */
  #lastListed: number;
  readonly #endingSince = new Map<string, number>();

  constructor(options: YarnOptions) {
    this.#cluster = new YarnCluster(options);
    this.#leftovers = new LeftoverFinder(this.#cluster);
    this.#lastListed = options.clock.now().getTime();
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

  async prepareForClient(plan: RunPlan, owner: Owner): Promise<ClientSubmission> {
    return yarnClientSubmission(this.#cluster, plan, owner);
  }

  async attend({ id }: Run): Promise<LiveRun> {
    const seen = this.#ofClients.get(id);
    const { sparkApplicationId, webUIAddress } = seen?.details ?? {};
    return {
      kind: 'live',
      stage: 'running',
      executors: seen?.executors ?? 0,
      waitingFor: seen?.waitingFor,
      details: { sparkApplicationId, webUIAddress },
    };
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
    const { possibleUsers } = this.#cluster;
    const reports = await this.#listOurs({ states: liveStates.join(',') });
    const surveyed = new Map<string, SurveyedRun>();
    this.#ofClients = new Map();
    for (const report of reports.filter((candidate) => !hasEnded(candidate))) {
      const [observation, client, namespace] = [
        liveRunOf(report),
        runIn(report.applicationTags),
        namespaceIn(report.applicationTags),
      ];
      if (client !== undefined && isClientRun(client)) {
        this.#ofClients.set(client, observation);
        surveyed.set(client, { mark: observation, namespace });
      } else {
        // Anyone can set any tag, and we must not be made to impersonate whoever does.
        surveyed.set(report.id, {
          observation,
          mark: observation,
          namespace: possibleUsers.has(report.user) ? namespace : undefined,
        });
      }
    }
    return surveyed;
  }

  async latestEnds(): Promise<string[]> {
    const reports = await this.#listOurs({
      states: endStates.join(','),
      finishedTimeBegin: this.#lastListed - lateEnds,
    });
    return reports.map(({ id, applicationTags }) => runIn(applicationTags) ?? id);
  }

  leftovers(isInUse: (name: string) => boolean, isLastTime: boolean): Promise<Leftover[]> {
    return this.#leftovers.find(isInUse, isLastTime);
  }

  async #listOurs(query: Record<string, string | number>): Promise<Report[]> {
    const { resourceManager, targetUid, user, clock } = this.#cluster;
    const { reports, time } = await resourceManager.list({ applicationTags: targetTag(targetUid), ...query }, user);
    this.#lastListed = time ?? clock.now().getTime();
    return reports;
  }

  stop(run: Run, why: string): Promise<void> {
    return this.#cluster.resourceManager.kill(run.id, this.#cluster.userOf(run), `Stopped by Outrigger: ${why}`);
  }

  async release(run: Run): Promise<boolean> {
    if (run.client) return this.#endClient(run.id);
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
    await (isClientRun(id) ? this.#endClient(id) : this.#endStray(id));
  }

  async #endStray(id: string): Promise<void> {
    const { fileSystems, resourceManager } = this.#cluster;
    const user = (await resourceManager.report(id, this.#cluster.user))?.user ?? this.#cluster.user;
    await resourceManager.kill(id, user, 'Stopped by Outrigger: no SparkApplication claims it');
    await fileSystems.client().remove(this.#cluster.stagingDirectory(id, user), user);
  }

  /** True once nothing is left. Its ApplicationMaster leaves by itself when the driver has, and then removes its files; a kill would not. */
  async #endClient(id: string): Promise<boolean> {
    const { resourceManager, user, clock } = this.#cluster;
    const { reports: live } = await resourceManager.list(
      { applicationTags: runTag(id), states: liveStates.join(',') },
      user,
    );
    const now = clock.now().getTime();
    const since = this.#endingSince.get(id) ?? now;
    // Its own entry, and those of runs that were abandoned during their grace.
    for (const [other, time] of this.#endingSince)
      if (other === id || now - time > abandonedAfter) this.#endingSince.delete(other);
    if (live.length === 0) return true;
    if (now - since < graceForClients) this.#endingSince.set(id, since);
    else
      for (const report of live) await resourceManager.kill(report.id, user, 'Stopped by Outrigger: its run has ended');
    return false;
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
