import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { zipSync, type Zippable } from 'fflate';
import type { Job } from '../../spark/flags/command-line.ts';
import { splitList } from '../../spark/flags/job-spec.ts';
import { dependencyProperties } from '../../spark/plan/files.ts';

const maxFolderBytes = 256 * 2 ** 20;

/** The same content gives the same bytes, so that a large folder is uploaded once. */
function zipOf(folder: string): Uint8Array {
  const entries: Zippable = {};
  let bytes = 0;
  for (const name of readdirSync(folder, { recursive: true, encoding: 'utf8' }).toSorted()) {
    const stats = statSync(path.join(folder, name), { throwIfNoEntry: false });
    bytes += stats?.size ?? 0;
    if (bytes > maxFolderBytes)
      throw new Error(`The folder ${folder} holds more than 256 MiB. Pack it, and name the archive.`);
    if (stats?.isDirectory()) entries[`${name}/`] = new Uint8Array();
    else if (stats?.isFile())
      entries[name] = [readFileSync(path.join(folder, name)), { os: 3, attrs: stats.mode << 16 }];
  }
  return zipSync(entries, { mtime: '2000-01-01T12:00:00' });
}

/** Packs a folder into a file that lasts as long as this process. */
function pack(folder: string): string {
  const scratch = mkdtempSync(path.join(tmpdir(), 'outrigger-folder-'));
  process.once('exit', () => rmSync(scratch, { recursive: true, force: true }));
  const file = path.join(scratch, `${path.basename(path.resolve(folder))}.zip`);
  writeFileSync(file, zipOf(folder));
  return file;
}

/** YARN ships a folder as it is. Here one among the Python files becomes a zip, and one among the files an archive. */
export function withFoldersPacked(job: Job): Job {
  const properties = new Map(job.properties);
  const [archives] = dependencyProperties.archives;
  const partsOf = (entry: string): string[] => entry.replace(/^file:(\/\/)?/, '').split(/#(.*)/s);
  const isFolder = (entry: string): boolean =>
    statSync(partsOf(entry)[0] ?? '', { throwIfNoEntry: false })?.isDirectory() ?? false;
  for (const name of [...dependencyProperties.pyFiles, ...dependencyProperties.files]) {
    const entries = splitList(properties.get(name) ?? '');
    const folders = entries.filter(isFolder).map(partsOf);
    if (folders.length === 0) continue;
    if (name.endsWith('pyFiles')) {
      properties.set(name, entries.map((entry) => (isFolder(entry) ? pack(partsOf(entry)[0] ?? '') : entry)).join(','));
      continue;
    }
    const packed = folders.map(
      ([folder = '', alias]) => `${pack(folder)}#${alias ?? path.basename(path.resolve(folder))}`,
    );
    properties.set(name, entries.filter((entry) => !isFolder(entry)).join(','));
    properties.set(archives, [...splitList(properties.get(archives) ?? ''), ...packed].join(','));
  }
  return { ...job, properties };
}
