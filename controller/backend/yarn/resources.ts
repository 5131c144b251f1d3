import type { PlannedFile } from '../../spark/plan.ts';
import { invalid, shown } from '../../spark/refusal.ts';
import { checkFileName } from '../../spark/files.ts';

/** A file that a NodeManager puts in a container's working directory. */
export interface Resource {
  link: string;
  type: 'FILE' | 'ARCHIVE';
  /** A path on HDFS, or content to be staged there. */
  source: string | Buffer;
  /** The name of a staged file, whose suffix tells YARN how to unpack it. */
  name: string;
  driverOnly: boolean;
  field: string;
}

/** A resource that is on HDFS, with what the NodeManager will check it against. */
export interface StoredResource extends Omit<Resource, 'source'> {
  uri: string;
  size: number;
  timestamp: number;
  /** PRIVATE files stay in a node's cache for the user's later runs; APPLICATION files go when the run ends. */
  visibility: 'PRIVATE' | 'APPLICATION';
}

export function checkLinkName(name: string, field: string): void {
  checkFileName(name, field);
  if (/^(__spark|__app__|__pyfiles__|tmp$|launch_container\.sh$|container_tokens$)/.test(name)) {
    throw invalid(field, `Spark or YARN uses the name ${shown(name)} itself. Rename the file with "#name" at its end.`);
  }
}

/** The path of a `local:` file, which is never fetched. */
export function nodePath({ source, field }: PlannedFile): string | undefined {
  if (source.kind !== 'node') return undefined;
  if (!/^[-\w.+@=~/*]+$/.test(source.path)) {
    throw invalid(field, `the path ${shown(source.path)} may hold only letters, digits and "-_.+@=~".`);
  }
  return source.path;
}

interface Placement {
  link: string;
  type?: Resource['type'];
  fileSystem: string;
}

export function resourceFor(
  { source, name, field }: PlannedFile,
  { link, type = 'FILE', fileSystem }: Placement,
): Resource {
  const resource = { link, type, name, field, driverOnly: false };
  if (source.kind === 'workspace') return { ...resource, source: source.file.content };
  if (source.kind === 'node' || source.scheme !== 'hdfs') {
    const scheme = source.kind === 'node' ? 'local' : source.scheme;
    throw invalid(field, `"${scheme}:" cannot be used here on YARN. Put the file on HDFS or in the workspace.`);
  }
  const withoutDefaultPort = (uri: string): string => uri.toLowerCase().replace(/:8020$/, '');
  if (source.authority !== '' && withoutDefaultPort(`hdfs://${source.authority}`) !== withoutDefaultPort(fileSystem)) {
    throw invalid(field, `${shown(source.url)} is not on the target's file system, ${fileSystem}. Copy it there.`);
  }
  return { ...resource, source: source.path };
}
