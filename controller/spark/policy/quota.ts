import { Refusal } from '../../api/refusal.ts';
import type { RunPlan } from '../plan/plan.ts';
import { parseMebibytes } from '../properties/units.ts';

/** The resources that a driver or one executor reserves: memory in MiB, and on Nomad `cpu` in MHz. */
export type Reservations = Partial<Record<'cores' | 'memory' | 'cpu', number>>;

/** The most executors that a run can come to have. Undefined under dynamic allocation without a limit. */
export function mostExecutors({ executorCount, settings }: RunPlan): number | undefined {
  const most = settings.integer('spark.dynamicAllocation.maxExecutors');
  if (executorCount !== undefined || most === undefined) return executorCount;
  return Math.max(
    most,
    ...['spark.dynamicAllocation.initialExecutors', 'spark.executor.instances'].map(
      (name) => settings.integer(name) ?? 0,
    ),
  );
}

const units = { cores: ' cores', memory: 'm of memory', cpu: ' MHz' };

/** Refuses a run that at its largest is over the target's `maxResources`. */
export function checkQuota(plan: RunPlan, driver: Reservations, executor: Reservations): void {
  const { target, settings, executorCount } = plan;
  const quota = target.spec.policy?.maxResources;
  if (!quota || Object.keys(quota).length === 0) return;
  const field =
    executorCount === undefined
      ? settings.fieldOf('spark.dynamicAllocation.maxExecutors', 'spec.dynamicAllocation.maxExecutors')
      : settings.fieldOf('spark.executor.instances', 'spec.executor.instances');
  const refusal = (problem: string, hint: string): Refusal =>
    new Refusal('PolicyViolation', `${field}: ${problem} the policy.maxResources of target "${target.name}". ${hint}`);
  const count = mostExecutors(plan);
  if (count === undefined) throw refusal('without it there is no bound to hold against', 'Set it.');
  if (count > (quota.executors ?? Infinity))
    throw refusal(`${count} executors are over`, `Lower it to ${quota.executors} or less.`);
  const limits = { ...quota, memory: quota.memory === undefined ? undefined : parseMebibytes(String(quota.memory)) };
  for (const kind of ['cores', 'memory', 'cpu'] as const) {
    const forDriver = driver[kind] ?? 0;
    const perExecutor = executor[kind] ?? 0;
    if (forDriver + count * perExecutor <= (limits[kind] ?? Infinity)) continue;
    const sum = `${forDriver} for the driver and ${count} times ${perExecutor} are ${forDriver + count * perExecutor}${units[kind]}, which is over`;
    throw refusal(sum, `Ask for fewer or smaller executors, within ${limits[kind]}${units[kind]}.`);
  }
}
