import type { Run } from '../../../api/run.ts';
import type { ContainerState } from '../../../clients/hadoop/node-manager.ts';
import type { ApplicationReport } from '../../../clients/hadoop/resource-manager.ts';
import type { Diagnosis, DriverLogs, EndedRun, ForgottenRun, Observation, RunDetails } from '../../backend.ts';
import { absenceConfirmedAfter, driverResultTimeout } from '../../wait-timer.ts';
import { diagnose } from './diagnosis.ts';
import { finalStatusIn } from './final-status.ts';
import {
  containerExitOf,
  detailsOf,
  hasSucceeded,
  isEndFromNode,
  isExitInconclusive,
  isLaunchInDoubt,
  wasLostTrackOf,
} from './report.ts';
import type { Retention } from './retention.ts';

/** What was learnt at the driver's node. */
export interface DriverEvidence {
  container: ContainerState;
  /** Whether the node has ever answered us. If not, there may be no route to it. */
  nodeAnswered: boolean;
  /** `missing` means that no source has the logs, and `unavailable` that a source may have them later. */
  logs: DriverLogs | 'missing' | 'unavailable';
}

/** All that was seen of a run that the ResourceManager does not show as live. */
export interface Evidence {
  /** Undefined if an active ResourceManager, asked for the run by its id, does not know it. */
  report: ApplicationReport | undefined;
  /** This is read only for an unknown run whose submission was never answered. */
  retention?: Retention | undefined;
  /** Undefined if no driver is known to have had a container. */
  driver?: DriverEvidence | undefined;
  /** Milliseconds for which the ResourceManager has given this answer. */
  waited: number;
}

const noLogs: DriverLogs = { stdout: '', stderr: '' };

const logsOf = (driver: DriverEvidence | undefined): DriverLogs =>
  typeof driver?.logs === 'object' ? driver.logs : noLogs;

const mayStillRun = (driver: DriverEvidence | undefined): true | undefined =>
  (driver && driver.container !== 'ended') || undefined;

/** Holds back an unknown outcome while the driver may yet end, or its log may yet become readable. */
function afterWaiting({ driver, waited }: Evidence, otherwise: EndedRun | ForgottenRun, why: string): Observation {
  if (waited >= driverResultTimeout) return otherwise;
  if (driver?.container === 'running')
    return {
      kind: 'undecided',
      awaiting: `${why} Its node says that the driver still runs, and its end is awaited.`,
      otherwise,
    };
  if (driver?.logs === 'unavailable')
    return {
      kind: 'undecided',
      awaiting: `${why} The driver's log tells the result, and cannot be read yet.`,
      otherwise,
    };
  return otherwise;
}

/** An unanswered submission is sent again only if the ResourceManager would still know it, had it arrived. */
function judgeUnanswered({ id }: Run, retention: Retention | undefined): Observation {
  const forgotten = (what: string): Observation => ({
    kind: 'forgotten',
    why: `The answer to the submission was lost, and since then the ResourceManager ${what}.`,
  });
  if (!id.startsWith(`application_${retention?.epoch}_`)) return forgotten('has restarted');
  // Neither count is exact, hence the wide margin.
  const hasRoom = retention?.usage !== undefined && retention.usage.ended < retention.usage.limit / 2;
  return retention?.keepsOlder || hasRoom ? { kind: 'unsent' } : forgotten('may have dropped old applications');
}

function judgeAbsence(run: Run, evidence: Evidence): Observation {
  const { driver, waited, retention } = evidence;
  if (waited < absenceConfirmedAfter)
    return { kind: 'undecided', awaiting: `The ResourceManager does not know run ${run.id}, and will be asked again.` };
  if (run.phase === 'Sending') return judgeUnanswered(run, retention);
  if (finalStatusIn(logsOf(driver).stderr)?.hasSucceeded)
    return { kind: 'ended', diagnosis: undefined, time: undefined, details: {} };
  const why = 'The ResourceManager took the run and no longer knows it.';
  return afterWaiting(evidence, { kind: 'forgotten', why, details: { mayStillRun: mayStillRun(driver) } }, why);
}

function unknownOutcome(report: ApplicationReport, driver: DriverEvidence | undefined): Diagnosis {
  const exitCode = containerExitOf(report);
  const log =
    typeof driver?.logs === 'object' ? 'has no final status, which Spark logs at level INFO' : 'could not be read';
  return {
    reason: 'OutcomeUnknown',
    message: `The driver ended without telling YARN its result, and its log ${log}. It may have done none, some or all of its work.`,
    exitCode,
    logTail: logsOf(driver).stderr || undefined,
  };
}

/** A launch has failed only if the node knows neither the container nor a log of it. */
function diagnoseLaunch(report: ApplicationReport, driver: DriverEvidence | undefined): Diagnosis {
  const refusal = diagnose(report, noLogs);
  if (!driver || (driver.container === 'ended' && typeof driver.logs !== 'object')) return refusal;
  return {
    reason: 'OutcomeUnknown',
    message:
      'YARN could not confirm the start of the driver, which may have begun all the same. It may have done none, some or all of its work.',
    evidence: refusal.evidence,
    logTail: logsOf(driver).stderr || undefined,
  };
}

function judgeEnd(report: ApplicationReport, evidence: Evidence): Observation {
  const { driver } = evidence;
  const { memorySeconds, vcoreSeconds, finishedTime } = report;
  const details: RunDetails = { ...detailsOf(report, driver?.nodeAnswered), usage: { memorySeconds, vcoreSeconds } };
  const ended = (diagnosis: Diagnosis | undefined): EndedRun => ({
    kind: 'ended',
    diagnosis,
    time: finishedTime > 0 ? new Date(finishedTime) : undefined,
    details: diagnosis && !isEndFromNode(report) ? { ...details, mayStillRun: mayStillRun(driver) } : details,
  });
  const logs = logsOf(driver);
  const finalStatus = finalStatusIn(logs.stderr);
  const hasUnregistered = report.state === 'FINISHED' && !isExitInconclusive(report);
  if (hasSucceeded(report) || (!hasUnregistered && finalStatus?.hasSucceeded)) return ended(undefined);
  if (isLaunchInDoubt(report))
    return afterWaiting(
      evidence,
      ended(diagnoseLaunch(report, driver)),
      'YARN could not confirm the start of the driver.',
    );
  // Only a running driver is waited for: YARN has already waited for a node that it has given up.
  if (wasLostTrackOf(report) && driver?.container === 'running')
    return afterWaiting(evidence, ended(diagnose(report, logs)), 'YARN has lost track of the driver.');
  if (!isExitInconclusive(report) || finalStatus) return ended(diagnose(report, logs));
  return afterWaiting(
    evidence,
    ended(unknownOutcome(report, driver)),
    'The driver ended without telling YARN its result.',
  );
}

/**
 * Turns evidence into an outcome on YARN. Success needs the driver to unregister or log its final status, failure needs
 * a cause, and absence must be repeated. Ambiguous evidence is waited out, and then unknown.
 */
export function judge(run: Run, evidence: Evidence): Observation {
  return evidence.report ? judgeEnd(evidence.report, evidence) : judgeAbsence(run, evidence);
}
