import { createWriteStream, existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { pipeline } from 'node:stream/promises';
import { unzipSync, Zip, ZipDeflate } from 'fflate';
import { classPathEntry } from '../../../api/target.ts';
import { splitList } from '../../../spark/flags/job-spec.ts';
import { parseProperties } from '../../../spark/properties/parse.ts';
import { pythonLibraries } from '../../../spark/versions.ts';
import { messageOf } from '../../../text/error-message.ts';
import type { CallersHdfs } from '../../credentials/hdfs.ts';
import { fileNamesIn } from '../../files/hadoop-files.ts';
import { localSpark, type Environment, type LocalSpark } from '../../files/local-spark.ts';
import { printNote } from '../../output.ts';

const namesIn = (folder: string, suffix: string): string[] =>
  existsSync(folder) ? fileNamesIn(folder).filter((name) => name.endsWith(suffix)) : [];

/** Zips a folder's jars, one at a time. YARN reads a streamed entry only if it is deflated, even at level 0. */
function* zipOf(folder: string): Generator<Uint8Array> {
  const chunks: Uint8Array[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    chunks.push(chunk);
  });
  for (const name of namesIn(folder, '.jar')) {
    const entry = new ZipDeflate(name, { level: 0 });
    zip.add(entry);
    const content = readFileSync(path.join(folder, name));
    entry.push(content, true);
    yield* chunks.splice(0);
  }
  zip.end();
  yield* chunks;
}

async function upload({ home, version }: LocalSpark, hdfs: CallersHdfs): Promise<object> {
  const scratch = mkdtempSync(path.join(tmpdir(), 'outrigger-spark-'));
  const uploadZips = async (folder: string): Promise<string[]> => {
    const uris: string[] = [];
    for (const name of namesIn(folder, '.zip'))
      uris.push(await hdfs.uploadIfAbsent(`spark/${version}/${name}`, () => path.join(folder, name)));
    return uris;
  };
  const pack = async (): Promise<string> => {
    await pipeline(zipOf(path.join(home, 'jars')), createWriteStream(path.join(scratch, 'jars.zip')));
    return path.join(scratch, 'jars.zip');
  };
  const jarsArchive = await hdfs
    .uploadIfAbsent(`spark/${version}/jars.zip`, pack)
    .finally(() => rmSync(scratch, { recursive: true }));
  const python = await uploadZips(path.join(home, 'python/lib'));
  const [rArchive] = await uploadZips(path.join(home, 'R/lib'));
  return { version, jarsArchive, pythonArchives: python.length > 0 ? python : undefined, rArchive };
}

/** The Python libraries are named only where they are not those that the version implies, as with a vendor's py4j. */
function preinstalled(spark: LocalSpark, environment: Environment): object {
  const { home, version } = spark;
  printNote(`Spark is taken to be at ${home} on every node. If it is not, add --upload.`);
  const named = splitList(environment['PYSPARK_ARCHIVES_PATH'] ?? '').filter((uri) =>
    /^(local|hdfs|viewfs):/.test(uri),
  );
  const found = namesIn(path.join(home, 'python/lib'), '.zip').map((name) => `python/lib/${name}`);
  const isUsual = found.length === 0 || pythonLibraries(spark).every((library) => found.includes(library));
  const archives = named.length > 0 || isUsual ? named : found.map((library) => `local:${home}/${library}`);
  return { version, home, pythonArchives: archives.length > 0 ? archives : undefined };
}

/** A build without Hadoop says so in a file of its YARN jar. */
function isHadoopProvided({ home }: LocalSpark): boolean {
  const jar = namesIn(path.join(home, 'jars'), '.jar').find((name) => name.startsWith('spark-yarn_'));
  const entry = 'org/apache/spark/deploy/yarn/config.properties';
  try {
    const file =
      jar && unzipSync(readFileSync(path.join(home, 'jars', jar)), { filter: ({ name }) => name === entry })[entry];
    return file
      ? parseProperties(Buffer.from(file).toString())['spark.yarn.isHadoopProvided']?.trim() === 'true'
      : false;
  } catch (error) {
    printNote(`${jar} cannot be read (${messageOf(error)}), so this Spark is taken to bring its own Hadoop.`);
    return false;
  }
}

function classPathIn(environment: Environment): string[] | undefined {
  const written = (environment['SPARK_DIST_CLASSPATH'] ?? '').split(':').map((entry) => entry.trim());
  const entries = [...new Set(written.filter(Boolean))];
  const kept = entries.filter((entry) => classPathEntry.safeParse(entry).success);
  for (const entry of entries.filter((one) => !kept.includes(one)))
    printNote(
      `${JSON.stringify(entry)} of SPARK_DIST_CLASSPATH is dropped: a launch script cannot carry its characters.`,
    );
  if (kept.length === 0) return undefined;
  printNote(`SPARK_DIST_CLASSPATH becomes this Spark's classPath. Its entries are taken to be on every node.`);
  return kept;
}

/** The target's entry for this machine's Spark. With `hdfs`, Spark is put there and need not be on the nodes. */
export async function yarnInstallation(environment: Environment, hdfs: CallersHdfs | undefined): Promise<object> {
  const spark = localSpark('', environment);
  return {
    ...(hdfs ? await upload(spark, hdfs) : preinstalled(spark, environment)),
    hadoopProvided: isHadoopProvided(spark) || undefined,
    classPath: classPathIn(environment),
  };
}
