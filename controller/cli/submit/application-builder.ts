import { randomBytes } from 'node:crypto';
import { readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { applicationSpecSchema, type ApplicationSpec } from '../../api/application-spec.ts';
import { applicationSchema, sparkApplications, type Application } from '../../api/application.ts';
import { apiVersion, type ResourceType } from '../../api/meta.ts';
import { hasStatus, isAlreadyExists } from '../../clients/kube/errors.ts';
import { configMaps, secrets } from '../../clients/kube/object.ts';
import type { ReadReference } from '../../clients/kube/references.ts';
import type { Job } from '../../spark/flags/command-line.ts';
import { isKeyFile } from '../../spark/flags/credentials.ts';
import { resourceNameOf, specOf } from '../../spark/flags/job-spec.ts';
import { mask } from '../../telemetry/redaction.ts';
import { describeIssues } from '../../text/schema-issues.ts';
import type { Caller } from '../credentials/kubernetes.ts';
import { WorkspaceKeys, type LocalFile } from '../files/local-files.ts';
import { printNote } from '../output.ts';

/** A ConfigMap holds 1 MiB, and so does a job on Nomad, with its launchers and settings. */
const maxFilesBytes = 900 * 1024;

/** A run's secrets may have 64 KiB on Nomad, and a file much larger than this is no key. */
const maxKeyBytes = 16 * 1024;

type Part = 'files' | 'keys' | 'credentials' | 'conf';
const typeOf = (part: Part): ResourceType => (part === 'keys' || part === 'credentials' ? secrets : configMaps);

/** Returns a file's size in bytes. Throws if the path does not exist or is not a file. */
export function sizeOf(file: string): number {
  const stats = statSync(file, { throwIfNoEntry: false });
  if (!stats?.isFile()) throw new Error(`${file} ${stats ? 'is not a file' : 'does not exist'}.`);
  return stats.size;
}

/** What an application gets beside its job. */
export interface Extras {
  labels?: Record<string, string>;
  spec?: object;
}

/** Builds and creates a SparkApplication, with the ConfigMaps and Secrets that it will own. */
export class ApplicationBuilder {
  readonly name: string;
  readonly #prefix: string;
  readonly #extras: Extras;
  readonly #keys = new WorkspaceKeys();
  readonly #parts: Record<Part, Map<string, Buffer>> = {
    files: new Map(),
    keys: new Map(),
    credentials: new Map(),
    conf: new Map(),
  };

  constructor(job: Job, name: string | undefined, extras: Extras = {}) {
    this.#extras = extras;
    this.#prefix = `${(name ?? resourceNameOf(job)).slice(0, 200).replace(/[-.]+$/, '')}-${randomBytes(5).toString('hex')}`;
    this.name = name ?? this.#prefix;
  }

  hasRoomFor(file: string): boolean {
    return [...this.#parts.files.values()].reduce((sum, { length }) => sum + length, sizeOf(file)) <= maxFilesBytes;
  }

  /** Adds a local file, and returns its path in the workspace. */
  add({ path: file, use }: LocalFile): string {
    if (!this.hasRoomFor(file))
      throw new Error(`${file} is too large: the files that go with a run may have 900 KiB in all.`);
    const key = this.#keys.keyOf(file);
    const content = readFileSync(file);
    const isKey = content.length <= maxKeyBytes && isKeyFile(path.basename(file), content);
    this.#parts[use === 'secret' || isKey ? 'keys' : 'files'].set(key, content);
    return key;
  }

  addConfiguration(file: string): void {
    this.#parts.conf.set(path.basename(file), readFileSync(file));
  }

  /** The local paths in `job` must already be replaced, by `placeLocalFiles`. */
  specFor(job: Job, isForYarn: boolean, extraFields: object): ApplicationSpec {
    const { spec, credentials, dropped } = specOf(job, { secretName: this.#nameOf('credentials'), isForYarn });
    for (const note of dropped) printNote(note);
    for (const [key, value] of credentials) this.#parts.credentials.set(key, Buffer.from(value));
    const named = (part: Part): { name: string } | undefined =>
      this.#parts[part].size > 0 ? { name: this.#nameOf(part) } : undefined;
    const workspace = [{ configMap: named('files') }, { secret: named('keys') }].filter(
      (source) => source.configMap ?? source.secret,
    );
    const whole = {
      ...this.#extras.spec,
      ...extraFields,
      ...spec,
      workspace: workspace.length > 0 ? workspace : undefined,
      sparkConfigMap: named('conf')?.name,
    };
    const parsed = applicationSpecSchema.safeParse(JSON.parse(JSON.stringify(whole)));
    if (!parsed.success) throw new Error(describeIssues(parsed.error, ['spec']));
    return parsed.data;
  }

  readonly read: ReadReference = ({ name }) => {
    const part = this.#nonEmptyParts().find((candidate) => this.#nameOf(candidate) === name);
    return Promise.resolve(part && { entries: this.#parts[part], version: name });
  };

  /** Returns the objects that `create` would create, with the Secrets' values masked. */
  preview(namespace: string, spec: ApplicationSpec): object[] {
    const data = this.#nonEmptyParts().map((part) => {
      const { kind } = typeOf(part);
      const masked = { stringData: Object.fromEntries([...this.#parts[part].keys()].map((key) => [key, mask])) };
      return {
        apiVersion: 'v1',
        kind,
        metadata: { name: this.#nameOf(part), namespace },
        ...(kind === 'Secret' ? masked : this.#contentOf(part)),
      };
    });
    return [...data, { apiVersion, kind: sparkApplications.kind, metadata: { name: this.name, namespace }, spec }];
  }

  /** Creates the ConfigMaps and Secrets first, so the run need not wait for them, and sets their owner afterwards. */
  async create({ client, namespace }: Caller, spec: ApplicationSpec): Promise<Application> {
    const application = { metadata: { name: this.name, namespace, labels: this.#extras.labels }, spec };
    const parts = this.#nonEmptyParts().map((part) => ({
      type: typeOf(part),
      metadata: { name: this.#nameOf(part), namespace },
      content: this.#contentOf(part),
    }));
    const rollBack = async (error: unknown): Promise<never> => {
      await Promise.allSettled(parts.map(({ type, metadata }) => client.delete(type, metadata)));
      throw isAlreadyExists(error)
        ? new Error(`SparkApplication "${this.name}" exists already, so nothing was submitted.`)
        : error;
    };
    for (const { type, metadata, content } of parts)
      await client
        .create(type, { metadata, ...content })
        .catch((error: unknown) => isAlreadyExists(error) || rollBack(error));
    const created = await client.create(sparkApplications, application).catch(async (error: unknown) => {
      // A name with our random suffix is taken only by our own request, whose answer was lost.
      const own =
        isAlreadyExists(error) &&
        this.name === this.#prefix &&
        (await client.get(sparkApplications, application.metadata));
      if (own) return own;
      if (hasStatus(error, 400, 401, 403, 404, 409, 413, 422, 429)) return rollBack(error);
      printNote(
        `The request may have arrived. Before you submit again, see: kubectl get sparkapp ${this.name} --namespace ${namespace}`,
      );
      throw error;
    });
    const ownerReferences = [{ apiVersion, kind: sparkApplications.kind, name: this.name, uid: created.metadata.uid }];
    for (const { type, metadata } of parts)
      await client
        .merge(type, metadata, { metadata: { ownerReferences } })
        .catch(() => printNote(`${type.kind} ${metadata.name} could not be given its owner, and will outlive it.`));
    return applicationSchema.parse(created);
  }

  #contentOf(part: Part): object {
    const encoded = Object.fromEntries(
      [...this.#parts[part]].map(([key, content]) => [key, content.toString('base64')]),
    );
    return typeOf(part) === secrets ? { data: encoded } : { binaryData: encoded };
  }

  #nonEmptyParts(): Part[] {
    return (['files', 'keys', 'credentials', 'conf'] as const).filter((part) => this.#parts[part].size > 0);
  }

  #nameOf(part: Part): string {
    return `${this.#prefix}-${part}`;
  }
}
