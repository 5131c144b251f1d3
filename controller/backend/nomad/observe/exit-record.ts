import { z } from 'zod';
import { ClusterError } from '../../../clients/http/errors.ts';
import type { NomadApi } from '../../../clients/nomad/api.ts';

const exitRecordSchema = z.object({ code: z.int(), signalled: z.boolean() });

/** What the launcher wrote when Spark ended. `signalled` means that the launcher had forwarded a signal to stop. */
export type ExitRecord = z.infer<typeof exitRecordSchema>;

/**
 * The exit record, or why there is none: it was never written (`missing`), the node has removed all the allocation's
 * files (`collected`), or the node did not answer (`unavailable`).
 */
export type ExitReading = ExitRecord | 'missing' | 'collected' | 'unavailable';

export const provesSuccess = (reading: ExitReading | undefined): boolean =>
  typeof reading === 'object' && reading.code === 0 && !reading.signalled;

export async function readExitRecord(api: NomadApi, allocation: string): Promise<ExitReading> {
  try {
    const record = await api.readFile(allocation, 'alloc/outrigger/exit.json', exitRecordSchema);
    if (record) return record;
    // The record was written after the read, or the read was cut short.
    if (await api.hasFile(allocation, 'alloc/outrigger/exit.json')) return 'unavailable';
    return (await api.hasFile(allocation, 'alloc/outrigger/started')) ? 'missing' : 'collected';
  } catch (error) {
    if (error instanceof ClusterError && error.status !== 403 && !error.unsent) return 'unavailable';
    throw error;
  }
}
