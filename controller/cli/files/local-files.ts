import { existsSync, readdirSync } from 'node:fs';
import { homedir } from 'node:os';
import path from 'node:path';
import type { Job } from '../../spark/flags/command-line.ts';
import { splitList } from '../../spark/flags/job-spec.ts';
import { globPattern, isGlob } from '../../spark/glob.ts';
import { dependencyProperties, percentDecoded } from '../../spark/plan/files.ts';

/** A file on the caller's disk that a job names. */
export interface LocalFile {
  path: string;
  /** Whether the job names it from its working directory. */
  isRelative?: boolean;
  /** A `setting` file is read by Outrigger or Spark's launcher. It must be in the workspace, as must a `secret`. */
  use: 'main' | 'dependency' | 'setting' | 'secret';
}

/** Puts a local file where the run can read it, and returns the path or URI that replaces the local path. */
export type PlaceFile = (file: LocalFile) => string | Promise<string>;

/** The properties that name files. */
export const fileProperties = new Map<string, LocalFile['use']>([
  ...[...Object.values(dependencyProperties).flat(), 'spark.yarn.jars'].map((name) => [name, 'dependency'] as const),
  ['spark.yarn.archive', 'main'],
  ['spark.jars.ivySettings', 'setting'],
  ['spark.nomad.job.template', 'setting'],
  ['spark.kerberos.keytab', 'secret'],
  ['spark.yarn.tokenFile', 'secret'],
]);

/** Expands a glob. A pattern that matches nothing stays as it is, as in a shell. */
function expandGlob(glob: string): string[] {
  if (existsSync(glob) || !isGlob(glob)) return [glob];
  const parent = path.dirname(glob);
  const pattern = globPattern(path.basename(glob));
  const inFolder = (folder: string): string[] => {
    try {
      return readdirSync(folder)
        .filter((name) => pattern?.test(name))
        .map((name) => path.join(folder, name));
    } catch {
      return [];
    }
  };
  const found = expandGlob(parent).flatMap(inFolder).toSorted();
  return found.length > 0 ? found : [glob];
}

/** Returns what replaces one entry of a list of files. A URI stays as it is. */
export async function placeEntry(
  entry: string,
  use: LocalFile['use'],
  directory: string,
  place: PlaceFile,
): Promise<string[]> {
  if (/^(?!file:)[a-z][a-z0-9+.-]*:/i.test(entry)) return [entry];
  const [written = '', alias] = entry.split(/#(.*)/s);
  const local = /^file:/i.test(written)
    ? percentDecoded(written.replace(/^file:(\/\/(localhost)?)?/i, ''))
    : written.replace(/^~(?=\/)/, () => homedir());
  const paths = expandGlob(path.resolve(directory, local));
  if (paths.length > 1 && (use !== 'dependency' || alias))
    throw new Error(`${entry} matches ${paths.length} files, and must name one.`);
  const placed: string[] = [];
  for (const match of paths) {
    const name = alias ?? path.basename(match);
    const location = await place({ path: match, use, isRelative: !path.isAbsolute(local) });
    const isRenamed = use === 'dependency' && (alias !== undefined || percentDecoded(path.basename(location)) !== name);
    placed.push(isRenamed ? `${location}#${name}` : location);
  }
  return placed;
}

/** Returns the job with each local path replaced by what `place` returns. Dependencies keep their file names. */
export async function placeLocalFiles(job: Job, directory: string, place: PlaceFile): Promise<Job> {
  const [main] = job.main === undefined ? [] : await placeEntry(job.main, 'main', directory, place);
  const properties = new Map(job.properties);
  for (const [name, value] of job.properties) {
    const use = fileProperties.get(name);
    if (!use) continue;
    const entries: string[] = [];
    for (const entry of use === 'dependency' ? splitList(value) : [value.trim()].filter(Boolean))
      entries.push(...(await placeEntry(entry, use, directory, place)));
    properties.set(name, entries.join(','));
  }
  return { ...job, main, properties };
}

/** Gives each file a name that a ConfigMap or Secret can have as a key, and no two files the same. */
export class WorkspaceKeys {
  readonly #byPath = new Map<string, string>();

  keyOf(file: string): string {
    const plain = path
      .basename(file)
      .replaceAll(/[*?]/g, '')
      .replaceAll(/[^-\w.]|^\./g, '_')
      .slice(-200);
    const taken = new Set(this.#byPath.values());
    let key = this.#byPath.get(file) ?? plain;
    for (let number = 2; !this.#byPath.has(file) && taken.has(key); number++) key = `${number}-${plain}`;
    this.#byPath.set(file, key);
    return key;
  }
}
