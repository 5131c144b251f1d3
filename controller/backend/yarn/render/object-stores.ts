import { invalid, quoted } from '../../../api/refusal.ts';
import { siteXml } from '../../../clients/hadoop/site-xml.ts';
import { checkFileName } from '../../../spark/plan/files.ts';
import type { PlannedFile, RunPlan } from '../../../spark/plan/plan.ts';
import { nulSeparated } from '../../launchers.ts';
import type { ClusterSettings } from './cluster-settings.ts';
import { checkLinkName } from './local-resources.ts';

// A file in an object store cannot be a local resource: YARN wants its exact timestamp, which only Hadoop's connector
// can read, and only with credentials. So the launcher fetches it in the driver's container, with the job's own
// connector and credentials, and the driver serves it to the executors.

/** A file, or a glob of files, for the launcher to fetch. `use` says what the launcher then does with it. */
export interface StoredObject {
  use: 'script' | 'main-jar' | 'jar' | 'file' | 'module' | 'library' | 'archive';
  /** The path as Hadoop's shell takes it, which is not encoded. */
  path: string;
  /** The file's own name, and the name that the job sees it under. Both are empty for a glob. */
  name: string;
  link: string;
  field: string;
}

/** Describes a file that is in an object store. Undefined for any other file. */
export function storedObjectOf(
  { source, name, alias, field, isGlob }: PlannedFile,
  use: StoredObject['use'],
  cluster: ClusterSettings,
): StoredObject | undefined {
  if (source.kind !== 'remote' || /^(https?|ftp)$|::/.test(source.scheme) || cluster.fileSystems.locate(source, field))
    return undefined;
  const path = `${source.scheme}://${source.authority}${source.path}`;
  if (path.includes('\0')) throw invalid(field, 'it holds a NUL character. Remove it.');
  if (isGlob && (alias !== undefined || (use !== 'jar' && use !== 'file')))
    throw invalid(field, `${quoted(source.url)}: in an object store, only jars and files with no "#" may be globs.`);
  if (isGlob) return { use, path, name: '', link: '', field };
  checkFileName(name, field);
  if (use === 'main-jar') return { use, path, name, link: '__app__.jar', field };
  checkLinkName(alias ?? name, field);
  return { use, path, name, link: alias ?? name, field };
}

/** Each batch costs a JVM and fills one folder, so it holds one glob, or as many files as have different names. */
function batchesOf(objects: StoredObject[]): StoredObject[][] {
  const batches: StoredObject[][] = [];
  const ofFiles: StoredObject[][] = [];
  const occurrences = new Map<string, number>();
  for (const object of objects) {
    const { name } = object;
    const earlier = occurrences.get(name ?? '') ?? 0;
    const open = name ? ofFiles[earlier] : undefined;
    const batch = open ?? [];
    batch.push(object);
    if (!open) batches.push(batch);
    if (!name) continue;
    ofFiles[earlier] = batch;
    occurrences.set(name, earlier + 1);
  }
  return batches;
}

/** Spark turns these variables into settings of the S3 connector. */
const awsVariables = {
  AWS_ENDPOINT_URL: 'fs.s3a.endpoint',
  AWS_ACCESS_KEY_ID: 'fs.s3a.access.key',
  AWS_SECRET_ACCESS_KEY: 'fs.s3a.secret.key',
  AWS_SESSION_TOKEN: 'fs.s3a.session.token',
};

function connectorSettings({ settings, driver }: RunPlan): Map<string, string> {
  const fromVariables = Object.entries(awsVariables)
    .filter(([variable]) => driver.environment.has(variable) || settings.get(`spark.yarn.appMasterEnv.${variable}`))
    .map(([variable, name]): [string, string] => [name, `\${env.${variable}}`]);
  const own = settings.under('spark.hadoop.').map(([name, { value }]): [string, string] => [name, value]);
  return new Map([...fromVariables, ...own]);
}

/** The files that tell the launcher what to fetch, and with which of the job's Hadoop settings. */
export function fetchInstructions(plan: RunPlan, objects: StoredObject[]): [name: string, text: string][] {
  if (objects.length === 0) return [];
  const lists = batchesOf(objects).map((batch, index): [string, string] => [
    `__outrigger_fetch_${String(index).padStart(4, '0')}__`,
    nulSeparated(batch.flatMap(({ use, path, name, link }) => [use, path, name, link])),
  ]);
  return [...lists, ['__outrigger_connectors__.xml', siteXml(connectorSettings(plan))]];
}
