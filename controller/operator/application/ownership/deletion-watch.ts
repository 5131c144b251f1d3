import { z } from 'zod';
import { runSchema } from '../../../api/run.ts';
import type { Deletions } from '../../target/ownership/deletions.ts';
import type { TargetRegistry } from '../../target/registry.ts';
import type { ApplicationStore } from '../cache/store.ts';

const withRun = z.object({ run: runSchema });

/** Notes each application that is seen to be deleted, unless its run is another Kubernetes cluster's to keep. */
export function noteDeletions(
  applications: ApplicationStore,
  targets: Pick<TargetRegistry, 'forRun'>,
  deletions: Deletions,
): void {
  applications.onDeletion((object) => {
    const run = withRun.safeParse(object['status']).data?.run;
    if (!run) return;
    const access = targets.forRun(run);
    if (access.kind !== 'blocked' || access.cause.reason !== 'OwnedElsewhere') deletions.note(object.metadata.uid, run);
  });
}
