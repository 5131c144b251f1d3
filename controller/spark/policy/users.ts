import { invalid, quoted, Refusal } from '../../api/refusal.ts';
import type { TargetSpec, UserRule } from '../../api/target.ts';
import type { RunPlan } from '../plan/plan.ts';
import type { Setting } from '../properties/settings.ts';

/** Hadoop's default rule: `etl/host@REALM` is the user `etl`. */
export const shortName = (principal: string): string => principal.replace(/[/@].*/s, '');

/** Returns the operator's own Hadoop user on a YARN target. */
export function ownUser({ yarn }: TargetSpec): string {
  return yarn?.user ?? shortName(yarn?.kerberos?.principal ?? '');
}

/** Returns every Hadoop user that a run of this target can belong to. */
export function possibleUsers(spec: TargetSpec): Set<string> {
  const listed = (spec.policy?.users ?? []).flatMap((rule) => [rule.default ?? [], rule.proxyUsers ?? []].flat());
  return new Set([ownUser(spec), ...listed]);
}

/** Returns the users that runs belong to when they ask for none. */
export function defaultUsers(spec: TargetSpec): Set<string> {
  const rules = spec.policy?.users ?? [];
  // Namespaces that a selector admits are not known here, and may be any that the rules name, or none of them.
  const { names = ['*'] } = spec.namespaces;
  const namespaces = names.includes('*') ? ['*', ...rules.flatMap((rule) => rule.namespaces)] : names;
  return new Set(namespaces.map((namespace) => ruleFor(spec, namespace)?.default ?? ownUser(spec)));
}

function ruleFor(spec: TargetSpec, namespace: string): UserRule | undefined {
  return spec.policy?.users?.find(({ namespaces }) => namespaces.includes(namespace) || namespaces.includes('*'));
}

/** Returns the Hadoop users that a namespace may run as. The first is its default. */
export function usersOf(spec: TargetSpec, namespace: string): [string, ...string[]] {
  const rule = ruleFor(spec, namespace);
  return [rule?.default ?? ownUser(spec), ...(rule?.proxyUsers ?? [])];
}

function askedUser({ proxyUser, settings }: RunPlan): Setting | undefined {
  const principal = settings.text('spark.kerberos.principal');
  const field = settings.fieldOf('spark.kerberos.principal');
  if (proxyUser && principal)
    throw invalid('spec.proxyUser', `Spark takes a proxy user or a principal, not both. Remove it or ${field}.`);
  // The driver logs in as its principal, and must then be the owner of the run's files.
  if (principal) return { value: shortName(principal), field };
  return proxyUser ? { value: proxyUser, field: 'spec.proxyUser' } : undefined;
}

/** Returns the Hadoop user that a run belongs to. Throws a Refusal if its namespace may not run as that user. */
export function userOf(plan: RunPlan): string {
  const { target, namespace } = plan;
  const allowed = usersOf(target.spec, namespace);
  const asked = askedUser(plan);
  if (!asked || allowed.includes(asked.value)) return asked?.value ?? allowed[0];
  const problem = `target "${target.name}" does not let namespace "${namespace}" run as ${quoted(asked.value)}`;
  throw new Refusal('PolicyViolation', `${asked.field}: ${problem}. Its policy.users allows ${allowed.join(', ')}.`);
}
