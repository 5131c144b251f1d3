import { LRUCache } from 'lru-cache';
import { applicationSpecSchema } from '../../../api/application-spec.ts';
import { Refusal } from '../../../api/refusal.ts';
import { readReferences, secretsIn, type ReferencedData } from '../../../backend/references.ts';
import { UnmetReference, type ReadReference } from '../../../clients/kube/references.ts';
import { redactInSteps, redactPatterns } from '../../../telemetry/redaction.ts';
import type { HeldSpec, ReconcileScope } from '../scope.ts';

const withheld = '[Withheld: a Secret of this run may have changed, so its old values cannot be masked.]';

const mebibyte = 2 ** 20;

const sizeOf = (texts: string[]): number => texts.reduce((sum, { length }) => sum + length + 32, 128);

/** What a run was given. `uses` is undefined if the values are known to be lost. */
interface Given {
  secretVersions: string;
  uses: string[] | undefined;
}

type Scope = Pick<ReconcileScope, 'key' | 'application' | 'withSpec'>;

/** Masks the Secret values of each open run in its texts. Runs that use the same Secret share its values. */
export class Redactors {
  readonly #read: ReadReference;
  /** By application. */
  readonly #runs = new LRUCache<string, Given>({
    maxSize: 8 * mebibyte,
    sizeCalculation: ({ uses = [] }) => sizeOf(uses),
  });
  /** By use, as in `ReferencedData`. */
  readonly #values = new LRUCache<string, string[]>({ maxSize: 24 * mebibyte, sizeCalculation: sizeOf });

  constructor(read: ReadReference) {
    this.#read = read;
  }

  remember(key: string, { secrets, secretVersions }: ReferencedData): void {
    if (!secretVersions) return;
    for (const [use, values] of secrets) if (!this.#values.get(use)) this.#values.set(use, values);
    this.#runs.set(key, { secretVersions, uses: [...secrets.keys()] });
  }

  forget(key: string): void {
    this.#runs.delete(key);
  }

  /**
   * Reads the run's Secrets again if they are no longer kept, as after a restart. If they have changed since the run
   * began, the text is withheld, as the old values cannot be masked.
   */
  async redact(scope: Scope, text: string): Promise<string> {
    const { metadata, status } = scope.application;
    const secretVersions = status.run?.secretVersions;
    if (secretVersions === undefined || text === '') return redactPatterns(text);
    const given = this.#runs.get(scope.key);
    if (given?.secretVersions === secretVersions) {
      const kept = given.uses?.map((use) => this.#values.get(use));
      if (!kept) return withheld;
      if (kept.every((values) => values !== undefined)) return redactInSteps(text, kept.flat());
    }
    return scope.withSpec(async (spec) => {
      const referenced = await this.#readReferences(spec, metadata.namespace);
      if (referenced?.secretVersions !== secretVersions) {
        this.#runs.set(scope.key, { secretVersions, uses: undefined });
        return withheld;
      }
      this.remember(scope.key, referenced);
      return redactInSteps(text, secretsIn(referenced));
    });
  }

  async #readReferences({ written }: HeldSpec, namespace: string): Promise<ReferencedData | undefined> {
    const spec = applicationSpecSchema.safeParse(written).data;
    try {
      return spec && (await readReferences(spec, namespace, this.#read));
    } catch (error) {
      if (error instanceof UnmetReference || error instanceof Refusal) return undefined;
      throw error;
    }
  }
}
