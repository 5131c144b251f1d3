import type { ApplicationSpec } from '../../api/application-spec.ts';
import { Refusal } from '../../api/refusal.ts';
import { dependencyProperties } from '../plan/files.ts';
import { roles, type NamedTarget, type RunPlan } from '../plan/plan.ts';
import { currentName } from '../properties/aliases.ts';
import type { Setting } from '../properties/settings.ts';
import { splitOptions } from '../shell-quoting.ts';

const locksOf = ({ spec }: NamedTarget): string[] => (spec.policy?.lockedConf ?? []).map(currentName);

function refusal({ name }: NamedTarget, field: string, property: string): Refusal {
  return new Refusal(
    'PolicyViolation',
    `${field}: target "${name}" has ${property} in its policy.lockedConf. Remove it.`,
  );
}

/** Refuses any value of a locked property but the target's own. */
export function checkLocks(target: NamedTarget, settings: [string, Setting][]): void {
  const locks = locksOf(target);
  if (locks.length === 0) return;
  const defaults = new Map(
    Object.entries(target.spec.defaults?.sparkConf ?? {}).map(([name, value]) => [currentName(name), value]),
  );
  for (const [name, { value, field }] of settings) {
    const isLocked = locks.some((lock) => (lock.endsWith('*') ? name.startsWith(lock.slice(0, -1)) : name === lock));
    if (isLocked && defaults.get(name)?.trim() !== value.trim()) throw refusal(target, field, name);
  }
}

/** A list of files can be set in `spec.deps` and by two properties, which add up, so a lock on one holds for all. */
function filesAsProperties({ settings, target }: RunPlan, { deps }: ApplicationSpec): [string, Setting][] {
  return (['jars', 'files', 'pyFiles', 'archives'] as const).flatMap((kind) => {
    const names = dependencyProperties[kind];
    const own = names
      .flatMap((name) => settings.get(name) ?? [])
      .filter(({ value }) => !names.some((name) => target.spec.defaults?.sparkConf?.[name] === value));
    const typed = deps?.[kind]?.length ? [{ value: deps[kind].join(','), field: `spec.deps.${kind}` }] : [];
    return [...own, ...typed].flatMap((setting) => names.map((name): [string, Setting] => [name, setting]));
  });
}

/** Returns the variables, `-D` options and inline job template as the properties that they are equivalent to. */
function impliedProperties(plan: RunPlan): [string, Setting][] {
  const prefixes = { driver: 'spark.yarn.appMasterEnv.', executor: 'spark.executorEnv.' };
  const variables = roles.flatMap((role) =>
    [...plan[role].environment].map(([name, setting]): [string, Setting] => [prefixes[role] + name, setting]),
  );
  const options = ['spark.driver.defaultJavaOptions', 'spark.driver.extraJavaOptions'].flatMap((source) =>
    splitOptions(plan.settings.text(source) ?? '').flatMap((word): [string, Setting][] => {
      const [, name, value = ''] = /^-D(spark\.[^=]+)(?:=(.*))?$/s.exec(word) ?? [];
      return name ? [[currentName(name), { value, field: plan.settings.fieldOf(source) }]] : [];
    }),
  );
  const template: [string, Setting][] = plan.nomadTemplate ? [['spark.nomad.job.template', plan.nomadTemplate]] : [];
  return [...variables, ...options, ...template];
}

/** Refuses an application's own Hadoop file where a Hadoop property is locked, since the file could set it. */
export function checkSiteFile(target: NamedTarget, fileName: string): void {
  const hadoopLock = locksOf(target).find(
    (lock) => lock.startsWith('spark.hadoop.') || (lock.endsWith('*') && 'spark.hadoop.'.startsWith(lock.slice(0, -1))),
  );
  if (hadoopLock) throw refusal(target, `${fileName} of spec.sparkConfigMap`, hadoopLock);
}

export function checkLockedConf(plan: RunPlan, spec: ApplicationSpec): void {
  const { target, settings, configurationFiles } = plan;
  if (locksOf(target).length === 0) return;
  checkLocks(target, [...settings.entries(), ...filesAsProperties(plan, spec), ...impliedProperties(plan)]);
  for (const name of configurationFiles.keys()) if (name.endsWith('-site.xml')) checkSiteFile(target, name);
}
