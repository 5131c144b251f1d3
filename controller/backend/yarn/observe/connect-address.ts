import type { PortRange } from '../../../api/fields.ts';
import { ContainerLog } from '../../../clients/hadoop/container-log.ts';
import type { HadoopSession } from '../../../clients/hadoop/session.ts';
import { ClusterError } from '../../../clients/http/errors.ts';
import type { LiveRun } from '../../backend.ts';
import { portFile } from '../render/connect-server.ts';

/**
 * Adds a starting Connect server's address to its observation. The job can write the port's file itself, so the port
 * counts only within the target's range, and the host is the one on which YARN placed the driver.
 */
export async function withConnectAddress(
  seen: LiveRun,
  { first, last }: PortRange,
  session: HadoopSession,
): Promise<LiveRun> {
  const { yarn } = seen.details;
  if (!yarn || seen.stage !== 'running') return seen;
  const log = new ContainerLog(session, {
    node: yarn.driverNode,
    container: yarn.driverContainer,
    logServers: [],
  });
  try {
    const port = Number(/^(\d{4,5})\n$/.exec((await log.tail(portFile, 64, 5))?.content.toString() ?? '')?.[1]);
    if (!(port >= first && port <= last)) return { ...seen, revisitIn: 500 };
    return { ...seen, details: { ...seen.details, connectAddress: `${new URL(yarn.driverNode).hostname}:${port}` } };
  } catch (error) {
    if (!(error instanceof ClusterError)) throw error;
    return { ...seen, waitingFor: `The server's port cannot be read from its node. ${error.message}`, revisitIn: 2000 };
  }
}
