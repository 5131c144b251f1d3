import { applicationKey, scheduleKey } from '../../api/mark.ts';
import { formatTime, type Metadata } from '../../api/meta.ts';
import type { Cause } from '../../api/reasons.ts';
import type { KnownRuns } from '../target/ownership/ownership.ts';
import type { TargetRegistry } from '../target/registry.ts';
import { dueStartNamed, type DueStart } from './decide.ts';

export type ScheduleTargets = Pick<TargetRegistry, 'forName' | 'renewedElsewhereAt'>;

/** What a schedule's target knows of it. */
export interface ClusterView {
  strays: DueStart[];
  isHeldBack: boolean;
  obstacle: Cause<'OwnedElsewhere'> | undefined;
  /** The ticks up to this time were the business of the Kubernetes cluster that holds the `ownerId`. */
  tickedUntil?: string | undefined;
}

/** An operator that renews its lease has started the ticks that are older than this. */
const tickDelay = 60_000;

/** Without an `ownerId`, a run from another Kubernetes cluster may still have its application there. */
function straysOf(known: KnownRuns, { namespace, name }: Metadata): DueStart[] {
  const { target, owner, kubernetes } = known.sender;
  return known
    .named(scheduleKey(target, { namespace, name }))
    .filter((run) => run.state === 'live' && !run.mark.isClient && !known.claimOf(run.id) && !known.isDeleted(run))
    .filter(({ mark }) => mark.owner === owner && (owner !== '' || mark.kubernetes === kubernetes))
    .flatMap(({ mark }) => {
      const start = dueStartNamed(name, mark.tick);
      return start && applicationKey(target, { namespace, name: start.runName }) === mark.application ? start : [];
    });
}

/** A target that is missing or unreachable holds no tick back: the tick's application waits for it, and says so. */
export function viewOnCluster(targets: ScheduleTargets, schedule: Metadata, target: string | undefined): ClusterView {
  const access = targets.forName(target);
  if (access.kind === 'ready')
    return { strays: straysOf(access.poller.ownership, schedule), isHeldBack: false, obstacle: undefined };
  if (access.kind === 'pending' || access.cause.reason !== 'OwnedElsewhere')
    return { strays: [], isHeldBack: access.kind === 'pending', obstacle: undefined };
  const renewedAt = targets.renewedElsewhereAt(target);
  return {
    strays: [],
    isHeldBack: true,
    obstacle: { reason: 'OwnedElsewhere', message: access.cause.message },
    // Whole minutes spare most writes of status.
    tickedUntil: renewedAt ? formatTime(new Date(renewedAt - (renewedAt % tickDelay) - tickDelay)) : undefined,
  };
}
