import { parseMark } from '../../../api/mark.ts';
import type { ApplicationReport } from '../../../clients/hadoop/resource-manager.ts';
import type { RunIdentity } from '../../ownership.ts';
import type { YarnCluster } from '../cluster.ts';
import { isClientRun, readTags } from '../names.ts';
import { hasEnded } from '../observe/report.ts';

/** Undefined if we cannot have submitted the run. Anyone can set any tag, so only its user tells. */
export function identityOf(cluster: YarnCluster, report: ApplicationReport): RunIdentity | undefined {
  const { namespace, owner, mark, run } = readTags(report.applicationTags);
  // A driver in client mode submits as its caller, and is stopped without impersonating anyone.
  const clientId = run !== undefined && isClientRun(run) ? run : undefined;
  if (!namespace || !owner || !(clientId ?? cluster.possibleUsers.has(report.user))) return undefined;
  const ended = report.state === 'KILLED' ? 'stopped' : 'ended';
  return {
    id: clientId ?? report.id,
    namespace,
    ownerUid: owner,
    mark: parseMark(mark),
    state: hasEnded(report) ? ended : 'live',
    isSameUser: cluster.usersOf(namespace).includes(report.user),
    submittedAt: report.startedTime,
  };
}
