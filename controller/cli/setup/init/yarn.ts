import { existsSync } from 'node:fs';
import path from 'node:path';
import { kinds } from '../../../backend/kinds.ts';
import { describedFileSystems, resourceManagersOf } from '../../../clients/hadoop/addresses.ts';
import { callersHadoopUser } from '../../../clients/hadoop/caller.ts';
import { HadoopConfiguration } from '../../../clients/hadoop/configuration.ts';
import { isSameFileSystem, stagingFileSystemOf } from '../../../clients/hadoop/file-systems.ts';
import { keysFor, keytabHeader } from '../../../clients/hadoop/keytab.ts';
import { splitList } from '../../../spark/flags/job-spec.ts';
import { dependencyProperties } from '../../../spark/plan/files.ts';
import { CallersHdfs, fileDigestOf } from '../../credentials/hdfs.ts';
import { placeEntry, type LocalFile } from '../../files/local-files.ts';
import type { Environment } from '../../files/local-spark.ts';
import { textOf } from '../../files/user-file.ts';
import { printNote } from '../../output.ts';
import { carryVariables, type SparkEnvironment } from './spark-env.ts';
import { readNamedFile, type Defaults, type InitFlags, type TargetParts } from './target-parts.ts';
import { configMapData, edgeNodeFiles } from './yarn-files.ts';
import { yarnInstallation } from './yarn-installation.ts';

function kerberosLogin(
  name: string,
  flags: InitFlags,
  defaults: Defaults,
): { kerberos: object; secret: TargetParts['referencedObjects'][number] } {
  const principal = flags.principal ?? defaults.get('spark.kerberos.principal');
  const keytab = flags.keytab ?? defaults.get('spark.kerberos.keytab');
  if (!principal || !keytab)
    throw new Error("The cluster asks for Kerberos. Give the operator's own login with --principal and --keytab.");
  const keys = Buffer.concat([keytabHeader, keysFor(readNamedFile(keytab, '--keytab'), principal)]);
  return {
    kerberos: { principal, keytabSecret: { name: `${name}-keytab` } },
    secret: { kind: 'Secret', name: `${name}-keytab`, data: { keytab: keys.toString('base64') } },
  };
}

/** The files that it includes are this machine's, so those lines are left out. */
function krb5Configuration(environment: Environment): string | undefined {
  const file = (environment['KRB5_CONFIG'] ?? '/etc/krb5.conf').split(':').find(existsSync);
  return file && textOf(readNamedFile(file, 'KRB5_CONFIG'), file).replaceAll(/^[ \t]*include(dir)? .*\n/gm, '');
}

/** spark-submit may use every HDFS that the edge node knows, and a target only those that its policy lists. */
function otherFileSystems(hadoop: HadoopConfiguration, staging: string, defaults: Defaults): string[] {
  const accessed = splitList(defaults.get('spark.kerberos.access.hadoopFileSystems') ?? '').flatMap(
    (uri) => /^hdfs:\/\/[^/]+/.exec(uri)?.[0] ?? [],
  );
  const others = [...new Set([...describedFileSystems(hadoop), ...accessed])].filter(
    (uri) => !isSameFileSystem(uri, staging),
  );
  if (others.length > 0) printNote(`Applications may also use ${others.join(', ')}; see policy.fileSystems.`);
  return others;
}

/** Drops the defaults under which no run would start. */
function dropUnusable(defaults: Defaults): void {
  for (const [name, value] of defaults) {
    const isStagingElsewhere = name === 'spark.yarn.stagingDir' && /^(?!hdfs:|viewfs:)\w+:/.test(value);
    const why = isStagingElsewhere ? 'Runs are staged on HDFS.' : kinds.yarn.whyRefused?.(name);
    if (why && defaults.delete(name)) printNote(`${name} of spark-defaults.conf is dropped. ${why}`);
  }
}

/** Replaces this machine's files in the default lists by their copies on HDFS, or drops them if there is no `hdfs`. */
async function placeDefaultFiles(
  defaults: Defaults,
  carried: Map<string, Buffer>,
  hdfs: CallersHdfs | undefined,
): Promise<void> {
  const upload = async ({ path: file }: LocalFile): Promise<string> =>
    (await hdfs?.uploadIfAbsent(`uploads/${await fileDigestOf(file)}/${path.basename(file)}`, () => file)) ?? file;
  for (const name of Object.values(dependencyProperties).flat()) {
    const entries: string[] = [];
    for (const entry of splitList(defaults.take(name) ?? '')) {
      const isLocal = !/^(?!file:)[a-z][a-z0-9+.-]*:/i.test(entry);
      // Every run gets the carried files anyway.
      if (isLocal && carried.has(path.basename(entry))) continue;
      if (!isLocal || hdfs) entries.push(...(await placeEntry(entry, 'dependency', '.', upload)));
      else
        printNote(
          `${entry} in ${name} of spark-defaults.conf is dropped: it names a file of this machine. Add --upload to have it put on HDFS.`,
        );
    }
    if (entries.length > 0) defaults.set(name, entries.join(','));
  }
}

export async function yarnParts(
  name: string,
  flags: InitFlags,
  defaults: Defaults,
  environment: SparkEnvironment,
): Promise<TargetParts> {
  const { variables } = environment;
  const files = edgeNodeFiles(variables);
  const hadoop = new HadoopConfiguration(files);
  const data = configMapData(files);
  const { kerberos, secret } = hadoop.isKerberos ? kerberosLogin(name, flags, defaults) : {};
  const user = flags.user ?? (kerberos ? undefined : variables['HADOOP_USER_NAME'] || callersHadoopUser());
  const staging =
    flags.stagingFileSystem ?? stagingFileSystemOf(hadoop, user ?? callersHadoopUser(), 'with --staging-file-system');
  printNote(`YARN is at ${resourceManagersOf(hadoop).join(' and ')}, and HDFS is ${staging}.`);
  const krb5 = kerberos && (data['krb5.conf'] ?? krb5Configuration(variables));
  const folder = flags.upload === true ? undefined : flags.upload;
  const hdfs = flags.upload ? new CallersHdfs(files, { folder, staging }) : undefined;
  const installation = await yarnInstallation(variables, hdfs);
  carryVariables(environment, defaults);
  dropUnusable(defaults);
  await placeDefaultFiles(defaults, files, hdfs);
  const fileSystems = otherFileSystems(hadoop, staging, defaults);
  return {
    fields: {
      yarn: { hadoopConfigMap: { name: `${name}-hadoop` }, user, kerberos, stagingFileSystem: flags.stagingFileSystem },
      spark: [installation],
      policy: fileSystems.length > 0 ? { fileSystems } : undefined,
    },
    referencedObjects: [
      { kind: 'ConfigMap', name: `${name}-hadoop`, data: krb5 ? { ...data, 'krb5.conf': krb5 } : data },
      ...(secret ? [secret] : []),
    ],
  };
}
