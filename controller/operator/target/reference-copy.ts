import { z } from 'zod';
import { apiVersion, type Metadata } from '../../api/meta.ts';
import { sparkTargets } from '../../api/target.ts';
import { jsonOf } from '../../clients/http/client.ts';
import type { KubeClient } from '../../clients/kube/client.ts';
import { hasStatus, isAlreadyExists } from '../../clients/kube/errors.ts';
import { secrets } from '../../clients/kube/object.ts';
import {
  dataReader,
  type ReadReference,
  type ReferencedObject,
  type ReferenceName,
} from '../../clients/kube/references.ts';
import type { Logger } from '../../telemetry/logger.ts';
import { messageOf } from '../../text/error-message.ts';

// A tool that prunes a target deletes its ConfigMap and Secrets at once, while the target stays for its runs. An operator
// that starts after that has only this copy. Kubernetes deletes it with the target.

export const copyName = ({ uid }: Pick<Metadata, 'uid'>): string => `outrigger-target-${uid}`;

const copyKey = 'references.json';
const copySchema = z.record(z.string(), z.object({ version: z.string(), entries: z.record(z.string(), z.base64()) }));
type Copy = z.infer<typeof copySchema>;

const keyOfReference = ({ kind, namespace, name }: ReferenceName): string => `${kind}/${namespace}/${name}`;

/** Keeps what each target's references last held, and stores it in a Secret once the target is being deleted. */
export class ReferenceCopies {
  readonly #client: KubeClient;
  readonly #options: { ownNamespace: string; logger: Logger };
  /** By the target's name. */
  readonly #lastRead = new Map<string, { uid: string; objects: Map<string, ReferencedObject>; isStored: boolean }>();

  constructor(client: KubeClient, options: { ownNamespace: string; logger: Logger }) {
    this.#client = client;
    this.#options = options;
  }

  /** Wraps `read` for one target. While that is being deleted, a reference that is gone reads as it last was. */
  readerFor(target: Metadata, read: ReadReference): ReadReference {
    const known = this.#lastRead.get(target.name);
    const last =
      known?.uid === target.uid
        ? known
        : { uid: target.uid, objects: new Map<string, ReferencedObject>(), isStored: false };
    this.#lastRead.set(target.name, last);
    return async (name) => {
      const key = keyOfReference(name);
      const found = await read(name);
      if (found) last.objects.set(key, found);
      if (found || target.deletionTimestamp === undefined) return found;
      return last.objects.get(key) ?? this.#readCopy(target, key);
    };
  }

  /** Never rejects. Without the copy, the runs are followed only until the operator restarts. */
  async store({ name, uid }: Metadata): Promise<void> {
    const last = this.#lastRead.get(name);
    if (last?.uid !== uid || last.isStored || last.objects.size === 0) return;
    const copy: Copy = {};
    for (const [key, { version, entries }] of last.objects) {
      const encoded = [...entries].map(([file, bytes]): [string, string] => [file, bytes.toString('base64')]);
      copy[key] = { version, entries: Object.fromEntries(encoded) };
    }
    const ownerReferences = [{ apiVersion, kind: sparkTargets.kind, name, uid }];
    const metadata = { name: copyName({ uid }), namespace: this.#options.ownNamespace, ownerReferences };
    const secret = { metadata, stringData: { [copyKey]: JSON.stringify(copy) } };
    try {
      await this.#client.create(secrets, secret);
      last.isStored = true;
    } catch (error) {
      last.isStored = isAlreadyExists(error) || hasStatus(error, 403, 413, 422);
      if (!isAlreadyExists(error))
        this.#options.logger.warn("A target's references could not be copied", {
          target: name,
          error: messageOf(error),
        });
    }
  }

  forget(target: string): void {
    this.#lastRead.delete(target);
  }

  async #readCopy(target: Metadata, key: string): Promise<ReferencedObject | undefined> {
    const name = { kind: 'Secret', namespace: this.#options.ownNamespace, name: copyName(target) } as const;
    const body = (await dataReader(this.#client)(name))?.entries.get(copyKey);
    const copied = body && copySchema.safeParse(jsonOf({ body })).data?.[key];
    if (!copied) return undefined;
    const entries = Object.entries(copied.entries).map(([file, text]) => [file, Buffer.from(text, 'base64')] as const);
    return { version: copied.version, entries: new Map(entries) };
  }
}
