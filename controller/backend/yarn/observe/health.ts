import type { ClusterCheck } from '../../backend.ts';
import type { YarnCluster } from '../cluster.ts';
import type { ReadinessCheck } from './readiness.ts';

/** Vendors write versions such as `3.1.1.7.1.9.14-2` and `3.3.6-amzn-1`. */
export function hadoopVersionWarnings(version: string): string[] {
  const [major, minor] = (/^(\d+)\.(\d+)/.exec(version) ?? []).slice(1).map(Number);
  if (major === undefined || minor === undefined || (major === 3 && minor >= 1 && minor <= 5)) return [];
  const how = major > 3 || (major === 3 && minor > 5) ? 'newer' : 'older';
  return [
    `Hadoop ${version.slice(0, 63)} is ${how} than those that Outrigger knows, 3.1 to 3.5. Runs are tried all the same.`,
  ];
}

/** Asks the ResourceManager and the NameNode. Throws a ClusterError if either does not answer. */
export async function checkHealth(cluster: YarnCluster, readiness: ReadinessCheck): Promise<ClusterCheck> {
  const { resourceManager, user } = cluster;
  const hdfs = cluster.fileSystems.client();
  const [{ version }] = await Promise.all([
    resourceManager.info(user),
    hdfs.status('/', user).then(() => hdfs.findActive(user)),
  ]);
  const findings = await readiness.findings();
  return {
    version,
    missingRights: findings.flatMap(({ isMissingRight, message }) => (isMissingRight ? message : [])),
    problems: findings.map(({ step, message }) => ({ step, message })),
    warnings: hadoopVersionWarnings(version),
  };
}
