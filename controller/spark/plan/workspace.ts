import path from 'node:path/posix';
import { limits } from '../../api/limits.ts';
import { invalid, quoted, Refusal } from '../../api/refusal.ts';
import { formatBytes } from '../../text/format-bytes.ts';
import { GlobMatcher } from './glob-matcher.ts';

export interface WorkspaceFile {
  path: string;
  content: Buffer;
  field: string;
  secret?: boolean;
  isUnseen?: boolean;
}

/** The workspace is the whole disk: `a.py`, `./a.py`, `/a.py` and `../a.py` are one file. */
const normalized = (written: string): string => path.resolve('/', written).slice(1);

/** The files of `spec.workspace`, which take the place of the disk that spark-submit would read. */
export class Workspace {
  readonly #files = new Map<string, WorkspaceFile>();
  readonly #globs = new GlobMatcher();
  readonly #hasUnseenFiles: boolean;

  /** With `hasUnseenFiles`, a path that is not in `files` is assumed to name a file whose content is unknown. */
  constructor(files: WorkspaceFile[], hasUnseenFiles = false) {
    this.#hasUnseenFiles = hasUnseenFiles;
    if (files.length > limits.files)
      throw invalid(
        'spec.workspace',
        `it holds ${files.length} files, and the limit is ${limits.files}. Use an archive.`,
      );
    const bytes = files.reduce((sum, { content }) => sum + content.length, 0);
    if (bytes > limits.workspaceBytes) {
      const limit = formatBytes(limits.workspaceBytes);
      throw invalid(
        'spec.workspace',
        `it holds ${formatBytes(bytes)}, and the limit is ${limit}. Name large files by URL instead.`,
      );
    }
    for (const file of files) {
      const name = normalized(file.path);
      const other = this.#files.get(name);
      if (other) throw invalid(file.field, `${quoted(name)} is also in ${other.field}. Rename or remove one of them.`);
      this.#files.set(name, { ...file, path: name });
    }
  }

  all(): WorkspaceFile[] {
    return [...this.#files.values()];
  }

  /** Returns the paths that match, or undefined if the workspace has unseen files that might match too. */
  matching(glob: string, field: string): string[] | undefined {
    const matches = this.#globs.compile(glob, field);
    if (this.#hasUnseenFiles) return undefined;
    return [...this.#files.keys()].filter((name) => matches(`/${name}`)).toSorted();
  }

  file(written: string, field: string): WorkspaceFile {
    const file = this.#files.get(normalized(written));
    if (file) return file;
    if (this.#hasUnseenFiles) return { path: normalized(written), content: Buffer.alloc(0), field, isUnseen: true };
    const names = [...this.#files.keys()];
    const holds =
      names.length === 0 ? 'is empty' : `holds ${names.slice(0, 10).join(', ')}${names.length > 10 ? ' and more' : ''}`;
    throw new Refusal(
      'FileNotFound',
      `${field}: ${quoted(written)} is not in the workspace, which ${holds}. ` +
        'Add it to spec.workspace, or give a URI with a scheme, such as hdfs:///path or local:///path.',
    );
  }
}
