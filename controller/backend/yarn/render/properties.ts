import { invalid } from '../../../api/refusal.ts';
import { roles, type RunPlan } from '../../../spark/plan/plan.ts';
import { baseProperties, isTrimmedOnLoad } from '../../../spark/properties/format.ts';
import type { ContainerFiles } from './container-files.ts';
import { propertyPrefix, type ContainerEnvironment } from './environment.ts';
import { whyRefused } from './refused-properties.ts';
import { attemptsOf } from './scheduling.ts';

const withoutEffect: [RegExp, string][] = [
  [
    /^spark\.yarn\.(am\.(memory|cores|extra|resource\.|clientMode)|unmanagedAM)/,
    'it is for client mode. Use spec.driver',
  ],
  [/^spark\.yarn\.am\.port$/, 'Spark has not read it since 2.0'],
  [/^spark\.yarn\.shuffle\./, "it belongs in the NodeManagers' yarn-site.xml"],
  [/^spark\.yarn\.dist\.forceDownloadSchemes$/, "the target's policy.downloads says what the operator downloads"],
  [/^spark\.local\.dir$/, "containers use YARN's own folders"],
];

/** Spark or YARN writes these properties into a launch script, or shows them in the application's report. */
const exposed =
  /^spark\.(app\.name$|yarn\.(queue|tags)$|(driver|executor)\.(extra|default)(JavaOptions|ClassPath|LibraryPath)$|auth(?!enticate\.secret$)|rpc|network|ssl\.(?!.*[pP]assword))/;

export function checkProperties({ settings }: RunPlan): void {
  for (const [name, { field }] of settings.entries()) {
    const wayOut = whyRefused(name);
    if (wayOut) throw invalid(field, `${name} cannot be set on YARN. ${wayOut}`);
  }
}

export function propertyWarnings({ settings }: RunPlan): string[] {
  const lacksIncludePattern = !settings.get('spark.yarn.rolledLog.includePattern');
  return settings.entries().flatMap(([name, { field, value, secret }]) => {
    const why =
      name === 'spark.yarn.rolledLog.excludePattern' && lacksIncludePattern
        ? 'it needs includePattern'
        : withoutEffect.find(([pattern]) => pattern.test(name))?.[1];
    if (why) return [`${field} has no effect: ${why}.`];
    if (secret && exposed.test(name))
      return [`${field} comes from a Secret, but YARN shows it to whoever may see the run's logs.`];
    return secret && isTrimmedOnLoad(value) ? [`${field} begins or ends with white space, which Spark removes.`] : [];
  });
}

/** The properties for Spark's package resolver, which runs before the driver. */
export function packageProperties(inFile: ReadonlyMap<string, string>): Map<string, string> {
  return new Map(
    [...inFile].filter(([name]) => /^spark\.jars\.(packages|excludes|repositories|ivySettings)$/.test(name)),
  );
}

/**
 * The driver's properties. The application's name goes on the command line, so that runs can share the properties file.
 * So do values that Spark would trim when it loads that file.
 */
export function propertiesOf(
  plan: RunPlan,
  containerFiles: ContainerFiles,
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
    ...containerFiles.properties,
    ...[...executors.variables].map(([name, value]): [string, string] => [propertyPrefix.executor + name, value]),
  ];
  for (const [name, value] of fixed) inFile.set(name, value);
  if (containerFiles.secondaryJars.length > 0)
    inFile.set('spark.yarn.secondary.jars', containerFiles.secondaryJars.join(','));
  for (const name of ['spark.driver.host', 'spark.app.submitTime']) inFile.delete(name);
  const forCommandLine = [...inFile].filter(
    ([name, value]) =>
      (name === 'spark.app.name' || isTrimmedOnLoad(value)) && !plan.settings.get(name)?.secret && !name.includes('='),
  );
  for (const [name] of forCommandLine) inFile.delete(name);
  return { inFile, onCommandLine: new Map(forCommandLine) };
}
