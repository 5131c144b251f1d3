import type { Details, LiveRun } from '../backend.ts';
import { endStates, type Report } from './resource-manager.ts';

export function hasEnded({ state }: Report): boolean {
  return endStates.includes(state);
}

/** FINISHED alone says only that the driver signed off. A kill that comes after it has done so undoes no work. */
export function hasSucceeded({ state, finalStatus }: Report): boolean {
  return state === 'FINISHED' && finalStatus === 'SUCCEEDED';
}

export function detailsOf({ id, trackingUrl, amContainerLogs }: Report): Details {
  const [, driverNode, driverContainer] =
    /^(https?:\/\/[^/]+)\/node\/containerlogs\/(container_\w+)/.exec(amContainerLogs) ?? [];
  return {
    sparkApplicationId: id,
    webUIAddress: trackingUrl.startsWith('http') ? trackingUrl : undefined,
    logAddress: amContainerLogs || undefined,
    yarn: driverNode && driverContainer ? { driverNode, driverContainer } : undefined,
  };
}

/** Without the time and the usage figures that YARN adds, which would rewrite every queued run's status at each poll. */
function queueReason({ diagnostics }: Report): string | undefined {
  return (
    diagnostics
      .replace(/^\[[^\]]*\]\s*/, '')
      .replace(/\s*Details ?:.*/s, '')
      .trim() || undefined
  );
}

export function liveRunOf(report: Report): LiveRun {
  const common = { kind: 'live', user: report.user, details: detailsOf(report) } as const;
  if (report.state !== 'RUNNING') return { ...common, stage: 'queued', waitingFor: queueReason(report), executors: 0 };
  return { ...common, stage: 'running', executors: Math.max(report.runningContainers - 1, 0) };
}
