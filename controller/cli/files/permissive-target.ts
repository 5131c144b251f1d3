import type { ApplicationSpec } from '../../api/application-spec.ts';
import type { TargetSpec } from '../../api/target.ts';
import type { BackendKind, NamedTarget, RunPlan } from '../../spark/plan/plan.ts';
import { shortName } from '../../spark/policy/users.ts';

const bareSections: Pick<Required<TargetSpec>, BackendKind> = {
  yarn: { hadoopConfigMap: { name: '' } },
  nomad: { addresses: [] },
};

/** A target for an application whose own is not at hand. It knows nothing yet of what the application asks for. */
export function bareTarget({ sparkVersion = '4.0.0' }: ApplicationSpec, kind: BackendKind): NamedTarget {
  return {
    name: '',
    spec: {
      [kind]: bareSections[kind],
      namespaces: {},
      spark: [{ version: sparkVersion, home: '/spark' }],
      policy: { clientPods: true },
    },
  };
}

/** Returns the plan on a target that offers and allows all that it asks for, so that only its own faults are refused. */
export function onPermissiveTarget(plan: RunPlan): RunPlan {
  const { target, settings, main, dependencies, sparkJars } = plan;
  const { yarn, nomad } = target.spec;
  const isKerberos = settings.text('spark.kerberos.keytab') ?? settings.text('spark.kerberos.principal');
  const urls = [main, ...Object.values(dependencies).flat(), ...sparkJars].flatMap(({ source }) =>
    source.kind === 'remote' ? source.url : [],
  );
  const principal = settings.text('spark.kerberos.principal');
  const policy = {
    clientPods: true,
    drivers: ['exec', 'docker', 'raw_exec'],
    downloads: [...urls, settings.text('spark.yarn.archive') ?? ''].flatMap((url) => URL.parse(url)?.origin ?? []),
    nomadNamespaces: settings.list('spark.nomad.namespace'),
    nomadRegions: settings.list('spark.nomad.region'),
    users: [{ namespaces: ['*'], proxyUsers: [plan.proxyUser ?? [], principal ? shortName(principal) : []].flat() }],
  };
  const kerberos = isKerberos ? { principal: '', keytabSecret: { name: '' } } : undefined;
  const spec = { ...target.spec, policy, ...(nomad ? {} : { yarn: yarn && { ...yarn, kerberos } }) };
  // A target may have an image of its own.
  return {
    ...plan,
    spark: {
      ...plan.spark,
      image: nomad && settings.text('spark.nomad.taskDriver') === 'docker' ? 'spark' : undefined,
    },
    target: { ...target, spec },
  };
}
