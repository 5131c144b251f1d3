import { invalid, quoted } from '../../../api/refusal.ts';
import { checkFileName } from '../../../spark/plan/files.ts';
import type { PlannedFile, RunPlan } from '../../../spark/plan/plan.ts';
import type { ClusterSettings } from './cluster-settings.ts';
import { isDownloadAllowed } from './download-policy.ts';

export type ResourceSource =
  | { kind: 'content'; content: Buffer; secret: boolean }
  | { kind: 'hdfs'; fileSystem: string; path: string }
  /** The operator downloads the file and copies it to HDFS. */
  | { kind: 'download'; url: string }
  /** Each NodeManager fetches the file itself. */
  | { kind: 'web'; url: string };

/** A file that a NodeManager puts in a container's working directory. */
export interface LocalResource {
  link: string;
  type: 'FILE' | 'ARCHIVE';
  source: ResourceSource;
  /** The name of a staged file, whose suffix tells YARN how to unpack it. */
  name: string;
  driverOnly: boolean;
  /** True means that the file is never shared with another run. Files from a Secret are never shared either. */
  isPrivate?: boolean;
  field: string;
}

/** A resource at a URI that a NodeManager can fetch, with the size and timestamp that the NodeManager checks. */
export interface StoredResource extends Pick<LocalResource, 'link' | 'type' | 'driverOnly'> {
  uri: string;
  size: number;
  timestamp: number;
  /** PRIVATE files stay in a node's cache for the user's later runs; APPLICATION files go when the run ends. */
  visibility: 'PRIVATE' | 'APPLICATION';
}

export function checkLinkName(name: string, field: string): void {
  checkFileName(name, field);
  if (/^(__spark|__app__|__pyfiles__|__ivy__|__outrigger|tmp$|launch_container\.sh$|container_tokens$)/.test(name)) {
    throw invalid(
      field,
      `Spark or YARN uses the name ${quoted(name)} itself. Rename the file with "#name" at its end.`,
    );
  }
}

/** The path of a `local:` file, which is never fetched. Undefined for any other file. */
export function nodePath({ source, field }: PlannedFile): string | undefined {
  if (source.kind !== 'node') return undefined;
  if (!/^[-\w.+@=~/*]+$/.test(source.path))
    throw invalid(field, `the path ${quoted(source.path)} may hold only letters, digits and "-_.+@=~".`);
  return source.path;
}

function webSource(url: string, field: string, { downloads }: ClusterSettings): ResourceSource {
  if (isDownloadAllowed(url, downloads)) return { kind: 'download', url };
  const parsed = URL.parse(url);
  if (parsed && !parsed.search && !parsed.username && !url.includes(',')) return { kind: 'web', url: parsed.href };
  throw invalid(
    field,
    "a NodeManager cannot fetch a URL with a query, a login or a comma. Have the target's policy.downloads list it, or put the file on HDFS.",
  );
}

function sourceOf({ source, field }: PlannedFile, cluster: ClusterSettings): ResourceSource {
  if (source.kind === 'workspace')
    return { kind: 'content', content: source.file.content, secret: source.file.secret ?? false };
  const onHdfs = source.kind === 'remote' && cluster.fileSystems.locate(source, field);
  if (onHdfs) return { kind: 'hdfs', ...onHdfs };
  const scheme = source.kind === 'node' ? 'local' : source.scheme;
  if (source.kind === 'remote' && /^https?$/.test(scheme)) return webSource(source.url, field, cluster);
  const also = /^(local|ftp)$|::/.test(scheme) ? '' : ' Only the main file and spec.deps may be in an object store.';
  throw invalid(
    field,
    `"${scheme}:" cannot be used here on YARN. Put the file on HDFS, on a web server or in the workspace.${also}`,
  );
}

/** A file that the operator writes for the driver alone. One that `isSecret` is never shared with another run. */
export function generatedResource(
  { link, type = 'FILE', name = link }: { link: string; type?: LocalResource['type']; name?: string },
  { content = Buffer.alloc(0), isSecret = true }: { content?: Buffer | undefined; isSecret?: boolean } = {},
): LocalResource {
  return { link, type, name, driverOnly: true, field: '', source: { kind: 'content', content, secret: isSecret } };
}

export function resourceFor(
  file: PlannedFile,
  cluster: ClusterSettings,
  link: string,
  type: LocalResource['type'] = 'FILE',
): LocalResource {
  const source = sourceOf(file, cluster);
  // A staged file keeps its own name, whatever it is linked as.
  if (source.kind === 'download' || source.kind === 'content') checkFileName(file.name, file.field);
  return { link, type, source, name: file.name, field: file.field, driverOnly: false };
}

/** Translates a path to the one that the nodes use, by `spark.yarn.config.gatewayPath` and `replacementPath`. */
export function toClusterPath({ settings }: RunPlan, path: string): string {
  const written = settings.text('spark.yarn.config.gatewayPath');
  const replacement = settings.text('spark.yarn.config.replacementPath');
  return written && replacement ? path.replaceAll(written, () => replacement) : path;
}
