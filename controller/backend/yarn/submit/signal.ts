import type { Run } from '../../../api/run.ts';
import { ClusterError } from '../../../clients/http/errors.ts';
import type { RunPlan } from '../../../spark/plan/plan.ts';
import type { YarnCluster } from '../cluster.ts';

function whyNoSignals({ resourceManager: { version = '' } }: YarnCluster): string | undefined {
  return /^(2|3\.[0-2])\./.test(version) ? `The REST API of Hadoop ${version} cannot signal a container.` : undefined;
}

/** A vendor may have brought the call to an older Hadoop, so it is tried all the same when the time comes. */
export function signalWarnings({ gracePeriodSeconds }: RunPlan, cluster: YarnCluster): string[] {
  const why = gracePeriodSeconds > 0 ? whyNoSignals(cluster) : undefined;
  return why ? [`spec.terminationGracePeriodSeconds may have no effect. ${why}`] : [];
}

/** Sends the driver SIGTERM. Resolves with why not, if it never can. */
export async function signalDriver(cluster: YarnCluster, run: Run): Promise<string | undefined> {
  const { driverContainer, takesSignals } = run.yarn ?? {};
  if (!takesSignals) return 'Its driver runs under a shell, which the signal would end.';
  if (!driverContainer) return "YARN does not name the driver's container.";
  try {
    await cluster.resourceManager.terminate(driverContainer, cluster.userOf(run));
    return undefined;
  } catch (error) {
    if (error instanceof ClusterError && error.isFinal) return whyNoSignals(cluster) ?? error.message;
    throw error;
  }
}
