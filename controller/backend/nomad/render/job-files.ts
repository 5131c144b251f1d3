import { planFile } from '../../../spark/plan/files.ts';
import type { Dependencies, PlannedFile, Role, RunPlan } from '../../../spark/plan/plan.ts';
import { FilePlacer, isOnHadoop, type Action } from './file-placer.ts';
import type { TaskFiles } from './task-files.ts';
import { usersVariables } from './variables.ts';
import { withoutYarnExpansions } from './yarn-expansions.ts';

const kinds: [kind: keyof Dependencies, property: string, Action][] = [
  ['jars', 'spark.jars', 'link'],
  ['files', 'spark.files', 'program'],
  ['pyFiles', 'spark.submit.pyFiles', 'link'],
  ['archives', 'spark.archives', 'unpack'],
];
const fileProperties = ['spark.jars.ivySettings', 'spark.kerberos.keytab'];

/** The JVM looks for these on its class path as it starts. */
const startUpFile = /^log4j.*\.(properties|xml|jso?n|ya?ml)$|-site\.xml$|^metrics\.properties$/;
const startUpProperties = ['extraClassPath', 'extraLibraryPath', 'defaultJavaOptions', 'extraJavaOptions'];
/** Spark reads the files that these name before it can fetch any. */
const readBeforeFetching =
  /\.(discoveryScript|resourcesFile|keyStore|trustStore|secret\.(\w+\.)?file)$|^spark\.metrics\.conf$/;
const startUpVariables = ['JAVA_HOME', 'JAVA_TOOL_OPTIONS', 'LD_LIBRARY_PATH', 'LD_PRELOAD'];

/** Returns a test of whether a role's JVM needs a file as it starts, because of its name or because a setting names it. */
function neededAtStart(plan: RunPlan, role: Role): (file: PlannedFile) => boolean {
  const values = [
    ...startUpProperties.map((name) => plan.settings.text(`spark.${role}.${name}`)),
    ...plan.settings.entries().flatMap(([name, { value }]) => (readBeforeFetching.test(name) ? value : [])),
    ...usersVariables(plan, role).flatMap(([name, { value }]) => (startUpVariables.includes(name) ? value : [])),
  ];
  // Every relative path then stands between a colon and a colon or slash.
  const delimited = (text: string): string => `:${text.replaceAll(/[\s=,"']/g, ':')}:`.replaceAll(':./', ':');
  const text = delimited(withoutYarnExpansions(values.join(':')));
  return ({ alias, name }) => {
    const link = alias ?? name;
    const isNamed = text.includes(delimited(link)) || text.includes(`${delimited(link).slice(0, -1)}/`);
    return isNamed || startUpFile.test(link) || (link.endsWith('.jar') && text.includes(':*:'));
  };
}

/** Adds the main file and the dependencies to the driver's task, and returns their paths and properties. */
export function placeDriverFiles(
  plan: RunPlan,
  taskFiles: TaskFiles,
): { main: string; properties: Map<string, string> } {
  const placer = new FilePlacer(taskFiles);
  const isNeeded = neededAtStart(plan, 'driver');
  const main = plan.isConnectServer ? plan.main.name : placer.place({ ...plan.main, alias: undefined });
  const properties = new Map<string, string>();
  for (const [kind, property, action] of kinds) {
    const files = plan.dependencies[kind];
    if (files.length > 0) properties.set(property, files.map((file) => placer.place(file, action)).join(','));
    // spark-submit itself fetches jars and Python files before the program starts.
    for (const file of files) if (action !== 'link' || isNeeded(file)) placer.fetch(file, action);
  }
  for (const name of fileProperties) {
    const written = plan.settings.text(name);
    if (written)
      properties.set(
        name,
        placer.place(planFile(written, plan.settings.fieldOf(name), plan.workspace)).replace(/^local:/, ''),
      );
  }
  placer.finish(plan);
  return { main, properties };
}

/** Adds to the executor's task the files that it needs before its JVM starts. Spark brings the others, from the driver. */
export function placeExecutorFiles(plan: RunPlan, taskFiles: TaskFiles): void {
  const placer = new FilePlacer(taskFiles);
  const isNeeded = neededAtStart(plan, 'executor');
  for (const [kind, , action] of kinds) {
    // spark-submit hands Python files on only for a Python program.
    const isForServer = kind === 'pyFiles' && plan.isConnectServer;
    // Spark would fetch such a file under its own name, and not its alias.
    const isRenamed = (file: PlannedFile): boolean => kind === 'files' && isOnHadoop(file) && file.alias !== undefined;
    for (const file of plan.dependencies[kind].filter((one) => isNeeded(one) || isRenamed(one) || isForServer)) {
      placer.place(file, action);
      placer.fetch(file, action);
    }
  }
  placer.finish(plan);
}

/** The Python files that YARN puts on an executor's Python path and Spark does not, such as wheels. */
export function extraPythonPath({ dependencies, isConnectServer }: RunPlan): string[] {
  return dependencies.pyFiles
    .filter(({ name, isGlob }) => !isGlob && (isConnectServer || !/\.(py|zip|egg|jar)$/i.test(name)))
    .map((file) => {
      if (file.source.kind === 'node') return file.source.path;
      return `./${isOnHadoop(file) ? file.name : (file.alias ?? file.name)}`;
    })
    .map((entry) => entry.replace(/\/[^/]*\.py$/, '/'));
}
