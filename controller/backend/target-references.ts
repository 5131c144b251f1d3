import { createHash } from 'node:crypto';
import type { TargetReference, Tls } from '../api/target-reference.ts';
import type { TlsSettings } from '../clients/http/pools.ts';
import { notFound, UnmetReference, type ReadReference, type ReferenceName } from '../clients/kube/references.ts';

/** Reads a target's references, and keeps a digest of the versions that it read. */
export class TargetReferences {
  readonly digest = createHash('sha256');
  readonly #read: ReadReference;
  readonly #defaultNamespace: string;

  constructor(read: ReadReference, defaultNamespace: string) {
    this.#read = read;
    this.#defaultNamespace = defaultNamespace;
  }

  async entries(
    kind: ReferenceName['kind'],
    reference: TargetReference,
    field: string,
  ): Promise<ReadonlyMap<string, Buffer>> {
    const name = { kind, name: reference.name, namespace: reference.namespace ?? this.#defaultNamespace };
    const data = await this.#read(name);
    if (!data) throw notFound(name, field);
    this.digest.update(data.version);
    return data.entries;
  }

  async secretKey(reference: TargetReference, key: string, field: string): Promise<Buffer> {
    const value = (await this.entries('Secret', reference, field)).get(key);
    if (!value)
      throw new UnmetReference('ReferenceNotFound', `${field}: Secret "${reference.name}" has no key "${key}".`);
    return value;
  }

  async tls({ secret, serverName: servername }: Tls = {}, field: string): Promise<TlsSettings> {
    const files = secret && (await this.entries('Secret', secret, field));
    return { ca: files?.get('ca.crt'), cert: files?.get('tls.crt'), key: files?.get('tls.key'), servername };
  }
}
