import type { ApplicationStatus } from '../../../api/application-status.ts';
import type { Application } from '../../../api/application.ts';
import { applicationKey } from '../../../api/mark.ts';
import { annotations } from '../../../api/meta.ts';
import type { KnownRuns } from '../../target/ownership/ownership.ts';
import type { MarkedRun } from '../../target/ownership/run-index.ts';
import type { Hold } from '../status/transitions.ts';
import { scheduleKeyOf } from './marking.ts';

export const knowsRun = ({ run, history = [] }: ApplicationStatus, id: string): boolean =>
  run?.id === id || history.some((attempt) => attempt.id === id);

/** Under `Forbid` and `Replace`, the runs of earlier ticks that the schedule could not see when it made this one. */
function unseenTicks({ metadata }: Application, known: KnownRuns): MarkedRun[] {
  if (metadata.annotations?.[annotations.concurrencyPolicy] === undefined) return [];
  return known.named(scheduleKeyOf(known.sender.target, metadata)).filter(({ id }) => {
    const claimed = known.claimOf(id)?.run;
    return !claimed || (claimed.adopted === true && claimed.phase === 'Sent');
  });
}

/** The live runs that must not overlap with the application's, and that it does not hold. */
export function twinsOf(application: Application, known: KnownRuns): MarkedRun[] {
  const namesakes = known.named(applicationKey(known.sender.target, application.metadata));
  return [...namesakes, ...unseenTicks(application, known)].filter(
    ({ id, state }) => state === 'live' && !knowsRun(application.status, id),
  );
}

/**
 * A twin that reached the cluster before the application's own run. Two Kubernetes clusters that send at the same moment
 * both find no twin, and each sees both runs in its next listing.
 */
export function earlierTwinOf(application: Application, known: KnownRuns): MarkedRun | undefined {
  const { metadata, status } = application;
  const own = status.run?.adopted ? undefined : known.get(status.run?.id);
  if (own?.state !== 'live') return undefined;
  const isEarlier = ({ id, submittedAt }: MarkedRun): boolean =>
    submittedAt === own.submittedAt ? id < own.id : submittedAt < own.submittedAt;
  return twinsOf(application, known).find(
    (twin) => isEarlier(twin) && twin.ownerUid !== metadata.uid && !known.isDeleted(twin),
  );
}

function waysOn({ metadata }: Application, twin: MarkedRun, canBeAdopted: boolean): string {
  const adopt = `"outrigger adopt ${metadata.name} -n ${metadata.namespace}", or the annotation ${annotations.adoptRun}=${twin.id}`;
  const otherwise = 'A new run starts once it has ended or you have stopped it on the cluster.';
  return canBeAdopted ? `To take it over, use ${adopt}. ${otherwise}` : otherwise;
}

export function alreadyRunning(application: Application, twin: MarkedRun, known: KnownRuns): Hold {
  const isNamesake = twin.mark.application === applicationKey(known.sender.target, application.metadata);
  const whose = isNamesake ? 'under this name' : 'for another tick of this schedule';
  const isDeleted = known.isDeleted(twin);
  const canBeAdopted = isNamesake && !isDeleted && !twin.mark.isClient;
  const advice = isDeleted
    ? 'Its application was deleted, so it is being stopped.'
    : waysOn(application, twin, canBeAdopted);
  return {
    reason: 'AlreadyRunning',
    obstacle: { twin: twin.id, canBeAdopted },
    message: `Run ${twin.id} is live on target "${known.sender.target}" ${whose}. ${advice}`,
  };
}
