import type { ApplicationSpec } from '../../api/application-spec.ts';
import { withoutSecrets } from '../../backend/prepare.ts';
import { readReferences, secretsIn } from '../../backend/references.ts';
import { withClientMode } from '../../backend/client/backend.ts';
import { NomadBackend } from '../../backend/nomad/backend.ts';
import { templateTextOf } from '../../backend/nomad/render/template.ts';
import { YarnBackend } from '../../backend/yarn/backend.ts';
import { dryRunOnYarn } from '../../backend/yarn/render/dry-run.ts';
import { ConfigurationError } from '../../clients/http/errors.ts';
import { systemClock as clock } from '../../clients/kube/clock.ts';
import { UnmetReference } from '../../clients/kube/references.ts';
import type { BackendKind, Inputs, NamedTarget, RunPlan } from '../../spark/plan/plan.ts';
import { resolve } from '../../spark/plan/resolve.ts';
import { userOf } from '../../spark/policy/users.ts';
import { Refusal } from '../../api/refusal.ts';
import { redactorFor } from '../../telemetry/redaction.ts';
import { bareTarget, onPermissiveTarget } from './permissive-target.ts';
import type { ReferenceResolver } from './reference-resolver.ts';

const uid = '00000000-0000-0000-0000-000000000000';

async function warningsFrom(backend: YarnBackend | NomadBackend, plan: RunPlan): Promise<string[]> {
  const owner = { namespace: plan.namespace, name: 'any', uid };
  return (await withClientMode(backend, undefined).prepare(plan, owner)).warnings;
}

async function prepareOnYarn(plan: RunPlan, resolver: ReferenceResolver | undefined): Promise<string[]> {
  const { name, spec } = plan.target;
  const hadoopFiles = spec.yarn && resolver?.targetData({ kind: 'ConfigMap', ...spec.yarn.hadoopConfigMap })?.entries;
  if (!hadoopFiles) {
    if (!plan.client) userOf(plan);
    dryRunOnYarn(plan);
    return [];
  }
  try {
    const backend = new YarnBackend({
      identity: { name, uid },
      spec,
      hadoopFiles,
      clock,
      tls: undefined,
      login: undefined,
    });
    return await warningsFrom(backend, plan);
  } catch (error) {
    throw error instanceof ConfigurationError
      ? new Error(`SparkTarget "${name}": ${error.message}`, { cause: error })
      : error;
  }
}

async function prepareOnNomad(plan: RunPlan, isTargetKnown: boolean): Promise<string[]> {
  const { nomad: target, policy } = plan.target.spec;
  const namesTemplate = plan.nomadTemplate ?? plan.settings.get('spark.nomad.job.template');
  // Only Nomad itself can parse HCL, and whatever a template holds is for its target to allow.
  if (!target || (namesTemplate && !(isTargetKnown && templateTextOf(plan)?.value.trimStart().startsWith('{'))))
    return [];
  const { nomadRegions: regions = [], nomadNamespaces: namespaces = [] } = policy ?? {};
  const backend = new NomadBackend({
    identity: { name: plan.target.name, uid },
    target,
    regions,
    namespaces,
    clock,
    token: undefined,
    tls: {},
  });
  return warningsFrom(backend, plan);
}

/** The kinds of cluster that a spec may be meant for, as far as its own fields tell. */
function likelyKinds({ yarn, nomad, image }: ApplicationSpec): BackendKind[] {
  const isForNomad = (nomad ?? image) !== undefined;
  if (isForNomad === (yarn !== undefined)) return ['yarn', 'nomad'];
  return [isForNomad ? 'nomad' : 'yarn'];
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
  const own = await (target.spec.nomad ? prepareOnNomad(plan, resolver !== undefined) : prepareOnYarn(plan, resolver));
  return [...plan.warnings, ...own];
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
    ...[...refusals].map(
      ([kind, { message }]) => `${message} This holds only on ${kind === 'yarn' ? 'YARN' : 'Nomad'}.`,
    ),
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
      resolve({
        name: 'any',
        ...application,
        target: bareTarget(spec, target?.spec.nomad ? 'nomad' : (likelyKinds(spec)[0] ?? 'yarn')),
      });
      return [];
    }
    const warnings = await (target ? checkOn(target, application, resolver) : checkOnAnyTarget(application));
    return warnings.map(redactorFor(secretsIn(referenced)));
  } catch (error) {
    throw await withoutSecrets(error, referenced);
  }
}
