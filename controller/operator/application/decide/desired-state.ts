import type { ApplicationStatus } from '../../../api/application-status.ts';
import { isKilledBySuspension } from '../../../api/application.ts';
import { nonceDigest, nonceStandIn } from '../../../api/mark.ts';
import { annotations, type Metadata } from '../../../api/meta.ts';
import { isOpen } from '../../../api/run.ts';
import { kindOfRun } from '../../../backend/kinds.ts';
import { isHeldInGit } from '../ownership/git.ts';
import { scopeOf, type HashScope } from './spec-hash.ts';
import type { ControlSettings, SpecSummary } from './spec-summary.ts';

/** The parts of an application's spec and metadata that `decide` reads. */
export interface DesiredState extends Omit<ControlSettings, 'restartNonce'> {
  deletedAt: Date | undefined;
  /** True if an annotation allows the application to be deleted without stopping its run. */
  abandoned: boolean;
  /** The id of a run whose driver has stopped, according to the user's annotation. */
  assumedStopped: string | undefined;
  /** The spec's hash in the same `HashScope` as `status.specHash`, so that the two can be compared. */
  specHash: string;
  /** The spec's hash in each scope. */
  hashes: Record<HashScope, string>;
  /** True if the spec has a time to live that is not applied, as git would create the application again. */
  outlivesTimeToLive?: boolean;
  /** The hash of the settings that the run's cluster can change in place. Undefined if there is no run. */
  liveHash: string | undefined;
  restartNonce: string | undefined;
}

/** Status may hold only what a mark had room for of the hash and the nonce. A spec that fits those is no edit. */
function inTermsOfStatus(
  status: ApplicationStatus,
  hash: string,
  written: string | number | undefined,
): Pick<DesiredState, 'specHash' | 'restartNonce'> {
  const nonce = written === undefined || written === '' ? undefined : String(written);
  const hasStandIn = nonce !== undefined && status.restartNonce?.startsWith('#');
  return {
    specHash: status.specHash && hash.startsWith(status.specHash) ? status.specHash : hash,
    restartNonce: hasStandIn && status.restartNonce === nonceStandIn(nonceDigest(nonce)) ? status.restartNonce : nonce,
  };
}

/** A spec that came back from a backup must not undo what a later one has started. */
function asItRan({ specHash: hash = '', restartNonce, run }: ApplicationStatus): Partial<DesiredState> {
  return { specHash: hash, restartNonce, liveHash: run?.liveHash, ...(isOpen(run) ? { suspend: false } : {}) };
}

export function desiredStateOf(application: {
  metadata: Metadata;
  settings: SpecSummary;
  status: ApplicationStatus;
}): DesiredState {
  const { metadata, settings, status } = application;
  const { restartNonce, timeToLiveSeconds, liveHashes, ...control } = settings;
  const outlivesTimeToLive = timeToLiveSeconds !== undefined && isHeldInGit(metadata);
  const isOutdated = status.outdatedGeneration !== undefined && status.outdatedGeneration === metadata.generation;
  return {
    ...control,
    ...inTermsOfStatus(status, settings.hashes[scopeOf(status.specHash)], restartNonce),
    ...(outlivesTimeToLive ? { outlivesTimeToLive } : { timeToLiveSeconds }),
    deletedAt: metadata.deletionTimestamp === undefined ? undefined : new Date(metadata.deletionTimestamp),
    abandoned: metadata.annotations?.[annotations.abandonRun] === 'true',
    expireWhenSuspended: control.expireWhenSuspended ?? isKilledBySuspension(metadata),
    assumedStopped: metadata.annotations?.[annotations.assumeStopped],
    liveHash: status.run && liveHashes[kindOfRun(status.run).name],
    ...(isOutdated ? asItRan(status) : {}),
  };
}
