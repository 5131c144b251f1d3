import pLimit from 'p-limit';
import { orIfClusterFails } from '../../../clients/http/errors.ts';
import { sleep } from '../../../clients/kube/clock.ts';
import type { NomadApi } from '../../../clients/nomad/api.ts';
import type { JobDefinition } from '../../../clients/nomad/schemas.ts';
import type { ExecutorPlace } from '../../backend.ts';
import type { NomadCluster } from '../cluster.ts';
import { executorJobId, metaKeys } from '../names.ts';
import { avoiding, crowdedNodes, waveSize } from './spreading.ts';

/** The scheduler places a job within milliseconds, or else has no room for it. */
const placementPauses = [10, 20, 40, 80, 160, 320];
const mostRememberedNodes = 50_000;

/** Dispatches the executors of one pass. `meta` tells each of them of its driver. */
export class Dispatcher {
  readonly #cluster: NomadCluster;
  readonly #api: NomadApi;
  readonly #parent: string;
  readonly #meta: Record<string, string>;
  readonly #limit = pLimit(4);
  #definition: JobDefinition | undefined;

  constructor(cluster: NomadCluster, api: NomadApi, id: string, meta: Record<string, string>) {
    this.#cluster = cluster;
    this.#api = api;
    this.#parent = executorJobId(id);
    this.#meta = meta;
  }

  /** Returns the executors' jobs. */
  dispatch(numbers: number[]): Promise<string[]> {
    return this.#limit.map(numbers.map(String), (number) =>
      this.#api.dispatch(this.#parent, number, { ...this.#meta, [metaKeys.executor]: number }),
    );
  }

  /** Dispatches in waves, each steered away from the nodes of `others` and of the waves before. Steering may fail. */
  async dispatchApart(numbers: number[], others: ExecutorPlace[]): Promise<void> {
    const placed = others.filter(({ state }) => state === 'starting' || state === 'running');
    const nodes = await this.#nodesOf(placed.map(({ job }) => job));
    let hasRoom = !others.some(({ state }) => state === 'queued');
    for (const left = [...numbers]; left.length > 0;) {
      // The first executor of a run finds a parent that avoids nothing.
      if (nodes.length > 0 || left[0] !== 1) await this.#avoid(crowdedNodes(nodes)).catch(orIfClusterFails(undefined));
      const jobs = await this.dispatch(left.splice(0, hasRoom ? waveSize(nodes.length) : left.length));
      const found = left.length > 0 ? await this.#awaitNodesOf(jobs) : [];
      hasRoom = found.length === jobs.length;
      nodes.push(...found);
    }
  }

  async #avoid(nodes: string[]): Promise<void> {
    const current = (this.#definition ??= await this.#api.job(this.#parent));
    const changed = current.Stop ? undefined : avoiding(current, nodes);
    if (changed) this.#definition = { ...changed, JobModifyIndex: await this.#api.updateParent(changed) };
  }

  async #awaitNodesOf(jobs: string[]): Promise<string[]> {
    let nodes: string[] = [];
    for (const pause of placementPauses) {
      await sleep(this.#cluster.clock, pause, new AbortController().signal);
      nodes = await this.#nodesOf(jobs);
      if (nodes.length === jobs.length) break;
    }
    return nodes;
  }

  /** The node of each job that has one. A dispatch never moves, so Nomad is asked once. */
  async #nodesOf(jobs: string[]): Promise<string[]> {
    const known = this.#cluster.executorNodes;
    if (known.size > mostRememberedNodes) known.clear();
    await this.#limit.map(
      jobs.filter((job) => !known.has(job)),
      async (job) => {
        const [allocation] = await this.#api.allocationsOf(job).catch(orIfClusterFails([]));
        if (allocation?.NodeID) known.set(job, allocation.NodeID);
      },
    );
    return jobs.flatMap((job) => known.get(job) ?? []);
  }
}
