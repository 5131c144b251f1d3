import { isUtf8 } from 'node:buffer';
import { existsSync, readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { holdsCredential, isKeyFile } from '../../spark/flags/credentials.ts';
import { isGlob } from '../../spark/glob.ts';
import { isPlain, singleQuoted } from '../../spark/shell-quoting.ts';
import { WorkspaceKeys, type LocalFile } from '../files/local-files.ts';

/** `kubectl apply` keeps a copy of the manifest in an annotation of at most 256 KiB. */
const maxInlineBytes = 128 * 1024;
/** No ConfigMap or Secret holds more. */
const maxReadBytes = 2 ** 20;

const quoted = (word: string): string => (isPlain(word) ? word : singleQuoted(word));
const shown = (file: string): string =>
  path.relative('.', file).startsWith('..') ? file : path.relative('.', file) || '.';

/** Inlines text files in the manifest. Any other file is expected in a ConfigMap or Secret that the user creates. */
export class InlineWorkspace {
  readonly inline: Record<string, string> = {};
  /** The flags of `kubectl create` for each. */
  readonly expected = { configMap: new Set<string>(), secret: new Set<string>() };
  readonly notes = new Set<string>();
  readonly #keys = new WorkspaceKeys();
  readonly #isFolderKnown: boolean;
  readonly #secrets: readonly string[];
  #bytesLeft = maxInlineBytes;

  constructor(directory: string | undefined, secrets: readonly string[]) {
    this.#isFolderKnown = directory !== undefined;
    this.#secrets = secrets.filter(({ length }) => length >= 6);
  }

  place(file: LocalFile): string {
    const key = this.#keys.keyOf(file.path);
    if (Object.hasOwn(this.inline, key)) return key;
    const content = this.#read(file);
    const text = content && isUtf8(content) && !content.includes(0) ? content.toString() : undefined;
    const isSecret =
      file.use === 'secret' || isKeyFile(path.basename(file.path), content) || this.#holdsCredential(key, text);
    if (text !== undefined && !isSecret && Buffer.byteLength(text) <= this.#bytesLeft) {
      this.inline[key] = text;
      this.#bytesLeft -= Buffer.byteLength(text);
    } else this.expected[isSecret ? 'secret' : 'configMap'].add(this.#flagFor(key, file, content !== undefined));
    return key;
  }

  #holdsCredential(name: string, text: string | undefined): boolean {
    return text !== undefined && (holdsCredential(name, text) || this.#secrets.some((secret) => text.includes(secret)));
  }

  #read({ path: file, isRelative }: LocalFile): Buffer | undefined {
    if (isRelative && !this.#isFolderKnown) {
      this.notes.add(
        'The folder that the job starts in is not known, so no file is read from it. Run the commands below there.',
      );
      return undefined;
    }
    const stats = existsSync(file) ? statSync(file) : undefined;
    if (stats?.isDirectory())
      throw new Error(
        `${shown(file)} is a folder, and a manifest holds only files. Zip what is in it, and name the zip in its place: for Python in --py-files, and otherwise in --archives.`,
      );
    return stats?.isFile() && stats.size <= maxReadBytes ? readFileSync(file) : undefined;
  }

  /** The main file's name does not matter, so its pattern can be left to the shell that runs kubectl. */
  #flagFor(key: string, { path: file, use }: LocalFile, exists: boolean): string {
    if (exists || !isGlob(file) || existsSync(file)) return quoted(`--from-file=${key}=${shown(file)}`);
    if (use !== 'main' || !isPlain(shown(file).replaceAll(/[*?]/g, '')))
      throw new Error(
        `The pattern ${shown(file)} matches nothing here, so the files that it stands for are not known. Convert where they are.`,
      );
    this.notes.add(
      `The pattern ${shown(file)} matches nothing here. It must match one file when you run the command below.`,
    );
    return `--from-file=${key}="$(ls ${shown(file)})"`;
  }
}
