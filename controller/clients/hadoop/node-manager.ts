import { z } from 'zod';
import { parseReply } from '../http/client.ts';
import { ClusterError } from '../http/errors.ts';
import { DaemonClient } from './daemon-client.ts';
import type { HadoopSession } from './session.ts';

/** What a NodeManager says of a container. `silent` means that it did not answer. */
export type ContainerState = 'running' | 'ended' | 'silent';

export interface Container {
  /** The web address of the container's NodeManager. */
  node: string;
  container: string;
}

const containerSchema = z.object({ container: z.object({ state: z.string() }) });

/** Asks a NodeManager whether a container still runs. Throws a ClusterError if it does not say. */
export async function readContainerState(
  session: HadoopSession,
  { node, container }: Container,
): Promise<ContainerState> {
  const path = `/ws/v1/node/containers/${encodeURIComponent(container)}`;
  try {
    const daemon = new DaemonClient(session, 'NodeManager', [node]);
    const reply = await daemon.call({ path, user: session.identity.user, timeoutSeconds: 5 });
    return parseReply(reply, containerSchema).container.state === 'DONE' ? 'ended' : 'running';
  } catch (error) {
    // A node forgets a container soon after its end.
    if (error instanceof ClusterError && error.status === 404 && error.exception === 'NotFoundException')
      return 'ended';
    throw error;
  }
}
