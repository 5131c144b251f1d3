import { unzipSync, type UnzipFileFilter } from 'fflate';

/** A jar's directory is its maker's word, and may claim any number of entries and any size for each. */
const mostEntries = 100_000;
const largestManifest = { packed: 2 ** 16, unpacked: 2 ** 20 };

function manifestOf(jar: Buffer): Uint8Array | undefined {
  let entries = 0;
  let isFound = false;
  const filter: UnzipFileFilter = ({ name, size, originalSize }) => {
    if (++entries > mostEntries) throw new Error('It is not a jar.');
    if (isFound || name !== 'META-INF/MANIFEST.MF') return false;
    isFound = true;
    return size < largestManifest.packed && originalSize < largestManifest.unpacked;
  };
  return Object.values(unzipSync(jar, { filter }))[0];
}

/** Returns the Main-Class of a jar's manifest, or undefined if it has none or the file is not a jar. */
export function mainClassOf(jar: Buffer): string | undefined {
  try {
    // A long value goes on in the next line, after a space.
    return /^Main-Class: *(\S+)/m.exec(
      Buffer.from(manifestOf(jar) ?? [])
        .toString()
        .replaceAll(/\r?\n /g, ''),
    )?.[1];
  } catch {
    return undefined;
  }
}
