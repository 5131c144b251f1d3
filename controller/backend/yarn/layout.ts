import type { PlannedFile, RunPlan } from '../../spark/plan.ts';
import { invalid, shown } from '../../spark/refusal.ts';
import { placeSpark } from './spark-placement.ts';
import { checkLinkName, nodePath, resourceFor, type Resource } from './resources.ts';

/** Where each file of a run appears in its containers. */
export interface Layout {
  resources: Resource[];
  /** Spark's own jars, for the driver's class path. */
  sparkClassPath: string[];
  /** The user's jars, as the ApplicationMaster's class loader is told of them. */
  secondaryJars: string[];
  pythonPath: string[];
  /** How the ApplicationMaster is told of the main file. */
  mainArguments: string[];
  properties: Map<string, string>;
  environment: Map<string, string>;
}

const linkName = (file: PlannedFile): string => file.alias ?? file.name;

function placeMain({ main, program }: RunPlan, layout: Layout, fileSystem: string): void {
  const onNode = nodePath(main);
  if (program.language === 'jvm') {
    if (onNode) layout.properties.set('spark.yarn.user.jar', `local:${onNode}`);
    else layout.resources.push(resourceFor(main, { link: '__app__.jar', fileSystem }));
    layout.mainArguments.push('--class', program.mainClass, '--jar', onNode ? `local:${onNode}` : '__app__.jar');
    return;
  }
  if (!onNode) layout.resources.push({ ...resourceFor(main, { link: main.name, fileSystem }), driverOnly: true });
  layout.properties.set('spark.yarn.isPython', 'true');
  layout.mainArguments.push(
    '--class',
    'org.apache.spark.deploy.PythonRunner',
    '--primary-py-file',
    onNode ?? main.name,
  );
}

function placePythonFiles(files: PlannedFile[], layout: Layout, fileSystem: string): void {
  for (const file of files) {
    const onNode = nodePath(file);
    const isModule = file.name.endsWith('.py');
    if (onNode) {
      layout.pythonPath.push(isModule ? onNode.slice(0, -file.name.length - 1) : onNode);
    } else if (isModule) {
      layout.resources.push(resourceFor(file, { link: `__pyfiles__/${linkName(file)}`, fileSystem }));
      layout.pythonPath.unshift('{{PWD}}/__pyfiles__');
    } else {
      layout.resources.push(resourceFor(file, { link: linkName(file), fileSystem }));
      layout.pythonPath.push(`{{PWD}}/${linkName(file)}`);
    }
  }
  layout.pythonPath = [...new Set(layout.pythonPath)];
}

function placeDependencies({ dependencies, program }: RunPlan, layout: Layout, fileSystem: string): void {
  const place = (files: PlannedFile[], type: Resource['type']): void => {
    const fetched = files.filter((file) => nodePath(file) === undefined);
    layout.resources.push(...fetched.map((file) => resourceFor(file, { link: linkName(file), type, fileSystem })));
  };
  place(dependencies.jars, 'FILE');
  place(dependencies.files, 'FILE');
  place(dependencies.archives, 'ARCHIVE');
  layout.secondaryJars = dependencies.jars.map((jar) => (nodePath(jar) ? `local:${nodePath(jar)}` : linkName(jar)));
  if (program.language === 'python') placePythonFiles(dependencies.pyFiles, layout, fileSystem);
}

/** Two files under one name would silently become one. The same file twice is harmless, and is kept once. */
function withoutRepeats(resources: Resource[]): Resource[] {
  const byLink = new Map<string, Resource>();
  for (const resource of resources) {
    const other = byLink.get(resource.link);
    if (other && (other.source !== resource.source || other.type !== resource.type)) {
      throw invalid(
        resource.field,
        `${other.field} is also named ${shown(resource.link)}. Rename one with "#name" at its end.`,
      );
    }
    byLink.set(resource.link, { ...resource, driverOnly: resource.driverOnly && (other?.driverOnly ?? true) });
  }
  return [...byLink.values()];
}

export function layOut(plan: RunPlan, fileSystem: string): Layout {
  for (const file of [plan.main, ...Object.values(plan.dependencies).flat()]) {
    if (file.source.kind !== 'node') checkLinkName(linkName(file), file.field);
  }
  const layout: Layout = { ...placeSpark(plan, fileSystem), secondaryJars: [], mainArguments: [] };
  placeMain(plan, layout, fileSystem);
  placeDependencies(plan, layout, fileSystem);
  return { ...layout, resources: withoutRepeats(layout.resources) };
}
