import type { Run } from '../../../api/run.ts';
import { callersSession } from '../../../clients/hadoop/caller.ts';
import { ContainerLog, type LogLocation } from '../../../clients/hadoop/container-log.ts';
import { HadoopSession } from '../../../clients/hadoop/session.ts';
import type { LogChoice, LogReader } from '../../backend.ts';

const firstWindow = 256 * 1024;
/** YARN serves only the tail of a log, so all that is unread must be held in memory at once. */
const defaultLargestWindow = 256 * 2 ** 20;

function readerOf(log: ContainerLog, file: string, largestWindow = defaultLargestWindow): LogReader {
  let offset = 0;
  return {
    readNew: async () => {
      for (let window = firstWindow; ;) {
        const tail = await log.tail(file, window, 300);
        if (!tail) return undefined;
        const skipped = offset - (tail.fileLength - tail.content.length);
        if (skipped >= 0 || window >= largestWindow) {
          offset = tail.fileLength;
          return { content: tail.content.subarray(Math.max(skipped, 0)), hasGap: skipped < 0 };
        }
        window = Math.min(largestWindow, Math.max(2 * window, tail.fileLength - offset + firstWindow));
      }
    },
  };
}

/** Only the driver's log says which container an executor was given, and it still says so when YARN has forgotten. */
async function executorLogLocation(
  session: HadoopSession,
  driver: LogLocation,
  executor: string,
): Promise<LogLocation | undefined> {
  const text = (await readerOf(new ContainerLog(session, driver), 'stderr').readNew())?.content.toString() ?? '';
  const launches = [...text.matchAll(/Launching container (container_\w+) on host (\S+) for executor with ID (\d+)/g)];
  const [, container, host] = launches.find(([, id, , number]) => number === executor || id === executor) ?? [];
  if (!container || !host) return executor.startsWith('container_') ? { ...driver, container: executor } : undefined;
  const { protocol, port } = new URL(driver.node);
  return { ...driver, container, node: `${protocol}//${host}:${port}` };
}

export async function yarnLogReader(
  { yarn }: Run,
  { stream, executor, lastBytes }: LogChoice,
): Promise<LogReader | undefined> {
  if (!yarn?.driverNode || !yarn.driverContainer) return undefined;
  const session = callersSession();
  const logServers = [yarn.logServer ?? [], yarn.otherLogServers ?? []].flat();
  const driver = { node: yarn.driverNode, container: yarn.driverContainer, logServers };
  const location = executor === undefined ? driver : await executorLogLocation(session, driver, executor);
  return location && readerOf(new ContainerLog(session, location), stream, lastBytes);
}
