import { roles, type RunPlan } from '../../spark/plan.ts';
import { baseProperties, isTrimmedOnLoad } from '../../spark/properties-file.ts';
import { invalid } from '../../spark/refusal.ts';
import { propertyPrefix, type ContainerEnvironment } from './environment.ts';
import type { Layout } from './layout.ts';

/** What spark-submit acts on itself and Outrigger does not. Passing one through would silently drop it. */
const refused: [RegExp, string][] = [
  [/^spark\.yarn\.(jars|archive)$/, "The target's spark list says where Spark is."],
  [/^spark\.jars\.(packages|ivySettings)$/, 'Put the jars on HDFS and list them in spec.deps.jars.'],
  [/^spark\.kerberos\.(keytab|principal|access\.hadoopFileSystems)$/, 'The target uses simple authentication.'],
  [/^spark\.(yarn\.driver\.resource|driver\.resource)\./, "YARN's REST API gives a driver only memory and cores."],
  [
    /^spark\.yarn\.(stagingDir|preserve\.staging\.files|submit\.file\.replication)$/,
    "Files are staged in the user's home and then removed.",
  ],
  [
    /^spark\.yarn\.(tags|applicationType|rolledLog\.|config\.|am\.(nodeLabelExpression|attemptFailures|tokenConfRegex))/,
    'Remove it.',
  ],
  [/^spark\.yarn\.(cache\.|secondary\.jars$|user\.jar$|isPython$|app\.id$)/, 'It is set for each run. Remove it.'],
];

const exposed =
  /^spark\.(app\.name|yarn\.queue|(driver|executor)\.(extra|default)(JavaOptions|ClassPath|LibraryPath))$/;

export function checkProperties({ settings, program, main }: RunPlan): void {
  if (program.language === 'r') throw invalid(main.field, 'R runs on Nomad targets only.');
  for (const [name, { field }] of settings.entries()) {
    const wayOut = refused.find(([pattern]) => pattern.test(name))?.[1];
    if (wayOut) throw invalid(field, `${name} cannot be set on YARN. ${wayOut}`);
  }
}

export function propertyWarnings({ settings }: RunPlan): string[] {
  return settings.entries().flatMap(([name, { field, value, secret }]) => {
    if (/^spark\.yarn\.am\.(memory|cores|extra)/.test(name))
      return [`${field} has no effect in cluster mode. Use spec.driver.`];
    if (secret && exposed.test(name))
      return [`${field} comes from a Secret, but YARN shows it to whoever may see the run's logs.`];
    return secret && isTrimmedOnLoad(value) ? [`${field} begins or ends with white space, which Spark removes.`] : [];
  });
}

/** The driver's properties: those for its file, and the few that go on its command line because Spark trims the file's. */
export function propertiesOf(
  plan: RunPlan,
  layout: Layout,
  executors: ContainerEnvironment,
): Record<'inFile' | 'onCommandLine', Map<string, string>> {
  const inFile = baseProperties(plan);
  for (const role of roles) {
    for (const [name, { secret }] of plan.settings.under(propertyPrefix[role])) {
      if (secret || role === 'executor') inFile.delete(propertyPrefix[role] + name);
    }
  }
  const fixed: [string, string][] = [
    ['spark.master', 'yarn'],
    ['spark.submit.deployMode', 'cluster'],
    ['spark.yarn.maxAppAttempts', String(attemptsOf(plan))],
    ...layout.properties,
    ...[...executors.variables].map(([name, value]): [string, string] => [propertyPrefix.executor + name, value]),
  ];
  for (const [name, value] of fixed) inFile.set(name, value);
  if (layout.secondaryJars.length > 0) inFile.set('spark.yarn.secondary.jars', layout.secondaryJars.join(','));
  inFile.delete('spark.driver.host');
  const fragile = [...inFile].filter(
    ([name, value]) => isTrimmedOnLoad(value) && !plan.settings.get(name)?.secret && !name.includes('='),
  );
  for (const [name] of fragile) inFile.delete(name);
  return { inFile, onCommandLine: new Map(fragile) };
}

/** YARN's own default of two would run a failed driver again, and hide the first error behind the second. */
export function attemptsOf({ settings }: RunPlan): number {
  return settings.integer('spark.yarn.maxAppAttempts', 1) ?? 1;
}

/** Always sent: left out, it would be -1 and put the run behind every other. */
export function priorityOf({ settings }: RunPlan): number {
  return settings.integer('spark.yarn.priority') ?? 0;
}
