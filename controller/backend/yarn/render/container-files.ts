import { isDeepStrictEqual } from 'node:util';
import { invalid, quoted } from '../../../api/refusal.ts';
import { isGlob } from '../../../spark/glob.ts';
import { connectProgram, runsPython } from '../../../spark/plan/connect-server.ts';
import { planFile } from '../../../spark/plan/files.ts';
import type { PlannedFile, RunPlan } from '../../../spark/plan/plan.ts';
import type { ClusterSettings } from './cluster-settings.ts';
import { checkLinkName, nodePath, resourceFor, type LocalResource } from './local-resources.ts';
import { storedObjectOf, type StoredObject } from './object-stores.ts';
import { placeSpark, type SparkPlacement } from './spark-placement.ts';

/** Where each file of a run appears in its containers. */
export interface ContainerFiles extends SparkPlacement {
  /** The user's jars, as the ApplicationMaster's class loader is told of them. */
  secondaryJars: string[];
  /** The ApplicationMaster's arguments that name the main file and class. */
  mainArguments: string[];
  /** The files in object stores, which the launcher fetches. */
  objects: StoredObject[];
}

const modulesFolder = '{{PWD}}/__pyfiles__';

const linkName = (file: PlannedFile): string => file.alias ?? file.name;

class ContainerFilesBuilder {
  readonly containerFiles: ContainerFiles;
  readonly #plan: RunPlan;
  readonly #cluster: ClusterSettings;

  constructor(plan: RunPlan, cluster: ClusterSettings) {
    this.#plan = plan;
    this.#cluster = cluster;
    this.containerFiles = { ...placeSpark(plan, cluster), secondaryJars: [], mainArguments: [], objects: [] };
  }

  main(): void {
    const { main, program } = this.#plan;
    const { properties, mainArguments, environment } = this.containerFiles;
    const onNode = nodePath(main);
    if (runsPython(this.#plan)) properties.set('spark.yarn.isPython', 'true');
    if (this.#plan.isConnectServer) {
      mainArguments.push('--class', connectProgram.mainClass);
      return;
    }
    if (program.language === 'jvm') {
      if (onNode) properties.set('spark.yarn.user.jar', `local:${onNode}`);
      else if (!this.#leaveToLauncher(main, 'main-jar'))
        this.containerFiles.resources.push(resourceFor(main, this.#cluster, '__app__.jar'));
      if (program.mainClass) mainArguments.push('--class', program.mainClass);
      else environment.set('OUTRIGGER_MAIN_JAR', onNode ?? '__app__.jar');
      mainArguments.push('--jar', onNode ? `local:${onNode}` : '__app__.jar');
      return;
    }
    const unaliased = { ...main, alias: undefined };
    const script =
      onNode ??
      this.#leaveToLauncher(unaliased, 'script')?.link ??
      this.#fetch(unaliased, { driverOnly: program.language === 'python' });
    const runner =
      program.language === 'python'
        ? ['PythonRunner', '--primary-py-file', script]
        : ['RRunner', '--primary-r-file', script, '--arg', script];
    mainArguments.push('--class', `org.apache.spark.deploy.${runner[0]}`, ...runner.slice(1));
  }

  dependencies(kind: 'jars' | 'files' | 'archives'): void {
    const use = ({ jars: 'jar', files: 'file', archives: 'archive' } as const)[kind];
    for (const file of this.#plan.dependencies[kind]) {
      if (this.#leaveToLauncher(file, use)) continue;
      const link = nodePath(file)
        ? `local:${nodePath(file)}`
        : this.#fetch(file, { type: kind === 'archives' ? 'ARCHIVE' : 'FILE' });
      if (kind === 'jars') this.containerFiles.secondaryJars.push(link);
    }
    this.containerFiles.secondaryJars = [...new Set(this.containerFiles.secondaryJars)];
  }

  pythonFiles(): void {
    const { pythonPath } = this.containerFiles;
    for (const file of this.#plan.dependencies.pyFiles) {
      const onNode = nodePath(file);
      const isModule = file.name.endsWith('.py');
      if (onNode) pythonPath.push(isModule ? onNode.slice(0, -file.name.length - 1) : onNode);
      else if (isModule) {
        if (!this.#leaveToLauncher(file, 'module')) this.#fetch(file, { folder: '__pyfiles__/' });
        if (pythonPath[0] !== modulesFolder) pythonPath.unshift(modulesFolder);
      } else pythonPath.push(`{{PWD}}/${this.#leaveToLauncher(file, 'library')?.link ?? this.#fetch(file)}`);
    }
    this.containerFiles.pythonPath = [...new Set(pythonPath)];
  }

  /** A property that names a file is rewritten to the file's place in the container. */
  property(name: string, link: string): void {
    const { settings, workspace } = this.#plan;
    const written = settings.text(name);
    if (written === undefined) return;
    const file = planFile(written, settings.fieldOf(name), workspace);
    // Such a file may hold a key or a password, wherever it was kept.
    if (!nodePath(file))
      this.containerFiles.resources.push({
        ...resourceFor(file, this.#cluster, link),
        driverOnly: true,
        isPrivate: true,
      });
    this.containerFiles.properties.set(name, nodePath(file) ?? link);
  }

  /** Returns undefined, and does nothing, unless the file is in an object store. */
  #leaveToLauncher(file: PlannedFile, use: StoredObject['use']): StoredObject | undefined {
    const object = storedObjectOf(file, use, this.#cluster);
    if (object) this.containerFiles.objects.push(object);
    return object;
  }

  #fetch(
    file: PlannedFile,
    { type = 'FILE', driverOnly = false, folder = '' }: Partial<LocalResource> & { folder?: string } = {},
  ): string {
    // What a glob on HDFS matches is checked once it is known.
    if (!file.isGlob) {
      checkLinkName(linkName(file), file.field);
    }
    this.containerFiles.resources.push({
      ...resourceFor(file, this.#cluster, folder + linkName(file), type),
      driverOnly,
    });
    return folder + linkName(file);
  }
}

type Named = Pick<LocalResource, 'link' | 'field'>;

const nameClash = ({ field, link }: Named, other: Named): Error =>
  invalid(field, `${other.field} is also named ${quoted(link)}. Rename one with "#name" at its end.`);

function checkObjectNames({ objects, resources }: ContainerFiles): void {
  const byLink = new Map<string, Named & { path?: string }>(resources.map((resource) => [resource.link, resource]));
  for (const object of objects.filter(({ link }) => link)) {
    const link = object.use === 'module' ? `__pyfiles__/${object.link}` : object.link;
    const other = byLink.get(link);
    if (other && other.path !== object.path) throw nameClash(object, other);
    byLink.set(link, object);
  }
}

/** Two files under one name would silently become one. The same file twice is harmless, and is kept once. */
function withoutRepeats(resources: LocalResource[]): LocalResource[] {
  const byLink = new Map<string, LocalResource>();
  for (const resource of resources) {
    const other = byLink.get(resource.link);
    if (
      other &&
      !isGlob(resource.link) &&
      !isDeepStrictEqual([other.source, other.type], [resource.source, resource.type])
    ) {
      throw nameClash(resource, other);
    }
    byLink.set(resource.link, { ...resource, driverOnly: resource.driverOnly && (other?.driverOnly ?? true) });
  }
  return [...byLink.values()];
}

export function containerFilesOf(plan: RunPlan, cluster: ClusterSettings): ContainerFiles {
  const builder = new ContainerFilesBuilder(plan, cluster);
  builder.main();
  for (const kind of ['jars', 'files', 'archives'] as const) builder.dependencies(kind);
  if (runsPython(plan)) builder.pythonFiles();
  builder.property('spark.kerberos.keytab', '__outrigger__.keytab');
  builder.property('spark.jars.ivySettings', '__outrigger_ivy__.xml');
  if (plan.settings.text('spark.jars.packages'))
    builder.containerFiles.environment.set('OUTRIGGER_PACKAGES', plan.program.language);
  checkObjectNames(builder.containerFiles);
  return { ...builder.containerFiles, resources: withoutRepeats(builder.containerFiles.resources) };
}
