import { driverStateSchema, type DriverState } from '../../../api/client.ts';
import { formatTime } from '../../../api/meta.ts';
import type { NomadRun } from '../../../api/nomad.ts';
import type { Run } from '../../../api/run.ts';
import { ClusterError, orIfClusterFails } from '../../../clients/http/errors.ts';
import type { NomadApi } from '../../../clients/nomad/api.ts';
import type { Allocation, JobStub } from '../../../clients/nomad/schemas.ts';
import { executorOfCrashedWorkerIn, lostExecutorIn } from '../../../spark/failure/executor-loss.ts';
import type { ClientDriver, LiveRun, Observation, RunDetails } from '../../backend.ts';
import { absenceConfirmedAfter, type WaitTimer } from '../../wait-timer.ts';
import { nomadRunOf, type NomadCluster } from '../cluster.ts';
import { connectPort, executorJobId } from '../names.ts';
import { numbersAhead } from '../submit/ahead.ts';
import { ExecutorScaler } from '../submit/executor-scaler.ts';
import { describePlacementFailure, programErrorOf } from './diagnosis.ts';
import { readExitRecord } from './exit-record.ts';
import { hadAllocation, hasLiveAllocation } from './job-summary.ts';
import { readExecutor, readLogTails } from './log-tails.ts';
import { executorsIn, takeSnapshot, type Snapshot } from './snapshot.ts';
import { hasEnded, hasStarted, isLive, isStopUnacknowledged, ownExit } from './task-events.ts';
import { endedBeforeStart, judge, type Evidence } from './verdict.ts';

function addressOf({ AllocatedResources }: Allocation, label: string): string | undefined {
  const port = AllocatedResources?.Shared.Ports.find(({ Label }) => Label === label);
  return port && `${port.HostIP.includes(':') ? `[${port.HostIP}]` : port.HostIP}:${port.Value}`;
}

const isOnlyQueued = (job: JobStub): boolean =>
  job.Status === 'pending' && !hadAllocation(job) && !hasLiveAllocation(job);

/** Why runs are queued is asked again for about two a second, however many there are. */
const reasonInterval = 500;

const unservedProfile = {
  reason: 'InvalidSpec',
  message:
    'A stage asks for a resource profile of its own, and on Nomad all executors have the default one. Remove withResources(...), and size the executors in the spec.',
} as const;

/** Gathers the evidence on one run, once. `judge` says what the end of its driver means. */
export class NomadObserver {
  readonly #cluster: NomadCluster;
  readonly #run: Run;
  readonly #nomad: NomadRun;
  readonly #api: NomadApi;
  readonly #timer: WaitTimer;

  constructor(cluster: NomadCluster, run: Run) {
    this.#cluster = cluster;
    this.#run = run;
    this.#nomad = nomadRunOf(run);
    this.#api = cluster.api(this.#nomad);
    this.#timer = cluster.waitTimer;
  }

  /** The last poll may be a second old, so it is believed only if it shows a running or queued driver and nothing to do. */
  async observe(listed: Snapshot | undefined): Promise<Observation> {
    const driver = listed?.allocations.find(({ ID }) => ID === this.#nomad.allocation);
    if (listed && driver?.TaskStates[this.#nomad.driverTask]?.State === 'running') {
      const seen = await this.#running(driver, listed);
      if (!seen.followUp && !seen.mustStop) return seen;
    }
    const job = listed?.jobs.find(({ ID }) => ID === this.#run.id);
    if (job && this.#nomad.allocation === undefined && isOnlyQueued(job)) {
      const seen = await this.#queued(job);
      if (seen.waitingFor && !seen.mustStop) return seen;
    }
    return this.#observeAfresh(await takeSnapshot(this.#api, this.#run.id));
  }

  /** For a client-mode driver. As in `observe`, the last poll is believed only if there is nothing to do. */
  async observeExecutors(driver: ClientDriver | undefined, listed: Snapshot | undefined): Promise<LiveRun> {
    const known = listed && (await this.#examineExecutors(driver, listed));
    if (known && !known.followUp && !known.mustStop) return known;
    const snapshot = await takeSnapshot(this.#api, this.#run.id);
    if (snapshot.jobs.some(({ ID }) => ID === executorJobId(this.#run.id))) {
      this.#timer.clear(this.#run.id);
      return this.#examineExecutors(driver, snapshot);
    }
    const seen = { kind: 'live', stage: 'running', executors: 0, details: {} } as const;
    if (!this.#isAbsenceConfirmed()) return { ...seen, revisitIn: 1000 };
    const mustStop = { reason: 'KilledExternally', message: "The executors' job was stopped on Nomad." } as const;
    return { ...seen, mustStop };
  }

  #isAbsenceConfirmed(): boolean {
    return this.#timer.elapsed(this.#run.id, 'absent') >= absenceConfirmedAfter;
  }

  async #observeAfresh(snapshot: Snapshot): Promise<Observation> {
    const job = snapshot.jobs.find(({ ID }) => ID === this.#run.id);
    const { group, driverTask } = this.#nomad;
    const candidates = snapshot.allocations
      .filter(({ TaskGroup }) => TaskGroup === group)
      .toSorted((a, b) => b.CreateIndex - a.CreateIndex);
    // Status may have lost the approval. No task starts without one, and the first to start is the one that it named.
    const approved = this.#nomad.allocation ?? candidates.findLast((one) => hasStarted(one, driverTask))?.ID;
    if (approved === undefined) return this.#beforeApproval(job, candidates, snapshot);
    // Allocations are listed by job, so the list is empty once the job has been purged.
    const driver = candidates.find(({ ID }) => ID === approved) ?? (await this.#api.allocation(approved));
    const verdict = await this.#verdictOn(driver);
    if (verdict) return verdict;
    if (!driver) throw new Error(`Run ${this.#run.id} counts as live, and has no allocation`);
    if (driver.TaskStates[driverTask]?.State !== 'running') return this.#starting(driver, snapshot);
    const AllocatedResources = driver.AllocatedResources ?? (await this.#api.allocation(driver.ID))?.AllocatedResources;
    return this.#running({ ...driver, AllocatedResources }, snapshot);
  }

  /** Observes a run with no approved allocation. No driver can have started, since none starts without approval. */
  async #beforeApproval(job: JobStub | undefined, candidates: Allocation[], snapshot: Snapshot): Promise<Observation> {
    if (!job) return this.#withoutJob();
    if (candidates.length === 0 && hadAllocation(job) && (this.#run.adopted || job.Stop))
      return { kind: 'forgotten', why: 'Nomad took the run and no longer knows its driver.' };
    if (job.Stop) return endedBeforeStart(undefined);
    const placed = candidates.find((allocation) => isLive(allocation) && allocation.DesiredStatus === 'run');
    if (placed) return this.#starting(placed, snapshot);
    const failure = candidates[0]?.ClientStatus === 'failed' && (await this.#verdictOn(candidates[0]));
    if (failure) return failure;
    // From 1.11 on, the drain or the stop of a batch allocation places no other.
    const [last] = candidates;
    if (last && (job.Status === 'dead' || (await this.#isLeftUnplaced(job)))) return endedBeforeStart(last);
    return this.#queued(job);
  }

  #withoutJob(): Observation {
    if (this.#run.phase === 'Sending') return { kind: 'unsent' };
    if (!this.#isAbsenceConfirmed())
      return { kind: 'undecided', awaiting: `Nomad does not know run ${this.#run.id}, and will be asked again.` };
    // Whoever sent an adopted run may have approved its driver.
    return this.#run.adopted
      ? { kind: 'forgotten', why: 'Nomad no longer knows the run.' }
      : endedBeforeStart(undefined);
  }

  /** A job stays alive for a template's other groups, and then only its evaluations show that no driver will come. */
  async #isLeftUnplaced({ ID }: JobStub): Promise<boolean> {
    if (await this.#api.hasOpenEvaluation(ID)) return false;
    const allocations = await this.#api.allocationsOf(ID);
    return !allocations.some((allocation) => allocation.TaskGroup === this.#nomad.group && isLive(allocation));
  }

  async #queued(job: JobStub): Promise<LiveRun> {
    const placementFailure = await this.#api.placementFailure(job.ID, this.#nomad.group);
    const why = placementFailure && describePlacementFailure(placementFailure);
    const queued: LiveRun = {
      kind: 'live',
      stage: 'queued',
      executors: 0,
      details: {},
      revisitIn: why ? Math.max(30_000, this.#cluster.liveRunCount * reasonInterval) : 1000,
    };
    if (!why) return queued;
    const mustStop = {
      reason: 'Unschedulable',
      message: 'The driver could not be placed at once, as was expected:',
      evidence: `${why}.`,
    } as const;
    return {
      ...queued,
      waitingFor: `Nomad cannot place the driver: ${why}.`,
      mustStop: this.#nomad.expectImmediateScheduling ? mustStop : undefined,
    };
  }

  #details({ ID, TaskStates }: Allocation): RunDetails {
    const { meter, driverTask } = this.#nomad;
    const started = Date.parse(TaskStates[driverTask]?.StartedAt ?? '');
    const driverStartedAt = started > 0 ? formatTime(new Date(started)) : meter?.driverStartedAt;
    return {
      logAddress: this.#cluster.logLink(this.#nomad, ID, driverTask, 'stderr'),
      nomad: { ...this.#nomad, allocation: ID, meter: meter && { ...meter, driverStartedAt } },
    };
  }

  /** The allocation is stored in the run's status before it is approved, so a second one is never approved. */
  #starting(driver: Allocation, snapshot: Snapshot): LiveRun {
    const ahead = numbersAhead(this.#nomad, executorsIn(snapshot, this.#run.id));
    const waitingFor = `The driver is starting on the node ${driver.NodeName}.`;
    return {
      kind: 'live',
      stage: 'queued',
      executors: 0,
      waitingFor,
      details: this.#details(driver),
      followUp: { kind: 'approve', driver: driver.ID, ahead },
      revisitIn: 2000,
    };
  }

  async #running(driver: Allocation, snapshot: Snapshot): Promise<LiveRun> {
    // The driver's node is not asked while the run is stopping, since that node may be what holds up the stop.
    const state = this.#run.stopReason === undefined ? await this.#readDriverState(driver) : undefined;
    const seen = await this.#examineExecutors(
      state && { ...state, address: addressOf(driver, 'driver') ?? '' },
      snapshot,
    );
    const ui = addressOf(driver, 'ui');
    const connectAddress = state?.serving ? addressOf(driver, connectPort) : undefined;
    const awaitsServer = this.#run.connect && !this.#run.connect.address && !connectAddress;
    return {
      ...seen,
      details: { ...this.#details(driver), ...seen.details, webUIAddress: ui && `http://${ui}`, connectAddress },
      // One session's query must not end a server that others use.
      mustStop: state?.wantsProfile && !this.#run.connect ? unservedProfile : seen.mustStop,
      revisitIn: awaitsServer ? 0 : seen.revisitIn,
    };
  }

  #examineExecutors(driver: ClientDriver | undefined, snapshot: Snapshot): Promise<LiveRun> {
    const scaler = new ExecutorScaler(this.#cluster, this.#run.id, this.#nomad);
    return scaler.examine(driver, executorsIn(snapshot, this.#run.id));
  }

  /** A node that is out of reach is not an outage of the cluster: Nomad will say whether it is lost. */
  async #readDriverState({ ID }: Allocation): Promise<DriverState | undefined> {
    try {
      return await this.#api.readFile(ID, 'alloc/outrigger/driver.json', driverStateSchema);
    } catch (error) {
      if (error instanceof ClusterError && error.status !== 403) return undefined;
      throw error;
    }
  }

  /** Returns undefined while the run is live. */
  async #verdictOn(allocation: Allocation | undefined): Promise<Observation | undefined> {
    const run = this.#run;
    const { driverTask } = this.#nomad;
    if (!allocation) return judge(run, { allocation, waited: this.#timer.elapsed(run.id, 'absent') });
    const isOver = hasEnded(allocation, driverTask);
    if (!isOver && !(run.stopReason !== undefined && isStopUnacknowledged(allocation))) {
      this.#timer.clear(run.id);
      return undefined;
    }
    const waited = this.#timer.elapsed(run.id, isOver ? 'ended' : 'stop');
    const { record, logs } = isOver ? await this.#readFromNode(allocation) : {};
    const verdict = judge(run, { allocation, record, logs, waited });
    if (verdict?.kind !== 'ended') return verdict;
    // A History Server takes over the driver's port.
    const webUIAddress = run.lingerSeconds ? undefined : this.#cluster.allocationPage(allocation.ID);
    const wasNotSignalled = typeof record === 'object' && !record.signalled;
    return { ...verdict, wasNotSignalled, details: { ...this.#details(allocation), webUIAddress, ...verdict.details } };
  }

  async #readFromNode(allocation: Allocation): Promise<Pick<Evidence, 'record' | 'logs'>> {
    const { driverTask, recordsExit } = this.#nomad;
    const exitCode = ownExit(allocation, driverTask)?.ExitCode;
    const [record, logs] = await Promise.all([
      recordsExit && allocation.ClientStatus !== 'lost' ? readExitRecord(this.#api, allocation.ID) : undefined,
      exitCode ? readLogTails(this.#api, allocation.ID, driverTask) : undefined,
    ]);
    const error = logs && exitCode ? programErrorOf(logs, exitCode) : undefined;
    const lost = lostExecutorIn(error) ?? executorOfCrashedWorkerIn(error);
    if (logs && lost)
      logs.executor = await readExecutor(this.#api, this.#run.id, this.#nomad.executorTask, Number(lost)).catch(
        orIfClusterFails(undefined),
      );
    return { record, logs };
  }
}
