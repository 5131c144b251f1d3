import { planFile } from '../../spark/files.ts';
import type { PlannedFile, RunPlan } from '../../spark/plan.ts';
import { invalid } from '../../spark/refusal.ts';
import { distributionFolder, pythonLibraries } from '../../spark/versions.ts';
import type { Layout } from './layout.ts';
import { checkLinkName, nodePath, resourceFor } from './resources.ts';

type SparkPlacement = Pick<Layout, 'resources' | 'sparkClassPath' | 'pythonPath' | 'properties' | 'environment'>;

function targetFile(plan: RunPlan, name: string, written: string): PlannedFile {
  return planFile(written, `${name} of Spark ${plan.spark.version} in target "${plan.target.name}"`, undefined);
}

/** Places Spark's jars, and returns Spark's home as containers see it, if they see a whole one. */
function placeJars(plan: RunPlan, placement: SparkPlacement, fileSystem: string): string | undefined {
  const { home, distribution, jarsArchive = '' } = plan.spark;
  if (home !== undefined) {
    const folder = home.replace(/\/+$/, '');
    placement.sparkClassPath.push(`${folder}/jars/*`);
    placement.properties.set('spark.yarn.jars', `local:${folder}/jars/*`);
    return folder;
  }
  if (distribution === undefined) {
    const archive = targetFile(plan, 'jarsArchive', jarsArchive);
    placement.resources.push(resourceFor(archive, { link: '__spark_libs__', type: 'ARCHIVE', fileSystem }));
    placement.properties.set('spark.yarn.archive', jarsArchive);
    return undefined;
  }
  const archive = targetFile(plan, 'distribution', distribution);
  checkLinkName(distributionFolder(archive), archive.field);
  const folder = `__spark_home__/${distributionFolder(archive)}`;
  placement.resources.push(resourceFor(archive, { link: '__spark_home__', type: 'ARCHIVE', fileSystem }));
  placement.sparkClassPath.push(`{{PWD}}/${folder}/jars/*`);
  // The driver puts this on its executors' class path as it is, so it is relative: each has its own working directory.
  placement.environment.set('SPARK_DIST_CLASSPATH', `${folder}/jars/*`);
  return `{{PWD}}/${folder}`;
}

function placePython(
  plan: RunPlan,
  placement: SparkPlacement,
  { home, fileSystem }: { home: string | undefined; fileSystem: string },
): void {
  const { pythonArchives, version } = plan.spark;
  if (!pythonArchives && home === undefined) {
    const problem = `Spark ${version} of target "${plan.target.name}" has no Python libraries. Ask its owners to set pythonArchives.`;
    throw invalid('spec.mainApplicationFile', problem);
  }
  if (!pythonArchives) placement.pythonPath.push(...pythonLibraries(plan.spark).map((library) => `${home}/${library}`));
  for (const written of pythonArchives ?? []) {
    const file = targetFile(plan, 'pythonArchives', written);
    checkLinkName(file.name, file.field);
    if (!nodePath(file)) placement.resources.push(resourceFor(file, { link: file.name, fileSystem }));
    placement.pythonPath.push(nodePath(file) ?? `{{PWD}}/${file.name}`);
  }
}

/** How Spark itself gets into the containers. */
export function placeSpark(plan: RunPlan, fileSystem: string): SparkPlacement {
  const placement: SparkPlacement = {
    resources: [],
    sparkClassPath: [],
    pythonPath: [],
    properties: new Map(),
    environment: new Map(),
  };
  const home = placeJars(plan, placement, fileSystem);
  if (plan.program.language === 'python') placePython(plan, placement, { home, fileSystem });
  return placement;
}
