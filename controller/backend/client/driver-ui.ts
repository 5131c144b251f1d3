import { z } from 'zod';
import { driverStateSchema, type DriverState } from '../../api/client.ts';
import type { Run } from '../../api/run.ts';
import { jsonOf, type HttpClient } from '../../clients/http/client.ts';
import { ClusterError } from '../../clients/http/errors.ts';

const applicationsSchema = z.array(z.object({ id: z.string() }));
const metricsSchema = z.object({ gauges: z.record(z.string(), z.object({ value: z.unknown() })) });

export const hostAndPort = (host: string, port: number): string => `${host.includes(':') ? `[${host}]` : host}:${port}`;

/**
 * Asks a driver's UI for its application id and for the executors that it wants. Undefined means that the UI does not
 * answer, that the driver has no SparkContext yet, or that Spark gets its executors by itself.
 */
export async function driverStateOn(http: HttpClient, ui: string, { nomad }: Run): Promise<DriverState | undefined> {
  if (!nomad) return undefined;
  const read = async (path: string): Promise<unknown> =>
    jsonOf(await http.send({ url: new URL(path, ui), timeoutSeconds: 5, maxBytes: 4 * 2 ** 20 }));
  try {
    const application = applicationsSchema.safeParse(await read('/api/v1/applications')).data?.[0]?.id;
    const gauges =
      application && nomad.dynamic ? metricsSchema.safeParse(await read('/metrics/json/')).data?.gauges : undefined;
    const gauge = (name: string): unknown =>
      Object.entries(gauges ?? {}).find(([key]) => key.endsWith(`.ExecutorAllocationManager.executors.${name}`))?.[1]
        .value ?? null;
    return driverStateSchema.safeParse({
      application,
      wanted: gauge('numberTargetExecutors'),
      running: gauge('numberAllExecutors'),
    }).data;
  } catch (error) {
    if (error instanceof ClusterError) return undefined;
    throw error;
  }
}
