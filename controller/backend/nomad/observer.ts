import type { NomadRun } from '../../api/nomad.ts';
import type { Run } from '../../api/run.ts';
import type { Details, EndedRun, LiveRun, Observation, OutsideDriver } from '../backend.ts';
import type { NomadApi } from './api.ts';
import { nomadRunOf, type NomadCluster } from './cluster.ts';
import { describeShortfall, diagnose, hasEnded, isLive, ownExit } from './diagnosis.ts';
import { executorJobId, variablePaths } from './names.ts';
import type { Allocation, JobStub } from './schemas.ts';
import { executorsIn, takeSnapshot, type Snapshot } from './snapshot.ts';
import { readLogTails, Tender } from './tender.ts';
import { driverStateSchema, type DriverState } from '../../api/client.ts';
import { ClusterError } from '../errors.ts';

function addressOf({ AllocatedResources }: Allocation, label: string): string | undefined {
  const port = AllocatedResources?.Shared.Ports.find(({ Label }) => Label === label);
  return port && `${port.HostIP.includes(':') ? `[${port.HostIP}]` : port.HostIP}:${port.Value}`;
}

/** Looks at one run, once. */
export class Observer {
  readonly #cluster: NomadCluster;
  readonly #run: Run;
  readonly #nomad: NomadRun;
  readonly #api: NomadApi;

  constructor(cluster: NomadCluster, run: Run) {
    this.#cluster = cluster;
    this.#run = run;
    this.#nomad = nomadRunOf(run);
    this.#api = cluster.api(this.#nomad);
  }

  /** The last survey may be a second old, so it is believed only where it shows a running driver and nothing to do. */
  async observe(surveyed: Snapshot | undefined): Promise<Observation> {
    const driver = surveyed?.allocations.find(({ ID }) => ID === this.#nomad.allocation);
    if (surveyed && driver?.TaskStates[this.#nomad.driverTask]?.State === 'running') {
      const seen = await this.#running(driver, surveyed);
      if (!seen.tend && !seen.doom) return seen;
    }
    return this.#observeAfresh(await takeSnapshot(this.#api, this.#run.id));
  }

  /** The same for a driver outside Nomad. */
  async attend(driver: OutsideDriver | undefined, surveyed: Snapshot | undefined): Promise<LiveRun> {
    const known = surveyed && (await this.#examine(driver, surveyed));
    if (known && !known.tend && !known.doom) return known;
    const snapshot = await takeSnapshot(this.#api, this.#run.id);
    if (snapshot.jobs.some(({ ID }) => ID === executorJobId(this.#run.id))) return this.#examine(driver, snapshot);
    const doom = { reason: 'KilledExternally', message: "The executors' job was stopped on Nomad." } as const;
    return { kind: 'live', stage: 'running', executors: 0, details: {}, doom };
  }

  async #observeAfresh(snapshot: Snapshot): Promise<Observation> {
    const job = snapshot.jobs.find(({ ID }) => ID === this.#run.id);
    const { allocation: approved, group, driverTask } = this.#nomad;
    const candidates = snapshot.allocations
      .filter(({ TaskGroup }) => TaskGroup === group)
      .toSorted((a, b) => b.CreateIndex - a.CreateIndex);
    if (approved === undefined) return this.#beforeApproval(job, candidates);
    const driver = candidates.find(({ ID }) => ID === approved);
    if (!driver) return { kind: 'forgotten', why: 'Nomad took the run and no longer knows its driver.' };
    if (hasEnded(driver, driverTask)) return this.#ended(driver);
    if (driver.TaskStates[driverTask]?.State !== 'running') return this.#starting(driver);
    return this.#running({ ...driver, AllocatedResources: await this.#api.ports(driver.ID) }, snapshot);
  }

  /** No driver can have started, since none starts without its approval. */
  async #beforeApproval(job: JobStub | undefined, candidates: Allocation[]): Promise<Observation> {
    if (!job && this.#run.phase === 'Sending') return { kind: 'unsent' };
    if (!job || job.Stop) {
      return {
        kind: 'ended',
        time: undefined,
        details: {},
        diagnosis: { reason: 'KilledExternally', message: 'The run was stopped on Nomad before it began.' },
      };
    }
    const placed = candidates.find((allocation) => isLive(allocation) && allocation.DesiredStatus === 'run');
    if (placed) return this.#starting(placed);
    if (candidates[0]?.ClientStatus === 'failed') return this.#ended(candidates[0]);
    const shortfall = await this.#api.shortfall(job.ID, this.#nomad.group);
    const why = shortfall && describeShortfall(shortfall);
    const queued: LiveRun = {
      kind: 'live',
      stage: 'queued',
      executors: 0,
      details: {},
      revisitIn: why ? 30_000 : 1000,
    };
    if (!why) return queued;
    const doom = {
      reason: 'Unschedulable',
      message: 'The driver could not be placed at once, as was expected:',
      evidence: `${why}.`,
    } as const;
    return {
      ...queued,
      waitingFor: `Nomad cannot place the driver: ${why}.`,
      doom: this.#nomad.expectImmediateScheduling ? doom : undefined,
    };
  }

  #details({ ID }: Allocation): Details {
    return {
      logAddress: this.#cluster.logLink(this.#nomad, ID, this.#nomad.driverTask, 'stderr'),
      nomad: { ...this.#nomad, allocation: ID },
    };
  }

  /** The allocation is stored as the run's before it is approved, so no second one ever is. */
  #starting(driver: Allocation): LiveRun {
    const approve = async (): Promise<void> => {
      await this.#api.createVariable(variablePaths(this.#run.id, this.#nomad.group).approval, {
        allocation: driver.ID,
      });
    };
    const waitingFor = `The driver is starting on the node ${driver.NodeName}.`;
    return {
      kind: 'live',
      stage: 'queued',
      executors: 0,
      waitingFor,
      details: this.#details(driver),
      tend: approve,
      revisitIn: 2000,
    };
  }

  async #running(driver: Allocation, snapshot: Snapshot): Promise<LiveRun> {
    const state = await this.#stateOf(driver);
    const seen = await this.#examine(state && { ...state, address: addressOf(driver, 'driver') ?? '' }, snapshot);
    const ui = addressOf(driver, 'ui');
    return { ...seen, details: { ...this.#details(driver), ...seen.details, webUIAddress: ui && `http://${ui}` } };
  }

  #examine(driver: OutsideDriver | undefined, snapshot: Snapshot): Promise<LiveRun> {
    const tender = new Tender(this.#api, { id: this.#run.id, run: this.#nomad, now: this.#cluster.clock.now() });
    return tender.examine(driver, executorsIn(snapshot, this.#run.id));
  }

  /** A node that is out of reach is not an outage of the cluster: Nomad will say whether it is lost. */
  async #stateOf({ ID }: Allocation): Promise<DriverState | undefined> {
    try {
      return await this.#api.readFile(ID, 'alloc/outrigger/driver.json', driverStateSchema);
    } catch (error) {
      if (error instanceof ClusterError && error.status !== 403) return undefined;
      throw error;
    }
  }

  async #ended(driver: Allocation): Promise<EndedRun> {
    const { driverTask } = this.#nomad;
    const logs = ownExit(driver, driverTask)?.ExitCode
      ? await readLogTails(this.#api, driver.ID, driverTask)
      : { stdout: '', stderr: '' };
    const finished = Date.parse(driver.TaskStates[driverTask]?.FinishedAt ?? '');
    return {
      kind: 'ended',
      diagnosis: diagnose(driver, driverTask, logs),
      time: finished > 0 ? new Date(finished) : undefined,
      details: this.#details(driver),
    };
  }
}
