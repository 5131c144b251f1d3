import { connectStates } from '../../api/connect.ts';
import type { Metrics } from '../../telemetry/metrics.ts';
import { hasNewFailure, hasNewServer } from './status.ts';
import type { EndpointSummary } from './summary.ts';

/** Updates the counters for one stored change of an endpoint's status. */
export function recordEndpointChange(
  metrics: Metrics,
  change: [EndpointSummary, EndpointSummary],
  target: string,
): void {
  const [before, after] = change.map((endpoint) => (endpoint.kind === 'active' ? endpoint.status : undefined));
  if (!before || !after?.server) return;
  const { reason, startTime, readyTime } = after.server;
  if (hasNewServer(before, after)) metrics.connectStarts.inc({ target, reason });
  if (hasNewFailure(before, after)) metrics.connectFailures.inc({ target });
  if (readyTime && readyTime !== before.server?.readyTime)
    metrics.connectStartSeconds.observe({ target }, (Date.parse(readyTime) - Date.parse(startTime)) / 1000);
}

/** Each endpoint is paired with its target's name. */
export function setEndpointGauges(metrics: Metrics, targets: string[], endpoints: [EndpointSummary, string][]): void {
  metrics.connectEndpoints.reset();
  for (const target of targets) for (const state of connectStates) metrics.connectEndpoints.set({ target, state }, 0);
  for (const [endpoint, target] of endpoints) {
    const state = endpoint.kind === 'active' && endpoint.status.state;
    if (state) metrics.connectEndpoints.inc({ target, state });
  }
}
