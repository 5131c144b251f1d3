import { selectTarget } from '../../api/target-selection.ts';
import { sparkTargets, targetSpecSchema } from '../../api/target.ts';
import { kinds } from '../../backend/kinds.ts';
import { hasStatus } from '../../clients/kube/errors.ts';
import type { KubeObject } from '../../clients/kube/object.ts';
import { dataReader } from '../../clients/kube/references.ts';
import type { Destination } from '../../spark/flags/command-line.ts';
import { backendOf, type BackendKind, type NamedTarget } from '../../spark/plan/plan.ts';
import type { Caller } from '../credentials/kubernetes.ts';

export type ChosenTarget = NamedTarget & { uid: string };

const parseTarget = ({ metadata, spec }: KubeObject): ChosenTarget => ({
  name: metadata.name,
  uid: metadata.uid,
  spec: targetSpecSchema.parse(spec),
});
const hasNomadAddress = ({ spec }: ChosenTarget, address: string | undefined): boolean =>
  spec.nomad?.addresses.some((own) => URL.parse(own)?.href === URL.parse(address ?? '')?.href) ?? false;

function targetForMaster(
  targets: KubeObject[],
  { backend, address }: { backend: BackendKind; address: string | undefined },
  namespace: string,
): KubeObject {
  const fits = (object: KubeObject): boolean => {
    const target = parseTarget(object);
    const allowsNamespace = target.spec.namespaces.names?.some((name) => name === '*' || name === namespace) ?? true;
    return (
      allowsNamespace && backendOf(target) === backend && (address === undefined || hasNomadAddress(target, address))
    );
  };
  const candidates = targets.filter(fits);
  const preferred = candidates.filter((object) => hasNomadAddress(parseTarget(object), process.env['NOMAD_ADDR']));
  const choices = preferred.length > 0 ? preferred : candidates;
  const selected = choices.length === 1 ? choices[0] : selectTarget(choices, undefined);
  if (selected && 'metadata' in selected) return selected;
  const what = `${kinds[backend].title}${address ? ` at ${address}` : ''}`;
  if (choices.length === 0)
    throw new Error(
      `No SparkTarget that namespace "${namespace}" may use stands for ${what}. "outrigger init ${backend}" prints one.`,
    );
  throw new Error(
    `Several SparkTargets stand for ${what}. Choose with --target from ${choices.map(({ metadata }) => metadata.name).join(', ')}.`,
  );
}

/**
 * Returns the target that `--target` names, that `--master` stands for, or the default.
 * Returns undefined if the caller may not list SparkTargets and the submission can do without.
 */
export async function chooseTarget(
  { client, namespace }: Caller,
  destination: Destination,
  name: string | undefined,
): Promise<ChosenTarget | undefined> {
  const { backend, mode } = destination;
  if (backend === 'other')
    throw new Error('--master must be yarn or nomad[:URL]. For any other, use spark-submit itself.');
  const isNeeded = mode === 'client' || (name === undefined && backend !== undefined);
  const listing = await client.list(sparkTargets).catch((error: unknown) => {
    if (!hasStatus(error, 403)) throw error;
    if (!isNeeded) return undefined;
    const hint = mode === 'client' ? 'Client mode needs that' : 'Name one with --target';
    throw new Error(`You may not list SparkTargets. ${hint}; the chart's controller.rbac.targetReaders grants it.`);
  });
  if (!listing) return undefined;
  const selected =
    name === undefined && backend
      ? targetForMaster(listing.items, { ...destination, backend }, namespace)
      : selectTarget(listing.items, name);
  if (!('metadata' in selected)) throw new Error(`${selected.message.replace(/^spec\.target/, '--target')}`);
  const target = parseTarget(selected);
  if (backendOf(target) !== (backend ?? backendOf(target)))
    throw new Error(`SparkTarget "${target.name}" is not of the kind that --master names.`);
  return target;
}

/** Returns the files of the target's Hadoop ConfigMap, or undefined if it has none that the caller can read. */
export async function targetsHadoopFiles(
  { client }: Caller,
  target: NamedTarget | undefined,
  operatorNamespace: string,
): Promise<ReadonlyMap<string, Buffer> | undefined> {
  const { name, namespace = operatorNamespace } = target?.spec.yarn?.hadoopConfigMap ?? {};
  return name === undefined
    ? undefined
    : (await dataReader(client)({ kind: 'ConfigMap', name, namespace }).catch(() => undefined))?.entries;
}
