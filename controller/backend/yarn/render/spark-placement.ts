import { invalid } from '../../../api/refusal.ts';
import { runsPython } from '../../../spark/plan/connect-server.ts';
import { planFile } from '../../../spark/plan/files.ts';
import type { PlannedFile, RunPlan } from '../../../spark/plan/plan.ts';
import { distributionFolder, pythonLibraries } from '../../../spark/versions.ts';
import type { ClusterSettings } from './cluster-settings.ts';
import { lacksPythonLibraries } from './connect-server.ts';
import { checkLinkName, nodePath, resourceFor, toClusterPath, type LocalResource } from './local-resources.ts';

/** The local resources, paths and settings that make Spark itself available in a run's containers. */
export interface SparkPlacement {
  resources: LocalResource[];
  /** Spark's own jars, for the driver's class path. */
  sparkClassPath: string[];
  pythonPath: string[];
  properties: Map<string, string>;
  environment: Map<string, string>;
  /** The folder with SparkR, which each container links as `sparkr`. Undefined if an archive brings it. */
  rLibrary?: string;
}

class SparkPlacer {
  readonly placement: SparkPlacement = {
    resources: [],
    sparkClassPath: [],
    pythonPath: [],
    properties: new Map(),
    environment: new Map(),
  };
  readonly #plan: RunPlan;
  readonly #cluster: ClusterSettings;

  constructor(plan: RunPlan, cluster: ClusterSettings) {
    this.#plan = plan;
    this.#cluster = cluster;
  }

  /** Spark's home as containers see it. Undefined if the target gives neither a home nor a distribution. */
  home(): string | undefined {
    const { home, distribution } = this.#plan.spark;
    if (distribution === undefined) return home?.replace(/(?<!\/)\/+$/, '');
    const archive = this.#targetFile('distribution', distribution);
    checkLinkName(distributionFolder(archive), archive.field);
    this.#fetch(archive, '__spark_home__', 'ARCHIVE');
    return `{{PWD}}/__spark_home__/${distributionFolder(archive)}`;
  }

  /** `spark.yarn.archive` wins over `spark.yarn.jars`, and either over the target's own. */
  jars(home: string | undefined): void {
    const { settings, spark, sparkJars, workspace } = this.#plan;
    const { properties, sparkClassPath, environment } = this.placement;
    const own = settings.text('spark.yarn.archive');
    if (own !== undefined)
      return this.#fetch(planFile(own, settings.fieldOf('spark.yarn.archive'), workspace), '__spark_libs__', 'ARCHIVE');
    if (sparkJars.length > 0) return this.#listedJars(sparkJars);
    if (home === undefined) {
      properties.set('spark.yarn.archive', spark.jarsArchive ?? '');
      return this.#fetch(this.#targetFile('jarsArchive', spark.jarsArchive ?? ''), '__spark_libs__', 'ARCHIVE');
    }
    sparkClassPath.push(`${home}/jars/*`);
    if (home.startsWith('/')) properties.set('spark.yarn.jars', `local:${home}/jars/*`);
    // The driver copies this to its executors' class path. It is relative, as each has its own working directory.
    else environment.set('SPARK_DIST_CLASSPATH', `${home.replace('{{PWD}}/', '')}/jars/*`);
  }

  python(home: string | undefined): void {
    const { spark } = this.#plan;
    if (!spark.pythonArchives && home === undefined)
      throw this.#missingFromTarget('Python libraries', 'pythonArchives');
    if (!spark.pythonArchives)
      this.placement.pythonPath.push(
        ...pythonLibraries(spark).map((library) => toClusterPath(this.#plan, `${home}/${library}`)),
      );
    for (const file of (spark.pythonArchives ?? []).map((written) => this.#targetFile('pythonArchives', written))) {
      checkLinkName(file.name, file.field);
      if (!nodePath(file)) this.#fetch(file, file.name);
      this.placement.pythonPath.push(toClusterPath(this.#plan, nodePath(file) ?? `{{PWD}}/${file.name}`));
    }
  }

  r(home: string | undefined): void {
    const { spark, dependencies } = this.#plan;
    if (dependencies.archives.some(({ alias }) => alias === 'sparkr')) return;
    if (spark.rArchive) return this.#fetch(this.#targetFile('rArchive', spark.rArchive), 'sparkr', 'ARCHIVE');
    if (home === undefined) throw this.#missingFromTarget('R library', 'rArchive');
    this.placement.rLibrary = `${home.replace('{{PWD}}/', '')}/R/lib`;
  }

  #listedJars(jars: PlannedFile[]): void {
    const onNode = jars.flatMap((jar) => nodePath(jar) ?? []);
    for (const jar of jars.filter((candidate) => !nodePath(candidate))) {
      if (!jar.isGlob) checkLinkName(jar.name, jar.field);
      this.#fetch(jar, `__spark_libs__/${jar.name}`);
    }
    this.placement.sparkClassPath.push(...onNode);
    this.placement.properties.set('spark.yarn.jars', onNode.map((path) => `local:${path}`).join(','));
  }

  #fetch(file: PlannedFile, link: string, type?: LocalResource['type']): void {
    this.placement.resources.push(resourceFor(file, this.#cluster, link, type));
  }

  #targetFile(name: string, written: string): PlannedFile {
    return planFile(
      written,
      `${name} of Spark ${this.#plan.spark.version} in target "${this.#plan.target.name}"`,
      undefined,
    );
  }

  #missingFromTarget(what: string, field: string): Error {
    const { spark, target, main } = this.#plan;
    return invalid(
      main.field,
      `Spark ${spark.version} of target "${target.name}" has no ${what}. Ask its owners to set ${field}.`,
    );
  }
}

/** Works out how Spark itself gets into the containers. */
export function placeSpark(plan: RunPlan, cluster: ClusterSettings): SparkPlacement {
  const placer = new SparkPlacer(plan, cluster);
  const home = placer.home();
  placer.jars(home);
  if (runsPython(plan) && !lacksPythonLibraries(plan)) placer.python(home);
  if (plan.program.language === 'r') placer.r(home);
  return placer.placement;
}
