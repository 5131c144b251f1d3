import type { ApplicationSpec } from '../../api/application-spec.ts';
import { quoted, Refusal } from '../../api/refusal.ts';
import type { PlannedProcess, RunPlan } from '../plan/plan.ts';
import { checkLockedConf } from './locked-conf.ts';
import { checkQuota, type Reservations } from './quota.ts';

export function queueOf({ settings }: RunPlan): string {
  return settings.text('spark.yarn.queue') ?? 'default';
}

const withoutRoot = (queue: string): string => queue.replace(/^root\./, '');

function checkQueue(plan: RunPlan): void {
  const allowed = plan.target.spec.policy?.queues;
  const queue = queueOf(plan);
  if (!allowed || allowed.some((name) => withoutRoot(name) === withoutRoot(queue))) return;
  const hint = allowed.length > 0 ? `Choose from ${allowed.join(', ')}.` : 'It allows none.';
  const field = plan.settings.fieldOf('spark.yarn.queue', 'spec.yarn.queue');
  throw new Refusal(
    'PolicyViolation',
    `${field}: target "${plan.target.name}" does not allow the queue ${quoted(queue)}. ${hint}`,
  );
}

/** Checks the merged plan, so that no spelling of a setting gets round a rule. */
export function checkPolicy(plan: RunPlan, spec: ApplicationSpec): void {
  const reservationsOf = ({ cores, memory }: PlannedProcess): Reservations => ({ cores, memory: memory.total });
  if (plan.target.spec.yarn) checkQueue(plan);
  if (plan.client?.pod && !plan.target.spec.policy?.clientPods)
    throw new Refusal(
      'PolicyViolation',
      `spec.client.pod: target "${plan.target.name}" does not allow drivers in pods. Its policy.clientPods would.`,
    );
  checkLockedConf(plan, spec);
  checkQuota(plan, plan.client?.external ? {} : reservationsOf(plan.driver), reservationsOf(plan.executor));
}
