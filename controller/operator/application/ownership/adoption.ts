import { randomUUID } from 'node:crypto';
import type { ApplicationStatus } from '../../../api/application-status.ts';
import { formatMark, nonceDigest, nonceStandIn, shortHash, type Mark } from '../../../api/mark.ts';
import { formatTime } from '../../../api/meta.ts';
import type { Outcome, Run } from '../../../api/run.ts';
import type { Reservation } from '../../../backend/backend.ts';
import type { ResultRecord } from '../../target/ownership/results.ts';
import type { MarkedRun } from '../../target/ownership/run-index.ts';
import { finished, keptAcrossSpecs, type StatusUpdate } from '../status/transitions.ts';
import type { Ground, Search } from './lost-runs.ts';

// The status of an application that takes a run or a result from the cluster.

/** The Secrets that an adopted run was given are not known, so its text is withheld. */
const unknownSecrets = 'unknown';

/** Where the spec differs from what ran, status gets stand-ins, and the difference counts as an edit. */
function whatRan(
  { spec, nonce }: Pick<Mark, 'spec' | 'nonce'>,
  { desired, specHash }: Search,
): Pick<ApplicationStatus, 'specHash' | 'restartNonce'> {
  return {
    specHash: shortHash(specHash) === spec ? specHash : specHash.replace(/:.*/, `:${spec}`),
    restartNonce: nonceDigest(desired.restartNonce) === nonce ? desired.restartNonce : nonceStandIn(nonce),
  };
}

/** Whether the spec came back from a backup that is older than the run, and has not been edited since. */
function isSpecOutdated({ application: { metadata, status } }: Search, { ownerUid, mark }: MarkedRun): boolean {
  const { uid, generation = 0 } = metadata;
  const isEdited = status.observedGeneration !== generation && status.observedGeneration > 0;
  return ownerUid === uid && mark.generation > generation && !isEdited;
}

function withAttempt(search: Search, found: MarkedRun, ground: Ground): ApplicationStatus {
  const { status, metadata } = search.application;
  // A schedule's template may have changed since the tick, and that never edits a run.
  const ran =
    ground === 'tick'
      ? { specHash: search.specHash, restartNonce: search.desired.restartNonce }
      : whatRan(found.mark, search);
  const isRetry = ran.specHash === status.specHash && ran.restartNonce === status.restartNonce;
  const before: Partial<ApplicationStatus> = isRetry ? status : {};
  const isCounted = status.run?.id === found.id;
  const time = formatTime(new Date(found.submittedAt));
  return {
    ...keptAcrossSpecs(status),
    ...ran,
    startTime: before.startTime ?? time,
    setbacks: before.setbacks,
    executionAttempts: (before.executionAttempts ?? 0) + 1,
    submissionAttempts: (before.submissionAttempts ?? 0) + (isCounted ? 0 : 1),
    lastSubmissionAttemptTime: time,
    submissionID: randomUUID(),
    runsBegun: Math.max(status.runsBegun ?? 0, found.mark.serial),
    outdatedGeneration: isSpecOutdated(search, found) ? metadata.generation : undefined,
  };
}

/** The run as status would have had it once it was sent. `stored` is the one that status has. */
export function adoptedRun(
  found: MarkedRun,
  recovered: Reservation,
  { target, stored }: { target: Run['target']; stored: Run | undefined },
): Run {
  const sent = { phase: 'Sent', sends: 1, adopted: true } as const;
  if (stored?.id === found.id) return { ...stored, ...sent };
  const secretVersions = found.mark.hasSecrets ? unknownSecrets : undefined;
  return { ...recovered, ...sent, target, mark: formatMark(found.mark), secretVersions };
}

export function adopted(
  search: Search,
  { run: found, ground }: { run: MarkedRun; ground: Ground },
  run: Run,
): StatusUpdate {
  return {
    status: { ...withAttempt(search, found, ground), run, applicationState: { state: 'SUBMITTED' } },
    cause: { reason: 'Queued', message: `Run ${run.id} was found on target "${run.target.name}".` },
  };
}

/** For a run that has ended, and of which the cluster cannot tell how. */
export function adoptedWithoutOutcome(
  search: Search,
  { run: found, ground }: { run: MarkedRun; ground: Ground },
  now: Date,
): ApplicationStatus {
  const status = withAttempt(search, found, ground);
  const message = `Run ${found.id} was sent for this application, and how it ended is not known. It may have done none, some or all of its work.`;
  const outcome: Outcome = { result: 'Failed', message, failure: { reason: 'OutcomeUnknown' }, time: formatTime(now) };
  const attempt = { id: found.id, startTime: status.lastSubmissionAttemptTime, endTime: outcome.time };
  return {
    ...status,
    run: undefined,
    outcome,
    setbacks: { since: outcome.time, failures: 1, refusals: 0, streak: 1 },
    history: [...(status.history ?? []).slice(-4), { ...attempt, reason: 'OutcomeUnknown' }],
  };
}

export function finishedAsRecorded(search: Search, record: ResultRecord): StatusUpdate {
  const { reason } = record;
  const time = formatTime(new Date(record.time * 1000));
  const message = `It finished at ${time}, by the record on target "${search.known.sender.target}", and was not run again.`;
  const outcome: Outcome =
    reason === 'Completed' ? { result: 'Succeeded', time } : { result: 'Failed', time, message, failure: { reason } };
  const before = {
    ...keptAcrossSpecs(search.application.status),
    run: undefined,
    executionAttempts: 1,
    history: [{ endTime: time, reason }],
  };
  const { status } = finished(before, outcome, search.desired);
  return { status: { ...status, ...whatRan(record, search) }, cause: { reason, message } };
}
