import type { NomadRun } from '../../../api/nomad.ts';
import { ClusterError } from '../../../clients/http/errors.ts';
import type { NomadApi } from '../../../clients/nomad/api.ts';
import type { ClusterCheck } from '../../backend.ts';
import type { NomadCluster } from '../cluster.ts';
import { variablePaths } from '../names.ts';

// A token cannot reliably read its own ACL rights, so each right is tested on an id that no run has.

/** Testing the rights costs Nomad's servers a few writes, so a result is reused for this many milliseconds. */
const recheckInterval = { withAllRights: 60_000, withMissingRights: 5000 };

const neededToSubmit = ['submit-job', 'write on Variables'];

/** Nomad checks the ACL first, so any answer but a denial shows that the token has the right. */
async function isDenied(call: () => Promise<unknown>): Promise<boolean> {
  try {
    await call();
    return false;
  } catch (error) {
    if (!(error instanceof ClusterError) || error.unsent || error.status === undefined) throw error;
    return error.status === 403;
  }
}

/** Nomad leaves out of a list what the token may not see, and answers 200. So a Variable is written and looked for. */
async function missingVariableRights(api: NomadApi, path: string): Promise<string[]> {
  const write = (): Promise<boolean> => api.createVariable(path, { present: 'true' });
  let isHidden = false;
  const mayNotWrite = await isDenied(async () => {
    await write();
    // Another operator's test may have removed the Variable, so it counts as hidden only if it still exists.
    isHidden = !(await api.variables(path)).some(({ Path }) => Path === path) && !(await write());
  });
  const lacks = { write: mayNotWrite, list: isHidden, destroy: await isDenied(() => api.deleteVariable(path)) };
  return Object.entries(lacks).flatMap(([right, isLacking]) => (isLacking ? [`${right} on Variables`] : []));
}

async function missingJobRights(api: NomadApi, id: string, allocation: string | undefined): Promise<string[]> {
  const trials: Record<string, () => Promise<unknown>> = {
    'list-jobs': () => api.jobs(id),
    'read-job': () => api.allocationsOf(id),
    'submit-job': () => api.stop(id),
    'dispatch-job': () => api.dispatch(id, '0', {}),
  };
  const lacked: string[] = [];
  for (const [right, trial] of Object.entries(trials)) if (await isDenied(trial)) lacked.push(right);
  // Nomad checks `read-fs` only for an allocation that exists, and that allocation's node may be down.
  if (allocation && (await isDenied(() => api.hasFile(allocation, '/')).catch(() => false))) lacked.push('read-fs');
  return lacked;
}

type RightsResult = Pick<ClusterCheck, 'missingRights' | 'problems'>;

/** Finds the rights that a target's token lacks, in each namespace that the target may run in. */
export class RightsCheck {
  readonly #cluster: NomadCluster;
  #last: { at: number; result: RightsResult } | undefined;
  /** The allocation of a recently observed run in each namespace, on which `read-fs` is tested. */
  readonly #allocations = new Map<string, string>();

  constructor(cluster: NomadCluster) {
    this.#cluster = cluster;
  }

  noteRun({ namespace, region, allocation }: NomadRun): void {
    if (allocation && region === this.#cluster.defaultScope.region) this.#allocations.set(namespace, allocation);
  }

  async check(): Promise<RightsResult> {
    const { clock, namespaces, defaultScope, trialId } = this.#cluster;
    const at = clock.now().getTime();
    const pause = this.#last?.result.missingRights.length
      ? recheckInterval.withMissingRights
      : recheckInterval.withAllRights;
    if (this.#last && at - this.#last.at < pause) return this.#last.result;
    const result: RightsResult = { missingRights: [], problems: [] };
    for (const namespace of namespaces) {
      const api = this.#cluster.api({ ...defaultScope, namespace });
      const lacked = [
        ...(await missingJobRights(api, trialId, this.#allocations.get(namespace))),
        ...(await missingVariableRights(api, variablePaths(trialId, '').driver)),
      ];
      const message = `The token lacks ${lacked.join(', ')} in namespace "${namespace}".`;
      if (lacked.length > 0) result.missingRights.push(message);
      if (namespace === defaultScope.namespace && lacked.some((right) => neededToSubmit.includes(right)))
        result.problems.push({ step: 'submit', message });
    }
    this.#last = { at, result };
    return result;
  }
}
