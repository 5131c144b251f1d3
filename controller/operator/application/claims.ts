import { sparkApplications } from '../../api/application.ts';
import { applicationKey } from '../../api/mark.ts';
import { awaitsDriver, sharedFolderOf } from '../../api/run.ts';
import type { RunIdentity } from '../../backend/ownership.ts';
import type { KubeClient } from '../../clients/kube/client.ts';
import { isDeleting, keyOf, type KubeObject } from '../../clients/kube/object.ts';
import type { Claim, Claims, StoredRuns } from '../target/claims.ts';
import type { Shard } from '../target/shard.ts';
import { statusBriefSchema, type StatusBrief } from './cache/status-brief.ts';
import { compound, openRunOf, type ApplicationStore } from './cache/store.ts';
import type { ApplicationSummary } from './cache/summary.ts';
import { controlSchema } from './decide/spec-summary.ts';

function needOfTarget({ metadata, spec }: KubeObject, { run }: StatusBrief): StoredRuns['needsTarget'] {
  if (!run || run.phase === 'Ended') return awaitsDriver(run) ? 'untilItEnds' : 'no';
  const { suspend, restartPolicy } = controlSchema.parse(spec);
  const isBeingStopped = run.stopReason !== undefined || suspend === true || isDeleting(metadata);
  const neverEnds = restartPolicy?.type === 'Always' || run.connect !== undefined;
  return neverEnds && run.phase === 'Sent' && !isBeingStopped ? 'endless' : 'untilItEnds';
}

function storedRunsOf(object: KubeObject, target: string): StoredRuns {
  const status = statusBriefSchema.parse(object['status']);
  const { run, history = [], runsBegun = 0 } = status;
  const open = run?.phase === 'Ended' ? undefined : run;
  const isHere = run?.target.name === target;
  return {
    key: keyOf(object.metadata),
    uid: object.metadata.uid,
    runsBegun,
    inUse: open && isHere ? [open.id, sharedFolderOf(open) ?? []].flat() : [],
    closed: [...history, ...(run ? [run] : [])].flatMap(({ id }) => (id === undefined || id === open?.id ? [] : id)),
    isDeleting: isDeleting(object.metadata),
    needsTarget: isHere ? needOfTarget(object, status) : 'no',
  };
}

function claimsOf(applications: ApplicationSummary[]): Claim[] {
  return applications.flatMap((application) => {
    const run = openRunOf(application);
    return run ? { key: keyOf(application.metadata), run } : [];
  });
}

/** Answers a target's questions about the runs that applications claim. */
export class ApplicationClaims implements Claims {
  readonly #store: ApplicationStore;
  readonly #client: Pick<KubeClient, 'pages'>;
  readonly #shard: Pick<Shard, 'scopes'>;

  constructor(store: ApplicationStore, client: Pick<KubeClient, 'pages'>, shard: Pick<Shard, 'scopes'>) {
    this.#store = store;
    this.#shard = shard;
    this.#client = client;
  }

  onTarget(target: string): Claim[] {
    return claimsOf(this.#store.by('openRunTarget', target));
  }

  countOn(target: string): number {
    return this.#store.countBy('openRunTarget', target);
  }

  of(target: string, id: string): Claim | undefined {
    return claimsOf(this.#store.by('openRun', compound(target, id)))[0];
  }

  hasCounted({ ownerUid, mark }: RunIdentity): boolean {
    return this.#store.by('uid', ownerUid).some(({ status }) => (status.runsBegun ?? 0) >= (mark?.serial ?? 0));
  }

  namesakesOf(target: string, runs: RunIdentity[]): string[] {
    if (runs.length === 0) return [];
    const namespaces = new Set(runs.map(({ namespace }) => namespace));
    const marks = new Set(runs.map(({ mark }) => mark?.application));
    return this.#store
      .values()
      .filter(({ metadata }) => namespaces.has(metadata.namespace) && marks.has(applicationKey(target, metadata)))
      .map(({ metadata }) => keyOf(metadata));
  }

  watchesNamespace(namespace: string): boolean {
    return this.#shard.scopes.some((scope) => (scope ?? namespace) === namespace);
  }

  async readFromApiServer(target: string, namespace?: string): Promise<StoredRuns[]> {
    const stored: StoredRuns[] = [];
    for (const scope of namespace === undefined ? this.#shard.scopes : [namespace]) {
      for await (const { items } of this.#client.pages(sparkApplications, { namespace: scope }))
        stored.push(...items.map((item) => storedRunsOf(item, target)));
    }
    return stored;
  }
}
