import type { Run } from '../../../api/run.ts';
import type { NodeReport } from '../../../clients/hadoop/resource-manager.ts';
import type { YarnCluster } from '../cluster.ts';

/** YARN's default for how long it waits to hear from a driver or a node. */
export const expiryInterval = 600_000;

/** A node that is told to kill a container sends SIGTERM, and SIGKILL a moment later. */
const killDelay = 2000;

export const isActive = ({ state }: NodeReport): boolean =>
  ['NEW', 'RUNNING', 'UNHEALTHY', 'DECOMMISSIONING'].includes(state);

/**
 * Gets a node's word through the ResourceManager, where there is no route to the node. The answer to a heartbeat names
 * the containers to kill, so a node that has sent one since a run's end has killed its driver.
 */
export class NodeHeartbeats {
  readonly #cluster: YarnCluster;
  /** By run: what its node's `lastHealthUpdate` was at the first look, and when that look was. */
  readonly #firstLooks = new Map<string, { update: number; at: number }>();

  constructor(cluster: YarnCluster) {
    this.#cluster = cluster;
  }

  /** A node checks its health every two minutes. One that never does would be given up if it sent no heartbeats. */
  async hasHeardOfEnd(run: Run): Promise<boolean> {
    const { resourceManager, clock } = this.#cluster;
    const host = URL.parse(run.yarn?.driverNode ?? '')?.host;
    const nodes = await resourceManager.nodes(this.#cluster.userOf(run));
    const node = nodes.find((candidate) => isActive(candidate) && candidate.nodeHTTPAddress === host);
    const now = clock.now().getTime();
    for (const [id, { at }] of this.#firstLooks) if (now - at > 6 * expiryInterval) this.#firstLooks.delete(id);
    if (!node) return false;
    const first = this.#firstLooks.get(run.id) ?? { update: node.lastHealthUpdate, at: now };
    this.#firstLooks.set(run.id, first);
    const waited = now - first.at;
    return node.lastHealthUpdate === first.update ? waited > expiryInterval : waited >= killDelay;
  }
}
