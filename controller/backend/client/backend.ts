import type { ClientRun } from '../../api/client.ts';
import type { Run } from '../../api/run.ts';
import type { Backend, ClusterBackend, Observation } from '../backend.ts';
import type { DriverPods } from './driver-pods.ts';
import type { ExternalDrivers } from './external-drivers.ts';
import type { PodRun } from './pod-manifests.ts';
import { forCaller, forPod } from './submission.ts';

/** The two places outside a cluster where a driver can be. */
export interface ClientDrivers {
  external: ExternalDrivers;
  pods: DriverPods;
}

const isPod = (client: ClientRun): client is PodRun => client.job !== undefined;

async function observe(
  cluster: ClusterBackend,
  { external, pods }: ClientDrivers,
  run: Run,
  client: ClientRun,
): Promise<Observation> {
  const observed = await (isPod(client) ? pods.observe(run, client) : external.observe(run, client));
  if (observed.kind !== 'running') return observed;
  const seen = await cluster.observeExecutors(run, observed.driver);
  const details = { ...seen.details, webUIAddress: seen.details.webUIAddress ?? observed.ui };
  return { ...seen, details, revisitIn: Math.min(observed.revisitIn, seen.revisitIn ?? Infinity) };
}

/**
 * Adds client mode to a backend. Such a run lives and ends with its driver; the cluster has only its executors, which
 * go when the run is cleaned up. Without `drivers`, client-mode runs can only be prepared.
 */
export function withClientMode(cluster: ClusterBackend, drivers: ClientDrivers | undefined): Backend {
  return {
    ...cluster,
    prepare: async (plan, owner, signal) => {
      if (!plan.client) return cluster.prepare(plan, owner, signal);
      const ofCluster = await cluster.prepareForClient(plan, owner);
      return plan.client.pod ? forPod(ofCluster, plan, owner, drivers?.pods) : forCaller(ofCluster, plan, owner);
    },
    observe: (run) => (run.client && drivers ? observe(cluster, drivers, run, run.client) : cluster.observe(run)),
    followUp: async (run, work) => {
      if (work.kind === 'approve' && run.client && isPod(run.client))
        await drivers?.pods.approve(run.client, work.driver);
      else await cluster.followUp?.(run, work);
    },
    signal: async (run) => {
      if (!run.client) return cluster.signal(run);
      if (!isPod(run.client)) return "Its driver runs on its caller's machine.";
      // Kubernetes sends the signal, and keeps to the pod's own grace period.
      await drivers?.pods.stop(run.client);
      return undefined;
    },
    stop: async (run, why) => {
      if (!run.client) await cluster.stop(run, why);
      else if (isPod(run.client)) await drivers?.pods.stop(run.client);
    },
    cleanUp: async (run, options) => {
      drivers?.external.forget(run.id);
      if (run.client && isPod(run.client)) await drivers?.pods.cleanUp(run.client);
      return cluster.cleanUp(run, options);
    },
  };
}
