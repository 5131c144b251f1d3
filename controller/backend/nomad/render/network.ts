import { invalid, quoted } from '../../../api/refusal.ts';
import type { TaskRole, Template } from './template.ts';

/** How a task's ports are reached. */
export interface TaskNetwork {
  /** Whether the task has a network namespace of its own, to which the node forwards its ports. */
  isOwn: boolean;
  /** What the docker driver's configuration needs for that. */
  docker: { network_mode?: string; ports?: unknown[] };
}

/** `ports` are the labels of the ports that the task listens on. */
export function networkOf({ groups, tasks, field }: Template, role: TaskRole, ports: string[]): TaskNetwork {
  const { Name = '', Networks = [] } = groups[role === 'driver' ? 'driver' : 'executor'] ?? {};
  const groupMode = Networks[0]?.Mode || 'host';
  const { network_mode: dockerMode, ports: given = [] } = tasks[role]?.Config ?? {};
  if ([groupMode, dockerMode].includes('none'))
    throw invalid(field, `group ${quoted(Name)} has the network "none", and Spark needs one.`);
  // A container joins its group's namespace only if it names no network itself.
  if (groupMode !== 'host') return { isOwn: dockerMode !== 'host', docker: {} };
  if ((dockerMode ?? 'host') === 'host') return { isOwn: false, docker: { network_mode: 'host' } };
  return { isOwn: true, docker: { ports: [...new Set([given, ports].flat())] } };
}
