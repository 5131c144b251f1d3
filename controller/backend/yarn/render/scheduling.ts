import { invalid, quoted } from '../../../api/refusal.ts';
import type { HadoopConfiguration } from '../../../clients/hadoop/configuration.ts';
import type { QueueDefaults } from '../../../clients/hadoop/queues.ts';
import type { RunPlan } from '../../../spark/plan/plan.ts';
import { queueOf } from '../../../spark/policy/policy.ts';

/**
 * YARN's own default of two would run a failed driver again, and hide the first error behind the second. A Connect
 * server always gets one, as a second would listen elsewhere than status says.
 */
export function attemptsOf({ settings, isConnectServer }: RunPlan): number {
  return isConnectServer ? 1 : (settings.integer('spark.yarn.maxAppAttempts', 1) ?? 1);
}

/** A priority is always sent: without one, YARN would use -1 and put the run behind every other. */
export function priorityOf({ settings }: RunPlan, defaults: QueueDefaults): number {
  return settings.integer('spark.yarn.priority') ?? defaults.priority ?? 0;
}

export function tagsOf({ settings }: RunPlan, own: string[], hadoop: HadoopConfiguration): string[] {
  const tags = [...new Set(settings.list('spark.yarn.tags'))];
  const field = settings.fieldOf('spark.yarn.tags');
  const room = Number(hadoop.get('yarn.resourcemanager.application.max-tags') ?? 10) - own.length;
  // With these a run could pass for another application's.
  const reserved = tags.find((tag) => tag.toLowerCase().startsWith('outrigger-'));
  if (reserved) throw invalid(field, `tags such as ${quoted(reserved)} are Outrigger's own. Choose another.`);
  if (tags.length > room)
    throw invalid(field, `there is room for ${room} tags beside Outrigger's ${own.length}. Remove some.`);
  return [...own, ...tags];
}

/** The view and modify ACLs. `operator` is on both, as a NodeManager ignores impersonation for a log. */
export function accessLists({ settings }: RunPlan, user: string, operator: string): [string, string][] {
  const names = (suffix: string, kind: string): string[] =>
    [`spark.admin.acls${suffix}`, `spark.${kind}.acls${suffix}`].flatMap((name) => settings.list(name));
  const list = (kind: string): string => {
    const users = [user, operator, ...names('', kind)];
    const groups = names('.groups', kind);
    return [...users, ...groups].includes('*') ? '*' : `${[...new Set(users)].join(',')} ${groups.join(',')}`;
  };
  return [
    ['VIEW_APP', list('ui.view')],
    ['MODIFY_APP', list('modify')],
  ];
}

/** The fields of a submission that say where the run is scheduled and how often YARN tries it. */
export function schedulingOf(plan: RunPlan, defaults: QueueDefaults): object {
  const { settings } = plan;
  const validity = settings.text('spark.yarn.am.attemptFailuresValidityInterval');
  // A bare number is milliseconds here.
  const validityInterval = /^\d+$/.test(validity ?? '')
    ? Number(validity)
    : validity && (settings.seconds('spark.yarn.am.attemptFailuresValidityInterval') ?? 0) * 1000;
  const rolled = settings.text('spark.yarn.rolledLog.includePattern');
  return {
    'application-type': settings.text('spark.yarn.applicationType') ?? 'SPARK',
    queue: queueOf(plan),
    priority: priorityOf(plan, defaults),
    'max-app-attempts': attemptsOf(plan),
    'attempt-failures-validity-interval': validityInterval,
    'app-node-label-expression': defaults.nodeLabel,
    'am-container-node-label-expression': settings.text('spark.yarn.am.nodeLabelExpression') ?? defaults.nodeLabel,
    'log-aggregation-context': rolled && {
      'rolled-log-include-pattern': rolled,
      'rolled-log-exclude-pattern': settings.text('spark.yarn.rolledLog.excludePattern'),
    },
  };
}
