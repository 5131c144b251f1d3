import { callersNomadIdentity } from '../../../clients/nomad/caller.ts';
import { splitList } from '../../../spark/flags/job-spec.ts';
import { localSpark } from '../../files/local-spark.ts';
import { printNote } from '../../output.ts';
import { readNamedFile, type Defaults, type InitFlags, type TargetParts } from './target-parts.ts';

/** The properties of Spark's Nomad fork win over the NOMAD_* variables, as they did in the fork. */
function credentialsOf(defaults: Defaults): {
  token: string | undefined;
  files: [string, Buffer][];
  serverName: string | undefined;
} {
  const { token, tls } = callersNomadIdentity();
  // Despite its name, the fork's `trustStorePassword` property names the private key's file.
  const sources = [
    ['ca.crt', 'caCert', tls.ca],
    ['tls.crt', 'cert', tls.cert],
    ['tls.key', 'trustStorePassword', tls.key],
  ] as const;
  const files = sources.flatMap(([key, property, otherwise]): [string, Buffer][] => {
    const file = defaults.take(`spark.nomad.tls.${property}`);
    const content = file ? readNamedFile(file, `spark.nomad.tls.${property}`) : otherwise;
    return content ? [[key, content]] : [];
  });
  return { token: defaults.take('spark.nomad.authToken') ?? token, files, serverName: tls.servername };
}

function installationOf(defaults: Defaults): object {
  const { home, version } = localSpark('');
  const distribution = defaults.take('spark.nomad.sparkDistribution');
  const image = defaults.take('spark.nomad.dockerImage');
  if (distribution && !distribution.startsWith('local:')) return { version, distribution, image };
  if (!distribution)
    printNote(
      `Spark is taken to be at ${home} on every node, within the clients' chroot_env. If it is not, set spark.nomad.sparkDistribution in spark-defaults.conf.`,
    );
  return { version, home: distribution?.replace(/^local:\/*/, '/') ?? home, image };
}

export function nomadParts(name: string, flags: InitFlags, defaults: Defaults): TargetParts {
  if ([flags.upload, flags.user, flags.principal, flags.keytab, flags.stagingFileSystem].some(Boolean))
    throw new Error('--upload, --user, --principal, --keytab and --staging-file-system are for YARN.');
  const { NOMAD_ADDR, NOMAD_NAMESPACE, NOMAD_REGION } = process.env;
  const address = /^nomad:(.+)/.exec(defaults.get('spark.master') ?? '')?.[1] ?? NOMAD_ADDR;
  if (!address) throw new Error("Set NOMAD_ADDR to the cluster's address, as the operator will reach it.");
  const { token, files, serverName } = credentialsOf(defaults);
  if (token)
    printNote('The Secret holds your own token. Replace it by one with no more rights than the operator needs.');
  const datacenters = splitList(defaults.take('spark.nomad.datacenters') ?? '');
  const referencedObjects: TargetParts['referencedObjects'] = [
    { kind: 'Secret', name: `${name}-token`, data: token ? { token: Buffer.from(token).toString('base64') } : {} },
    {
      kind: 'Secret',
      name: `${name}-tls`,
      data: Object.fromEntries(files.map(([key, content]) => [key, content.toString('base64')])),
    },
  ];
  const [tokenSecret, secret] = referencedObjects.map(({ name: own, data }) =>
    Object.keys(data).length > 0 ? { name: own } : undefined,
  );
  const nomad = {
    addresses: [address],
    namespace: defaults.take('spark.nomad.namespace') ?? (NOMAD_NAMESPACE || undefined),
    region: defaults.take('spark.nomad.region') ?? (NOMAD_REGION || undefined),
    datacenters: datacenters.length > 0 ? datacenters : undefined,
    tokenSecret,
    tls: (secret ?? serverName) ? { secret, serverName } : undefined,
  };
  return {
    fields: { nomad, spark: [installationOf(defaults)] },
    referencedObjects: referencedObjects.filter(({ data }) => Object.keys(data).length > 0),
  };
}
