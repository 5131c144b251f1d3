import { existsSync } from 'node:fs';
import { HadoopConfiguration } from '../../../clients/hadoop/configuration.ts';
import { ConfigurationError } from '../../../clients/http/errors.ts';
import { isCredential } from '../../../spark/flags/credentials.ts';
import { isSparkFile } from '../../../spark/properties/format.ts';
import { formatBytes } from '../../../text/format-bytes.ts';
import {
  callersHadoopFiles,
  fileNamesIn,
  hadoopFolders,
  isClientFile,
  mostConfigurationBytes,
  readFolder,
} from '../../files/hadoop-files.ts';
import { configurationFolder, type Environment } from '../../files/local-spark.ts';
import { textOf } from '../../files/user-file.ts';
import { printNote } from '../../output.ts';

/** `kubectl apply` keeps a copy of each object in an annotation, which holds no more. */
const mostAppliedBytes = 240 * 1024;

function listLeftBehind(folder: string, isTaken: (name: string) => boolean): void {
  const isOfNoUse = /^\.|\.(template|example)$|^spark-(env\.sh|defaults\.conf)$/;
  const left = fileNamesIn(folder).filter((name) => !isTaken(name) && !isOfNoUse.test(name));
  if (left.length > 0) printNote(`Not carried over from ${folder}: ${left.toSorted().join(', ')}.`);
}

/** The files that spark-submit would send with a job. One in Spark's folder wins over Hadoop's of the same name. */
export function edgeNodeFiles(environment: Environment): Map<string, Buffer> {
  const hadoopFiles = callersHadoopFiles(environment);
  if (!hadoopFiles)
    throw new Error("Set HADOOP_CONF_DIR or YARN_CONF_DIR to the folder with the cluster's *-site.xml files.");
  const folder = configurationFolder(environment);
  const isWanted = (name: string): boolean => isClientFile(name) || isSparkFile(name);
  const sparkFiles = folder && existsSync(folder) ? readFolder(folder, 'SPARK_CONF_DIR', isWanted) : [];
  for (const other of new Set(hadoopFolders(environment).map(([, named]) => named)))
    if (other !== folder) listLeftBehind(other, isClientFile);
  if (folder && existsSync(folder)) listLeftBehind(folder, isWanted);
  return new Map([...hadoopFiles, ...sparkFiles]);
}

/** A file that Hadoop cannot parse, or that is not Hadoop's, has none. */
function propertiesIn(name: string, text: string): Map<string, string> {
  try {
    return new HadoopConfiguration(new Map([[name, Buffer.from(text)]]), [name]).properties;
  } catch (error) {
    if (!(error instanceof ConfigurationError)) throw error;
    if (name.endsWith('-site.xml')) printNote(`${error.message.replace(/\.$/, '')}. A job that reads it will fail.`);
    return new Map();
  }
}

const databasePassword = 'javax.jdo.option.ConnectionPassword';

/** A job that calls a metastore never opens the metastore's database, so that password need not travel. */
function withoutDatabasePassword(text: string): string {
  const isIt = (property: string): boolean => property.includes(databasePassword);
  return text.replaceAll(/<property\b[^>]*\/>|<property\b.*?<\/property>/gs, (property) =>
    isIt(property) ? '' : property,
  );
}

function cleaned(name: string, content: Buffer): string {
  let text = textOf(content, name)
    .replace(/^(\s*<\?xml[^>]*encoding=["'])[-\w]+/, '$1UTF-8')
    .trimStart();
  const properties = name.endsWith('.xml') ? propertiesIn(name, text) : new Map<string, string>();
  if (properties.has('hive.metastore.uris') && properties.delete(databasePassword)) {
    printNote(`${databasePassword} of ${name} is dropped: only the metastore itself needs it.`);
    text = withoutDatabasePassword(text);
  }
  for (const [property, value] of properties)
    if (isCredential(property, value))
      printNote(`${property} looks like a credential. It will be in a ConfigMap, and every run gets it.`);
  return text;
}

/** The files as a ConfigMap's data, which is UTF-8. */
export function configMapData(files: Map<string, Buffer>): Record<string, string> {
  const texts = [...files].map(([name, content]): [string, string] => [name, cleaned(name, content)]);
  const bytes = texts.reduce((sum, [, text]) => sum + Buffer.byteLength(text), 0);
  if (bytes > mostConfigurationBytes)
    throw new Error(
      `The configuration files are ${formatBytes(bytes)} in all, and a ConfigMap holds ${formatBytes(mostConfigurationBytes)}. Use a folder with fewer.`,
    );
  if (bytes > mostAppliedBytes) printNote('The ConfigMap is large. Apply it with kubectl apply --server-side.');
  return Object.fromEntries(texts);
}
