import { invalid } from '../../../api/refusal.ts';
import { HadoopConfiguration } from '../../../clients/hadoop/configuration.ts';
import { ConfigurationError } from '../../../clients/http/errors.ts';
import type { RunPlan } from '../../../spark/plan/plan.ts';
import { checkSiteFile } from '../../../spark/policy/locked-conf.ts';
import { isSparkFile } from '../../../spark/properties/format.ts';

const isHadoopFile = (name: string): boolean => name.endsWith('.xml') && !isSparkFile(name);

/**
 * The Hadoop configuration that a job sees. As under spark-submit, a file of the application's replaces the target's
 * file of that name whole. The operator itself never goes by the result: its addresses are the target's.
 */
export function jobHadoopConfiguration(plan: RunPlan, target: HadoopConfiguration): HadoopConfiguration {
  const own = [...plan.configurationFiles].filter(([name]) => isHadoopFile(name));
  if (own.length === 0) return target;
  // A file of any name may be one that the target's site files include.
  for (const [name] of own) if (target.files.has(name)) checkSiteFile(plan.target, name);
  try {
    return new HadoopConfiguration(new Map([...target.files, ...own]));
  } catch (error) {
    throw error instanceof ConfigurationError ? invalid('spec.sparkConfigMap', error.message) : error;
  }
}

/** The target's and the application's files, by their paths in the configuration archive. */
export function shippedFiles(plan: RunPlan, hadoop: HadoopConfiguration): Map<string, Buffer> {
  return new Map([
    ...[...hadoop.files].map(
      ([name, content]) => [isSparkFile(name) ? name : `__hadoop_conf__/${name}`, content] as const,
    ),
    ...[...plan.configurationFiles].filter(([name]) => !isHadoopFile(name)),
  ]);
}
