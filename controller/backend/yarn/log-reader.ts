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
  return {
    source: yarn.driverContainer,
    readFrom: async (offset) => {
      for (let window = firstWindow; ;) {
        const piece = await log.tail(file, window, 300);
        if (!piece) return undefined;
        const start = piece.fileLength - piece.content.length;
        if (start <= offset || window === largestWindow) {
          return { offset: Math.max(start, offset), content: piece.content.subarray(Math.max(offset - start, 0)) };
        }
        window = Math.min(largestWindow, Math.max(2 * window, piece.fileLength - offset + firstWindow));
      }
    },
  };
}
