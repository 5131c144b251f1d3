import type { Run } from '../../api/run.ts';
import type { LogReader } from '../backend.ts';
import { NomadApi, type LogFrame } from './api.ts';
import { Transport, type NomadConnection } from './transport.ts';

const window = 256 * 1024;

/** Reads a run's driver log. Undefined until the driver has an allocation. */
export function nomadLogReader(
  { nomad }: Run,
  type: 'stdout' | 'stderr',
  connection: NomadConnection,
): LogReader | undefined {
  const allocation = nomad?.allocation;
  if (!nomad || !allocation) return undefined;
  const api = new NomadApi(new Transport(connection), nomad);
  const read = (lastBytes: number | undefined): Promise<LogFrame[] | undefined> =>
    api.log({ allocation, task: nomad.driverTask, type, lastBytes, timeoutSeconds: 300 });
  // Nomad's offsets count from the oldest file that it still has, so our place is a file and an offset in that.
  let place: Pick<LogFrame, 'file' | 'end'> | undefined;
  const reachesBack = ({ file, end, data }: LogFrame): boolean =>
    !place || file < place.file || (file === place.file && end - data.length <= place.end);
  const unread = ({ file, end, data }: LogFrame): Buffer => {
    if (!place || file > place.file) return data;
    return data.subarray(file < place.file ? data.length : Math.max(data.length - (end - place.end), 0));
  };
  return {
    source: allocation,
    readNew: async () => {
      const recent = await read(place && window);
      const frames = recent?.[0] && !reachesBack(recent[0]) ? await read(undefined) : recent;
      if (!frames) return undefined;
      const piece = {
        content: Buffer.concat(frames.map(unread)),
        hasGap: frames[0] !== undefined && !(place ? reachesBack(frames[0]) : frames[0].file === 0),
      };
      place = frames.at(-1) ?? place;
      return piece;
    },
  };
}
