import { keySecret } from '../../api/connect-token.ts';
import { Refusal } from '../../api/refusal.ts';
import { targetSpecSchema } from '../../api/target.ts';
import { kindOfTarget } from '../../backend/kinds.ts';
import type { KubeObject } from '../../clients/kube/object.ts';
import type { ReadReference, ReferenceName } from '../../clients/kube/references.ts';
import type { Store } from '../../clients/kube/store.ts';
import { copyName } from './reference-copy.ts';

function holdsCredential(target: KubeObject, secret: ReferenceName, ownNamespace: string): boolean {
  if (secret.namespace === ownNamespace && secret.name === copyName(target.metadata)) return true;
  const spec = targetSpecSchema.safeParse(target['spec']).data;
  return (spec ? kindOfTarget({ spec }).credentialsOf(spec) : []).some(
    (reference) => reference?.name === secret.name && (reference.namespace ?? ownNamespace) === secret.namespace,
  );
}

/** Wraps `read` so that an application cannot get a target's credentials by naming a Secret in its own namespace. */
export function withoutTargetCredentials(read: ReadReference, targets: Store, ownNamespace: string): ReadReference {
  return async (name) => {
    const owner =
      name.kind === 'Secret' && targets.values().find((target) => holdsCredential(target, name, ownNamespace));
    if (!owner) return read(name);
    throw new Refusal(
      'PolicyViolation',
      `Secret "${name.name}" holds the credentials of SparkTarget "${owner.metadata.name}", which no application gets. Use a Secret of its own.`,
    );
  };
}

/** Wraps `read` so that no application in the operator's namespace gets the key, which opens every endpoint. */
export function withoutConnectKey(read: ReadReference, ownNamespace: string): ReadReference {
  return async (name) => {
    if (name.kind !== 'Secret' || name.name !== keySecret.name || name.namespace !== ownNamespace) return read(name);
    throw new Refusal('PolicyViolation', `Secret "${name.name}" opens every SparkConnect, so no application gets it.`);
  };
}
