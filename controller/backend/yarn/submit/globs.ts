import path from 'node:path/posix';
import { limits } from '../../../api/limits.ts';
import { invalid } from '../../../api/refusal.ts';
import type { WebHdfs } from '../../../clients/hadoop/webhdfs.ts';
import { isGlob } from '../../../spark/glob.ts';
import { checkMatches } from '../../../spark/plan/files.ts';
import { GlobMatcher } from '../../../spark/plan/glob-matcher.ts';
import type { PlannedFile, RunPlan } from '../../../spark/plan/plan.ts';
import type { FileSystems } from '../file-systems.ts';
import type { Stager } from './stager.ts';

/** Matches a glob one path segment at a time, since WebHDFS has no globs. */
async function matching(
  hdfs: WebHdfs,
  glob: string,
  { stager, field, matcher }: { stager: Stager; field: string; matcher: GlobMatcher },
): Promise<string[]> {
  const parts = glob.split('/').filter(Boolean);
  const first = parts.findIndex(isGlob);
  let found = [`/${parts.slice(0, first).join('/')}`];
  for (const [index, part] of [...parts.entries()].slice(first)) {
    const matches = matcher.compile(part, field);
    const type = index === parts.length - 1 ? 'FILE' : 'DIRECTORY';
    const next: string[] = [];
    for (const folder of found) {
      const entries = (await stager.list(hdfs, folder)).filter(
        (entry) => entry.type === type && matches(entry.pathSuffix),
      );
      next.push(...entries.map(({ pathSuffix }) => path.join(folder, pathSuffix)));
      if (next.length > limits.globMatches)
        throw invalid(field, `it matches more than ${limits.globMatches} files or folders. Use an archive.`);
    }
    found = next;
  }
  return found;
}

export function hasGlobs({ dependencies, sparkJars }: RunPlan): boolean {
  return [...Object.values(dependencies).flat(), ...sparkJars].some((file) => file.isGlob);
}

/** The plan with each glob on HDFS replaced by the files that it matches now. */
export async function expandGlobs(plan: RunPlan, fileSystems: FileSystems, stager: Stager): Promise<RunPlan> {
  const matcher = new GlobMatcher();
  const expandOne = async (file: PlannedFile): Promise<PlannedFile[]> => {
    const { source, field } = file;
    if (!file.isGlob || source.kind !== 'remote') return [file];
    const glob = fileSystems.locate(source, field);
    if (!glob) return [file];
    const hdfs = fileSystems.client(glob.fileSystem);
    const match = (): Promise<string[]> => matching(hdfs, glob.path, { stager, field, matcher });
    const found = await match();
    // An Observer NameNode answers reads, and may not know new files yet.
    const paths = found.length > 0 ? found : await hdfs.findActive(stager.user).then(match);
    checkMatches(paths, { glob: source.url, alias: file.alias, field });
    return paths.map((matched) => ({
      ...file,
      isGlob: false,
      name: path.basename(matched),
      source: { ...source, scheme: 'hdfs', authority: glob.fileSystem.slice('hdfs://'.length), path: matched },
    }));
  };
  const expand = async (files: PlannedFile[]): Promise<PlannedFile[]> => {
    const expanded: PlannedFile[] = [];
    for (const file of files) expanded.push(...(await expandOne(file)));
    return expanded;
  };
  const { jars, files, pyFiles, archives } = plan.dependencies;
  const dependencies = {
    jars: await expand(jars),
    files: await expand(files),
    pyFiles: await expand(pyFiles),
    archives: await expand(archives),
  };
  return { ...plan, dependencies, sparkJars: await expand(plan.sparkJars) };
}
