import type { ApplicationSpec } from '../../api/application-spec.ts';
import { Refusal } from '../../api/refusal.ts';
import { withClientMode } from '../../backend/client/backend.ts';
import { kindOfTarget, kinds } from '../../backend/kinds.ts';
import { withoutSecrets } from '../../backend/prepare.ts';
import { readReferences, secretsIn } from '../../backend/references.ts';
import { ConfigurationError } from '../../clients/http/errors.ts';
import { UnmetReference } from '../../clients/kube/references.ts';
import {
  backendKinds,
  backendOf,
  type BackendKind,
  type Inputs,
  type NamedTarget,
  type RunPlan,
} from '../../spark/plan/plan.ts';
import { resolve } from '../../spark/plan/resolve.ts';
import { redactorFor } from '../../telemetry/redaction.ts';
import { bareTarget, onPermissiveTarget } from './permissive-target.ts';
import type { ReferenceResolver } from './reference-resolver.ts';

const uid = '00000000-0000-0000-0000-000000000000';

/** What the plan's backend warns of, as far as it can be built from the user's files. */
async function backendWarnings(plan: RunPlan, resolver: ReferenceResolver | undefined): Promise<string[]> {
  const { target, namespace } = plan;
  try {
    const backend = await kindOfTarget(target).dryRun(plan, {
      identity: { name: target.name, uid },
      readConfigMap: resolver && ((reference) => resolver.targetData({ kind: 'ConfigMap', ...reference })?.entries),
    });
    if (!backend) return [];
    return (await withClientMode(backend, undefined).prepare(plan, { namespace, name: 'any', uid })).warnings;
  } catch (error) {
    if (!(error instanceof ConfigurationError)) throw error;
    throw new Error(`SparkTarget "${target.name}": ${error.message}`, { cause: error });
  }
}

/** The kinds of cluster that a spec may be meant for, as far as its own fields tell. */
function likelyKinds(spec: ApplicationSpec): readonly BackendKind[] {
  const named = backendKinds.filter(
    (kind) => spec[kind] !== undefined || (kind === 'nomad' && spec.image !== undefined),
  );
  return named.length > 0 ? named : backendKinds;
}

interface OfflineApplication {
  spec: ApplicationSpec;
  namespace: string;
  inputs: Inputs;
}

/** Returns the warnings. */
async function checkOn(
  target: NamedTarget,
  application: OfflineApplication,
  resolver?: ReferenceResolver,
): Promise<string[]> {
  const resolved = resolve({ name: 'any', ...application, target });
  const plan = resolver ? resolved : onPermissiveTarget(resolved);
  return [...plan.warnings, ...(await backendWarnings(plan, resolver))];
}

/** Without its target, a spec is refused, or warned of, only for what holds on each cluster that it may be meant for. */
async function checkOnAnyTarget(application: OfflineApplication): Promise<string[]> {
  const refusals = new Map<BackendKind, Refusal>();
  const warnings: string[][] = [];
  for (const kind of likelyKinds(application.spec)) {
    try {
      warnings.push(await checkOn(bareTarget(application.spec, kind), application));
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      refusals.set(kind, error);
    }
  }
  const [first] = refusals.values();
  if (first && warnings.length === 0) throw first;
  return [
    ...[...refusals].map(([kind, { message }]) => `${message} This holds only on ${kinds[kind].title}.`),
    ...(warnings[0] ?? []).filter((text) => warnings.every((ofKind) => ofKind.includes(text))),
  ];
}

/**
 * Throws a Refusal for a spec that can never run, by all that the operator checks before it calls a cluster. An object
 * that `resolver` lacks is assumed to exist and be valid. Returns its warnings, among them the refusals that depend on
 * the kind of a target that is not at hand.
 */
export async function checkOffline(
  spec: ApplicationSpec,
  namespace: string,
  resolver?: ReferenceResolver,
): Promise<string[]> {
  const readReferencesOf = (part: ApplicationSpec): ReturnType<typeof readReferences> =>
    readReferences(part, namespace, (name) => Promise.resolve(resolver?.localData(name)));
  const allReferenced = await readReferencesOf(spec).catch((error: unknown) =>
    error instanceof UnmetReference ? undefined : Promise.reject(error),
  );
  const { mainApplicationFile, workspace = [] } = spec;
  const referenced =
    allReferenced ??
    (await readReferencesOf({ mainApplicationFile, workspace: workspace.map(({ files }) => ({ files })) }));
  const hasUnseenFiles = workspace.some(
    ({ configMap, secret }) => (configMap ?? secret) && (!allReferenced || (configMap ?? secret)?.optional),
  );
  const application = { spec, namespace, inputs: { ...referenced.inputs, hasUnseenFiles } };
  const target = resolver?.localTarget(spec.target);
  // A property in an object that is not at hand may be the one that satisfies the target.
  const hasUnseenProperties = !allReferenced && (spec.sparkConfFrom ?? spec.sparkConfigMap) !== undefined;
  try {
    if (hasUnseenProperties) {
      const kind = target ? backendOf(target) : (likelyKinds(spec)[0] ?? backendKinds[0]);
      resolve({ name: 'any', ...application, target: bareTarget(spec, kind) });
      return [];
    }
    const warnings = await (target ? checkOn(target, application, resolver) : checkOnAnyTarget(application));
    return warnings.map(redactorFor(secretsIn(referenced)));
  } catch (error) {
    throw await withoutSecrets(error, referenced);
  }
}
