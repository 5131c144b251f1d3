import type { Run } from '../../api/run.ts';
import type { LogReader } from '../backend.ts';
import { HttpClient } from '../http.ts';
import { ContainerLog } from './container-log.ts';

const firstWindow = 256 * 1024;
/** A log is read from its end, and so must be held whole. */
const largestWindow = 256 * 2 ** 20;

/** Reads a run's driver log as `user`. Undefined until the driver has a container. */
export function yarnLogReader({ yarn }: Run, file: 'stdout' | 'stderr', user: string): LogReader | undefined {
  if (!yarn?.driverNode || !yarn.driverContainer) return undefined;
  const log = new ContainerLog(new HttpClient(), { node: yarn.driverNode, container: yarn.driverContainer, user });
  let offset = 0;
  return {
    source: yarn.driverContainer,
    readNew: async () => {
      for (let window = firstWindow; ;) {
        const piece = await log.tail(file, window, 300);
        if (!piece) return undefined;
        const skipped = offset - (piece.fileLength - piece.content.length);
        if (skipped >= 0 || window === largestWindow) {
          offset = piece.fileLength;
          return { content: piece.content.subarray(Math.max(skipped, 0)), hasGap: skipped < 0 };
        }
        window = Math.min(largestWindow, Math.max(2 * window, piece.fileLength - offset + firstWindow));
      }
    },
  };
}
