import { connectStates, endpointSchema } from '../api/connect.ts';
import type { KubeObject } from '../kube/object.ts';
import type { Metrics } from '../telemetry/metrics.ts';
import { hasNewFailure, hasNewServer } from './status.ts';

/** Updates the counters for one stored change of an endpoint's status. */
export function recordEndpointChange(metrics: Metrics, change: [KubeObject, KubeObject], target: string): void {
  const [before, after] = change.map((object) => endpointSchema.safeParse(object).data?.status);
  if (!before || !after?.server) return;
  const { reason, startTime, readyTime } = after.server;
  if (hasNewServer(before, after)) metrics.connectStarts.inc({ target, reason });
  if (hasNewFailure(before, after)) metrics.connectFailures.inc({ target });
  if (readyTime && readyTime !== before.server?.readyTime)
    metrics.connectStartSeconds.observe({ target }, (Date.parse(readyTime) - Date.parse(startTime)) / 1000);
}

/** Each endpoint is paired with its target's name. */
export function setEndpointGauges(metrics: Metrics, targets: string[], endpoints: [KubeObject, string][]): void {
  metrics.connectEndpoints.reset();
  for (const target of targets) for (const state of connectStates) metrics.connectEndpoints.set({ target, state }, 0);
  for (const [object, target] of endpoints) {
    const state = endpointSchema.safeParse(object).data?.status.state;
    if (state) metrics.connectEndpoints.inc({ target, state });
  }
}
