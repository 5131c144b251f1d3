import type { Allocation, TaskEvent } from '../../../clients/nomad/schemas.ts';

// These functions read what an allocation's state and events say of one of its tasks.

const eventsOf = ({ TaskStates }: Allocation, task: string): TaskEvent[] => TaskStates[task]?.Events ?? [];

export const isLive = ({ ClientStatus }: Allocation): boolean =>
  ['pending', 'running', 'unknown'].includes(ClientStatus);

/** Once its node is back, a lost allocation is reported as complete, sometimes with exit code 0. */
export const wasLost = ({ ClientStatus, DesiredDescription }: Allocation): boolean =>
  ClientStatus === 'lost' || /\blost\b/.test(DesiredDescription);

/**
 * Nomad's message if the node lost hold of the task, whose process may live on: the supervisor or the container engine
 * died, or the client could not reattach. The exit code that Nomad reports then is made up.
 */
export function supervisionFault(allocation: Allocation, task: string): string | undefined {
  const events = eventsOf(allocation, task);
  // Docker adds a message to every ordinary failure too.
  const fault = events.find(
    ({ Type, ExitCode, Details }) =>
      Type === 'Failed Restoring Task' || (Type === 'Terminated' && ExitCode <= 0 && Details['exit_message']),
  );
  return fault && (fault.Details['exit_message'] || fault.DisplayMessage);
}

export function hasEnded(allocation: Allocation, task: string): boolean {
  const isDead = !isLive(allocation) || allocation.TaskStates[task]?.State === 'dead';
  return isDead || supervisionFault(allocation, task) !== undefined;
}

/** Whether the node itself has seen the task's process end. */
export function isEndFromNode(allocation: Allocation, task: string): boolean {
  const isDead =
    allocation.TaskStates[task]?.State === 'dead' || ['complete', 'failed'].includes(allocation.ClientStatus);
  return isDead && supervisionFault(allocation, task) === undefined;
}

export const hasStarted = ({ TaskStates }: Allocation, task: string): boolean =>
  Date.parse(TaskStates[task]?.StartedAt ?? '') > 0;

export const wasStartedAgain = (allocation: Allocation, task: string): boolean =>
  eventsOf(allocation, task).filter(({ Type }) => Type === 'Started').length > 1;

const isNodeStopping = ({ TaskStates }: Allocation): boolean =>
  Object.values(TaskStates).some(({ Events }) => Events.some(({ Type }) => Type === 'Killing'));

/** Whether the allocation is to be stopped, and its node has shown no sign of knowing that. */
export const isStopUnacknowledged = (allocation: Allocation): boolean =>
  allocation.DesiredStatus !== 'run' && allocation.ClientStatus !== 'pending' && !isNodeStopping(allocation);

/** Such an allocation stays pending for four more seconds, while the node waits to close logs that were never opened. */
export const isStoppedBeforeStart = (allocation: Allocation): boolean =>
  isNodeStopping(allocation) && !Object.keys(allocation.TaskStates).some((task) => hasStarted(allocation, task));

/** A `Killing` event after the exit does not count, since Nomad also "kills" a task that has already ended. */
export function wasKilled(allocation: Allocation, task: string): boolean {
  const types = eventsOf(allocation, task).map(({ Type }) => Type);
  return types.includes('Killing') && types.indexOf('Killing') < types.lastIndexOf('Terminated');
}

/** The task's exit event, or undefined if Nomad caused the exit: a killed task may well exit with 0. */
export function ownExit(allocation: Allocation, task: string): TaskEvent | undefined {
  if (wasLost(allocation) || wasKilled(allocation, task)) return undefined;
  return eventsOf(allocation, task).findLast(({ Type }) => Type === 'Terminated');
}
