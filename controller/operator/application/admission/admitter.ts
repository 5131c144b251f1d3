import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import { sparkApplications } from '../../../api/application.ts';
import type { Run } from '../../../api/run.ts';
import { sparkTargets } from '../../../api/target.ts';
import type { KubeClient } from '../../../clients/kube/client.ts';
import { StaleError } from '../../../clients/kube/errors.ts';
import { keyOf, type KubeObject } from '../../../clients/kube/object.ts';
import { statusBriefSchema } from '../cache/status-brief.ts';
import { slotTargetOf, type ApplicationStore } from '../cache/store.ts';

const admitterSchema = z.object({ admitter: z.string().optional() }).catch({});

export interface AdmitterOptions {
  client: Pick<KubeClient, 'get' | 'patch' | 'pages'>;
  applications: ApplicationStore;
  /** The namespaces that are watched. An undefined entry means all. */
  scopes: (string | undefined)[];
}

/**
 * Makes one process the admitter of a capped target, so that its own count of slots is right. A new admitter writes its
 * name and then reads every run. An old one records a run and then reads the name. So either the old one learns that it
 * may not send that run, or the new one counts it.
 */
export class Admitter {
  readonly #options: AdmitterOptions;
  /** By target UID. Each takeover has a name of its own. */
  readonly #terms = new Map<string, { name: string; takeover: Promise<void>; isComplete: boolean }>();
  #lastListing: Promise<unknown> = Promise.resolve();
  #nextListing: { targets: Set<string>; done: Promise<void> } | undefined;

  constructor(options: AdmitterOptions) {
    this.#options = options;
  }

  /** Whether this process took the target over, as far as it knows. */
  has(targetUid: string): boolean {
    return this.#terms.get(targetUid)?.isComplete ?? false;
  }

  /** Resolves once the cache has every run that an earlier admitter may send. */
  async takeOver(target: Run['target']): Promise<void> {
    const known = this.#terms.get(target.uid);
    if (known) return known.takeover;
    const name = randomUUID();
    const term = { name, isComplete: false, takeover: this.#takeOver(target, name) };
    this.#terms.set(target.uid, term);
    try {
      await term.takeover;
      term.isComplete = true;
    } catch (error) {
      this.#terms.delete(target.uid);
      throw error;
    }
  }

  /** Call this after recording a run and before counting. Throws a StaleError if another process has taken over. */
  async verify(target: Run['target']): Promise<void> {
    await this.takeOver(target);
    const term = this.#terms.get(target.uid);
    const stored = await this.#options.client.get(sparkTargets, target);
    if (term && admitterSchema.parse(stored?.['status']).admitter === term.name) return;
    if (this.#terms.get(target.uid) === term) this.#terms.delete(target.uid);
    throw new StaleError(`Another operator has admitted runs to ${target.name}`);
  }

  async #takeOver({ name: target, uid }: Run['target'], name: string): Promise<void> {
    const { client } = this.#options;
    const change = [
      { op: 'test', path: '/metadata/uid', value: uid },
      { op: 'add', path: '/status/admitter', value: name },
    ] as const;
    await client.patch(sparkTargets, { name: target }, [...change], 'status');
    this.#nextListing ??= this.#queueListing();
    this.#nextListing.targets.add(target);
    await this.#nextListing.done;
  }

  /** The takeovers that come during one listing share the next, which begins after all their writes. */
  #queueListing(): { targets: Set<string>; done: Promise<void> } {
    const { client, scopes } = this.#options;
    const targets = new Set<string>();
    const done = this.#lastListing.then(async () => {
      this.#nextListing = undefined;
      for (const namespace of scopes)
        for await (const { items } of client.pages(sparkApplications, { namespace }))
          for (const item of items) this.#catchUp(item, targets);
    });
    this.#lastListing = done.catch(() => undefined);
    return { targets, done };
  }

  #catchUp(listed: KubeObject, targets: Set<string>): void {
    const { applications } = this.#options;
    const target = slotTargetOf({ status: statusBriefSchema.parse(listed['status']) });
    if (target === undefined || !targets.has(target)) return;
    // An object that the cache lacks may be one that it has seen deleted, so it is not put in.
    if (applications.get(keyOf(listed.metadata))?.metadata.uid !== listed.metadata.uid)
      throw new StaleError('The cache of applications is behind');
    applications.refresh(listed);
  }
}
