import { isAtLeast } from '../versions.ts';
import type { RunPlan } from './plan.ts';

type GracePlan = Pick<RunPlan, 'gracePeriodSeconds' | 'spark' | 'client' | 'settings'>;

/** Hadoop runs Spark's shutdown hooks, and by default gives them this long. */
const hookSeconds = 30;
const hookProperty = 'spark.shutdown.timeout';

/** The system property that gives the hooks the whole grace period. Spark reads it before its other properties. */
export function shutdownOptions({ gracePeriodSeconds: seconds, spark, settings }: GracePlan): string[] {
  const isNeeded = seconds > hookSeconds && isAtLeast(spark, 4) && !settings.get(hookProperty);
  return isNeeded ? [`-D${hookProperty}=${seconds}s`] : [];
}

export function gracePeriodWarnings({ gracePeriodSeconds: seconds, spark, client }: GracePlan): string[] {
  const field = 'spec.terminationGracePeriodSeconds';
  if (seconds > 0 && client?.external) return [`${field} has no effect: the driver runs on its caller's machine.`];
  if (seconds <= hookSeconds || isAtLeast(spark, 4)) return [];
  return [
    `${field}: Spark 3 gives shutdown hooks ${hookSeconds}s, unless core-site.xml raises hadoop.service.shutdown.timeout.`,
  ];
}
