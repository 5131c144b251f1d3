import { setTimeout as sleep } from 'node:timers/promises';
import type { OwnKubernetes } from '../support/kubernetes/own-cluster.ts';
import type { SeededRandom } from './seeded-random.ts';

interface Git {
  /** Applies all that git holds. */
  sync: () => Promise<unknown>;
  /** Commits more applications, and applies them. */
  commit: () => Promise<unknown>;
  namespace: string;
}

/** Takes a Kubernetes cluster's objects away, one fault at a time, and lets git bring them back. */
export class LostObjects {
  readonly counts: Record<string, number> = {};
  /** The applications that came back as new objects that name no run. The rules let those that had finished run again. */
  readonly madeAnew = new Set<string>();
  readonly #cluster: OwnKubernetes;
  readonly #git: Git;
  readonly #random: SeededRandom;

  constructor(cluster: OwnKubernetes, git: Git, random: SeededRandom) {
    this.#cluster = cluster;
    this.#git = git;
    this.#random = random;
  }

  /** Each fault comes once in a round, in the midst of new submissions. */
  async strike(rounds: number) {
    const faults = {
      'operators killed': () => this.#cluster.operator.crash(),
      'targets that vanished': () => this.#vanish('sparktargets', { withStatus: false, isSeen: true }),
      'targets that returned with status': () => this.#vanish('sparktargets', { withStatus: true, isSeen: true }),
      'applications that vanished': () => this.#vanish('sparkapplications', { withStatus: false, isSeen: false }),
      'applications that returned with status': () =>
        this.#vanish('sparkapplications', { withStatus: true, isSeen: false }),
      'restores of etcd': () => this.#restore(),
    };
    for (let round = 0; round < rounds; round++) {
      for (let left = Object.keys(faults); left.length > 0;) {
        const name = this.#random.among(left);
        left = left.filter((other) => other !== name);
        await this.#git.commit();
        await sleep(this.#random.upTo(3000));
        await faults[name]();
        this.counts[name] = (this.counts[name] ?? 0) + 1;
        await this.#cluster.startOperator();
        await this.#git.sync();
      }
    }
  }

  async #list(kind: string) {
    return (await this.#cluster.get(`${kind} -n ${this.#git.namespace}`)).items;
  }

  /** An application whose deletion the operator sees is a deleted one, so it is stopped for that. */
  async #vanish(kind: string, { withStatus, isSeen }: { withStatus: boolean; isSeen: boolean }) {
    const cluster = this.#cluster;
    const { namespace } = this.#git;
    if (!isSeen) await cluster.operator.crash();
    const all = await this.#list(kind);
    const chosen = new Set(
      Array.from({ length: isSeen ? 1 : 4 }, () => this.#random.among(all.slice(-12).concat(all.slice(0, 4)))),
    );
    for (const { metadata, status, ...object } of chosen) {
      const what = `${kind}/${metadata.name} -n ${namespace}`;
      await cluster.kubectl(`delete ${what} --wait=false`);
      await cluster.kubectl(`patch ${what} --type=merge -p {"metadata":{"finalizers":null}}`).catch(() => {});
      // Just after a restore of etcd, an application that has run may have no status yet, or one from before its run.
      if (!withStatus || !status?.run) this.madeAnew.add(metadata.name);
      if (!withStatus) continue;
      const { name, labels } = metadata;
      const copy = { ...object, metadata: { name, namespace: metadata.namespace, labels } };
      await cluster.apply([copy]);
      await cluster.kubectl('apply --server-side --force-conflicts --validate=false --subresource=status -f -', {
        ...copy,
        status,
      });
    }
    if (isSeen) await sleep(this.#random.upTo(3000));
  }

  /** The snapshot has applications that no operator has seen, and lacks some that have run. */
  async #restore() {
    const cluster = this.#cluster;
    cluster.operator.signal('SIGSTOP');
    await this.#git.commit();
    cluster.snapshot();
    const kept = new Set((await this.#list('sparkapplications')).map(({ metadata }) => metadata.name));
    cluster.operator.signal('SIGCONT');
    await this.#git.commit();
    await sleep(2000 + this.#random.upTo(8000));
    for (const { metadata } of await this.#list('sparkapplications'))
      if (!kept.has(metadata.name)) this.madeAnew.add(metadata.name);
    await cluster.restore();
  }
}
