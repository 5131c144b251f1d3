import type { Run } from '../../../api/run.ts';
import { NomadApi, type LogPart } from '../../../clients/nomad/api.ts';
import { callersNomadIdentity } from '../../../clients/nomad/caller.ts';
import { NomadTransport } from '../../../clients/nomad/transport.ts';
import type { LogChoice, LogReader } from '../../backend.ts';
import { executorJobId } from '../names.ts';
import { executorOf } from './executors.ts';

const tailBytes = 256 * 1024;

async function allocationOfExecutor(api: NomadApi, id: string, executor: string): Promise<string | undefined> {
  // Executors that took over an allocation have its number, plus a multiple of 100,000.
  const job = (await api.jobs(`${executorJobId(id)}/`)).find(
    (child) => executorOf(child).number === Number(executor) % 100_000,
  );
  return job && (await api.allocationsOf(job.ID)).toSorted((a, b) => a.CreateIndex - b.CreateIndex)[0]?.ID;
}

export async function nomadLogReader(
  { id, nomad, addresses }: Run,
  { stream: type, executor, lastBytes: mostBytes }: LogChoice,
): Promise<LogReader | undefined> {
  if (!nomad) return undefined;
  const chosen = process.env['NOMAD_ADDR'];
  const connection = { ...callersNomadIdentity(), addresses: chosen ? [chosen] : addresses };
  const api = new NomadApi(new NomadTransport(connection), nomad);
  const allocation = executor === undefined ? nomad.allocation : await allocationOfExecutor(api, id, executor);
  if (!allocation) return undefined;
  const task = executor === undefined ? nomad.driverTask : nomad.executorTask;
  const read = (lastBytes: number | undefined): Promise<LogPart[] | undefined> =>
    api.log({ allocation, task, type, lastBytes, timeoutSeconds: 300 });
  // Nomad's offsets count from the oldest file that it still has, so the position is a file and an offset in it.
  let position = { file: 0, offset: 0 };
  const leavesGap = ([first]: LogPart[]): boolean =>
    first !== undefined && (first.file === position.file ? first.start > position.offset : first.file > position.file);
  const unread = ({ file, start, data }: LogPart): Buffer => {
    if (file > position.file) return data;
    return data.subarray(file < position.file ? data.length : Math.max(position.offset - start, 0));
  };
  return {
    readNew: async () => {
      const recent = await read(tailBytes);
      const parts = recent && leavesGap(recent) ? await read(mostBytes) : recent;
      if (!parts) return undefined;
      const piece = { content: Buffer.concat(parts.map(unread)), hasGap: leavesGap(parts) };
      const last = parts.at(-1);
      if (last) position = { file: last.file, offset: last.start + last.data.length };
      return piece;
    },
  };
}
