import type { Run } from '../../../api/run.ts';
import { ContainerLog } from '../../../clients/hadoop/container-log.ts';
import type { Container } from '../../../clients/hadoop/node-manager.ts';
import type { ApplicationReport } from '../../../clients/hadoop/resource-manager.ts';
import { orIfClusterFails } from '../../../clients/http/errors.ts';
import type { RunReport } from '../../../spark/run-report.ts';
import type { LiveRun, NodeAnswer, Observation, RunDetails } from '../../backend.ts';
import { absenceConfirmedAfter, WaitTimer } from '../../wait-timer.ts';
import type { YarnCluster } from '../cluster.ts';
import { withConnectAddress } from './connect-address.ts';
import { blamesExecutors } from './diagnosis.ts';
import { readFailedExecutor } from './failed-executor.ts';
import { finalStatusIn } from './final-status.ts';
import { expiryInterval, isActive, NodeHeartbeats } from './node-heartbeats.ts';
import { NodeManagers } from './node-managers.ts';
import { detailsOf, hasEnded, hasSucceeded, isEndFromNode, isExitInconclusive, liveRunOf } from './report.ts';
import { readRetention } from './retention.ts';
import { readRunReport } from './run-report.ts';
import { judge, type DriverEvidence } from './verdict.ts';

const logTailBytes = 64 * 1024;
/** A driver that cannot unregister logs every retry after its final status, which may then be far from the end. */
const longLogTailBytes = 4 * 2 ** 20;

function containerOf(known: RunDetails['yarn'] | Run['yarn']): Container | undefined {
  const { driverNode: node, driverContainer: container } = known ?? {};
  return node && container ? { node, container } : undefined;
}

/** Gathers the evidence on runs from the ResourceManager and the drivers' nodes. `judge` says what it means. */
export class YarnObserver {
  readonly #cluster: YarnCluster;
  readonly #nodes: NodeManagers;
  readonly #heartbeats: NodeHeartbeats;
  readonly #timer: WaitTimer;

  constructor(cluster: YarnCluster) {
    this.#cluster = cluster;
    this.#nodes = new NodeManagers(cluster.session, cluster.clock);
    this.#heartbeats = new NodeHeartbeats(cluster);
    this.#timer = new WaitTimer(cluster.clock);
  }

  async observe(run: Run): Promise<Observation> {
    const report = await this.#cluster.resourceManager.report(run.id, this.#cluster.userOf(run));
    if (report && !hasEnded(report)) return this.#observeLive(run, report);
    const seen = await this.#judge(run, report);
    // The signal was recorded, and nothing but the driver's log can tell whether it was ever sent.
    return seen.kind === 'ended' && run.signal?.state === 'Sending'
      ? { ...seen, wasNotSignalled: await this.#lacksSignal(run) }
      : seen;
  }

  async #lacksSignal(run: Run): Promise<boolean> {
    const driverContainer = containerOf(run.yarn);
    const stderr =
      driverContainer &&
      (await this.#tail(driverContainer, 'stderr', longLogTailBytes).catch(orIfClusterFails(undefined)));
    return stderr !== undefined && !stderr.includes('RECEIVED SIGNAL');
  }

  async #judge(run: Run, report: ApplicationReport | undefined): Promise<Observation> {
    const waited = this.#timer.elapsed(run.id, report ? 'ended' : 'absent');
    const isSettled = report ? hasSucceeded(report) : waited < absenceConfirmedAfter;
    if (isSettled) return judge(run, { report, waited });
    if (!report && run.phase === 'Sending')
      return judge(run, { report, waited, retention: await readRetention(this.#cluster, run) });
    return judge(run, { report, waited, driver: await this.#driverEvidence(run, report) });
  }

  /** Observes a live application. A new node is probed in the background, and a later poll shows the result. */
  live(report: ApplicationReport): LiveRun {
    const { resourceManager, clock } = this.#cluster;
    const { epoch } = resourceManager;
    const driverContainer = containerOf(detailsOf(report).yarn);
    if (driverContainer) void this.#nodes.probe(driverContainer);
    this.#timer.clear(report.id);
    return liveRunOf(report, {
      nodeAnswered: driverContainer !== undefined && this.#nodes.hasAnswered(driverContainer.node),
      isRecovered:
        epoch !== undefined && !report.id.includes(`_${epoch}_`) && clock.now().getTime() - epoch < expiryInterval,
    });
  }

  /** For an ended run, the driver that a late request started and no observation has shown, if there is one. */
  async detailsOfUnseen(run: Run, report: ApplicationReport): Promise<RunDetails | undefined> {
    const driverContainer = containerOf(detailsOf(report).yarn);
    if (!driverContainer || driverContainer.container === run.yarn?.driverContainer) return undefined;
    await this.#nodes.stateOf(driverContainer);
    return { ...detailsOf(report, this.#nodes.hasAnswered(driverContainer.node)), mayStillRun: true };
  }

  async askNode(run: Run): Promise<NodeAnswer> {
    const driverContainer = containerOf(run.yarn);
    if (!driverContainer) return 'ended';
    const state = await this.#nodes.stateOf(driverContainer);
    const hasNoRoute = !run.yarn?.nodeAnswered && !this.#nodes.hasAnswered(driverContainer.node);
    if (hasNoRoute) return (await this.#heartbeats.hasHeardOfEnd(run)) ? 'ended' : 'silent';
    if (state !== 'ended') return state;
    const stderr = await this.#readStderr(driverContainer, false).catch(orIfClusterFails(undefined));
    return finalStatusIn(stderr ?? '')?.hasSucceeded ? 'succeeded' : 'ended';
  }

  /** A lost node is listed without its web address, and after a restart of the ResourceManager not at all. */
  async isDriverLost(run: Run): Promise<boolean> {
    const { resourceManager, clock } = this.#cluster;
    const address = URL.parse(run.yarn?.driverNode ?? '');
    const nodes = await resourceManager.nodes(this.#cluster.userOf(run));
    if (nodes.some((node) => isActive(node) && node.nodeHTTPAddress === address?.host)) return false;
    const isListedAsLost = nodes.some((node) => !isActive(node) && node.nodeHostName === address?.hostname);
    return isListedAsLost || clock.now().getTime() - (resourceManager.epoch ?? Infinity) >= expiryInterval;
  }

  async readReport(run: Run): Promise<RunReport | undefined> {
    return this.#nodes.isOutOfReach(run.yarn?.driverNode ?? '') ? undefined : readRunReport(this.#cluster, run);
  }

  forget(id: string): void {
    this.#timer.clear(id);
  }

  async #observeLive({ connect, stopReason }: Run, report: ApplicationReport): Promise<LiveRun> {
    const seen = this.live(report);
    const awaitsPort = connect?.address === undefined && stopReason === undefined;
    return connect?.ports && awaitsPort ? withConnectAddress(seen, connect.ports, this.#cluster.session) : seen;
  }

  /** The container's state is read before its log, so that the log of an ended container is complete. */
  async #driverEvidence(run: Run, report: ApplicationReport | undefined): Promise<DriverEvidence | undefined> {
    const driverContainer = containerOf((report && detailsOf(report).yarn) ?? run.yarn);
    if (!driverContainer) return undefined;
    const container = report && isEndFromNode(report) ? 'ended' : await this.#nodes.stateOf(driverContainer);
    const nodeAnswered = this.#nodes.hasAnswered(driverContainer.node) || run.yarn?.nodeAnswered === true;
    const canReadLogs = container !== 'silent' || this.#cluster.logServers.length > 0;
    // The log is awaited even from a node that has never answered: a short run may end before its node was first asked.
    const logs = canReadLogs ? await this.#readLogs(run, driverContainer, report) : 'unavailable';
    return { container, nodeAnswered, logs };
  }

  async #readLogs(
    run: Run,
    driverContainer: Container,
    report: ApplicationReport | undefined,
  ): Promise<DriverEvidence['logs']> {
    const [stdout, stderr] = await Promise.all([
      this.#tail(driverContainer, 'stdout', logTailBytes).catch(orIfClusterFails(undefined)),
      this.#readStderr(driverContainer, !report || isExitInconclusive(report)).catch(orIfClusterFails(null)),
    ]);
    if (typeof stderr === 'string') {
      const logs = { stdout: stdout ?? '', stderr };
      if (!report || !blamesExecutors(report, logs)) return logs;
      const known = { id: run.id, user: this.#cluster.userOf(run), driverNode: driverContainer.node };
      return { ...logs, executor: await readFailedExecutor(this.#cluster, known, stderr) };
    }
    // A log that has left its node takes a while to reach the log server.
    return stderr === null || this.#cluster.logServers.length > 0 ? 'unavailable' : 'missing';
  }

  /** Reads further back if the final status is needed and not found, or if an earlier signal would void a success. */
  async #readStderr(driverContainer: Container, needsFinalStatus: boolean): Promise<string | undefined> {
    const tail = await this.#tail(driverContainer, 'stderr', logTailBytes);
    const isCut = tail !== undefined && Buffer.byteLength(tail) >= logTailBytes;
    const needsMore = isCut && (finalStatusIn(tail)?.hasSucceeded ?? needsFinalStatus);
    return needsMore ? this.#tail(driverContainer, 'stderr', longLogTailBytes) : tail;
  }

  async #tail(driverContainer: Container, file: string, bytes: number): Promise<string | undefined> {
    const { session, logServers } = this.#cluster;
    return (
      await new ContainerLog(session, { ...driverContainer, logServers }).tail(file, bytes, 5)
    )?.content.toString();
  }
}
