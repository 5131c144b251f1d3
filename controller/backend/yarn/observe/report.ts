import { endStates, type ApplicationReport } from '../../../clients/hadoop/resource-manager.ts';
import type { LiveRun, RunDetails } from '../../backend.ts';

export function hasEnded({ state }: ApplicationReport): boolean {
  return endStates.includes(state);
}

/** FINISHED alone says only that the driver unregistered. A kill that comes after that undoes no work. */
export function hasSucceeded({ state, finalStatus }: ApplicationReport): boolean {
  return state === 'FINISHED' && finalStatus === 'SUCCEEDED';
}

/** The exit code of the driver's container. YARN gives it only if the driver did not unregister. */
export function containerExitOf({ diagnostics }: ApplicationReport): number | undefined {
  const code = [...diagnostics.matchAll(/exited with +exitCode: (-?\d+)/g)].at(-1)?.[1];
  return code === undefined ? undefined : Number(code);
}

const nodeLost = -100;
const preempted = -102;
/** A restarted NodeManager reports this code if it finds neither the process nor its exit code. */
const exitCodeLost = 154;

/**
 * Whether the report leaves the result open. A driver that finished its work and could not unregister ends like this,
 * and so does one that called `System.exit(0)`.
 */
export function isExitInconclusive(report: ApplicationReport): boolean {
  if (report.state === 'FINISHED') return !['SUCCEEDED', 'FAILED', 'KILLED'].includes(report.finalStatus);
  const code = containerExitOf(report);
  return report.state === 'FAILED' && (code === 0 || code === exitCodeLost);
}

/**
 * Whether the ResourceManager's call to start the driver failed in a way that leaves open whether it started. It
 * repeats a call whose answer was lost, and the node then refuses to start the same container twice.
 */
export function isLaunchInDoubt({ state, diagnostics }: ApplicationReport): boolean {
  const couldNeverWork = /This token is expired|UnknownHostException/.test(diagnostics);
  return state === 'FAILED' && diagnostics.includes('due to Error launching') && !couldNeverWork;
}

/** Whether YARN failed the application because it stopped hearing from the driver or its node. */
export function wasLostTrackOf(report: ApplicationReport): boolean {
  const hasTimedOut = /ApplicationMaster for attempt \S+ timed out/.test(report.diagnostics);
  return report.state === 'FAILED' && (hasTimedOut || containerExitOf(report) === nodeLost);
}

/** Whether the driver or its node reported the end. If the ResourceManager decided it, the node hears later. */
export function isEndFromNode(report: ApplicationReport): boolean {
  const code = containerExitOf(report);
  const isNodesCode = code !== undefined && code !== nodeLost && code !== preempted;
  return report.state === 'FINISHED' || (report.state === 'FAILED' && isNodesCode);
}

export function detailsOf(
  { id, queue, trackingUrl, amContainerLogs }: ApplicationReport,
  nodeAnswered = false,
): RunDetails {
  const [, driverNode, driverContainer] =
    /^(https?:\/\/[^/]+)\/node\/containerlogs\/(container_\w+)/.exec(amContainerLogs) ?? [];
  return {
    sparkApplicationId: id,
    queue: queue.slice(0, 255) || undefined,
    webUIAddress: trackingUrl.startsWith('http') ? trackingUrl : undefined,
    logAddress: amContainerLogs || undefined,
    yarn:
      driverNode && driverContainer
        ? { driverNode, driverContainer, ...(nodeAnswered && { nodeAnswered }) }
        : undefined,
  };
}

/** What the Capacity Scheduler says of the node that it tried last, and the Fair Scheduler of a reservation there. */
const lastNodeRemark =
  /(Skipp\w+ (assigning to|scheduling for this) Node|Scheduling of container failed|Last Node which).*| and the request (is|cannot be) reserved/s;

/** Why the run is queued, without the time, usage figures and last node, which would rewrite its status at each poll. */
function queueReason({ diagnostics }: ApplicationReport): string | undefined {
  return (
    diagnostics
      .replace(/^\[[^\]]*\]\s*/, '')
      .replace(/Details ?:.*/s, '')
      .trimEnd()
      .replace(lastNodeRemark, '')
      .trim() || undefined
  );
}

/** What is known of a live run besides its application report. */
export interface LiveContext {
  nodeAnswered?: boolean;
  /** Whether the ResourceManager has just restarted and taken this run from its store. */
  isRecovered?: boolean;
}

export function liveRunOf(report: ApplicationReport, { nodeAnswered, isRecovered }: LiveContext = {}): LiveRun {
  const common = { kind: 'live', user: report.user, details: detailsOf(report, nodeAnswered) } as const;
  // Until the driver and its node have reported back, a running job looks like a queued one.
  if (isRecovered && common.details.yarn && (report.state !== 'RUNNING' || report.runningContainers < 1)) {
    const waitingFor = 'The ResourceManager has restarted, and waits for the driver to report to it.';
    return { ...common, stage: 'queued', isProvisional: true, waitingFor, executors: 0 };
  }
  if (report.state !== 'RUNNING') return { ...common, stage: 'queued', waitingFor: queueReason(report), executors: 0 };
  return { ...common, stage: 'running', executors: Math.max(report.runningContainers - 1, 0) };
}
