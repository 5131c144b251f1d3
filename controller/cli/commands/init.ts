import { randomBytes } from 'node:crypto';
import { annotations, apiVersion, objectName } from '../../api/meta.ts';
import { sparkTargets, targetSpecSchema } from '../../api/target.ts';
import { isCredential } from '../../spark/flags/credentials.ts';
import { splitList } from '../../spark/flags/job-spec.ts';
import { describeIssues } from '../../text/schema-issues.ts';
import { fileProperties } from '../files/local-files.ts';
import { configurationFile, readPropertiesFile } from '../files/local-spark.ts';
import { printManifests, printNote } from '../output.ts';
import { nomadParts } from '../setup/init/nomad.ts';
import { loadSparkEnvironment } from '../setup/init/spark-env.ts';
import { Defaults, type InitFlags } from '../setup/init/target-parts.ts';
import { yarnParts } from '../setup/init/yarn.ts';

function whyNoDefault(name: string, value: string): string | undefined {
  if (/^spark\.(master|submit\.deployMode|kerberos\.principal)$|^(?!spark\.)/.test(name))
    return 'it has no meaning for a target';
  if (isCredential(name, value)) return 'a target is no place for a credential';
  const namesLocalFile =
    fileProperties.has(name) && splitList(value).some((entry) => !/^(?!file:)[a-z][a-z0-9+.-]*:/i.test(entry));
  return namesLocalFile ? 'it names a file of this machine' : undefined;
}

export async function init(backend: 'yarn' | 'nomad', flags: InitFlags): Promise<void> {
  const name = flags.name ?? backend;
  if (!objectName.max(200).safeParse(name).success)
    throw new Error('--name must be lower-case letters, digits, "-" and ".".');
  const environment = backend === 'yarn' ? loadSparkEnvironment() : undefined;
  const defaultsFile = configurationFile('spark-defaults.conf', environment?.variables ?? process.env);
  const defaults = new Defaults(await readPropertiesFile(defaultsFile));
  const { fields, referencedObjects } = environment
    ? await yarnParts(name, flags, defaults, environment)
    : nomadParts(name, flags, defaults);
  for (const [property, value] of defaults) {
    const why = whyNoDefault(property, value);
    if (why && defaults.delete(property)) printNote(`${property} of spark-defaults.conf is dropped: ${why}.`);
  }
  const spec = {
    ownerId: `owner-${randomBytes(5).toString('hex')}`,
    namespaces: { names: flags.namespaces ?? [flags.namespace ?? 'default'] },
    ...fields,
    defaults: defaults.size > 0 ? { sparkConf: Object.fromEntries(defaults) } : undefined,
  };
  const { error } = targetSpecSchema.safeParse(spec);
  if (error) throw new Error(`The target would be refused: ${describeIssues(error, ['spec'])}`);
  printManifests([
    ...referencedObjects.map(({ kind, name: own, data }) => ({
      apiVersion: 'v1',
      kind,
      metadata: { name: own, namespace: flags.operatorNamespace },
      data,
    })),
    {
      apiVersion,
      kind: sparkTargets.kind,
      metadata: { name, annotations: flags.default ? { [annotations.defaultTarget]: 'true' } : undefined },
      spec,
    },
  ]);
}
