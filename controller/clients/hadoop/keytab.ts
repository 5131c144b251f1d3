import { ConfigurationError } from '../http/errors.ts';

export const keytabHeader = Buffer.from([5, 2]);

/** An entry begins with a count of name parts, the realm, and those parts, each text after its length. */
function principalOf(entry: Buffer): string {
  const texts: string[] = [];
  for (let at = 2; texts.length <= entry.readUInt16BE(0); at += 2 + entry.readUInt16BE(at)) {
    texts.push(entry.toString('utf8', at + 2, at + 2 + entry.readUInt16BE(at)));
  }
  return `${texts.slice(1).join('/')}@${texts[0]}`;
}

function entriesOf(keytab: Buffer): { principal: string; bytes: Buffer }[] {
  const entries = [];
  for (let at = keytabHeader.length; at + 4 <= keytab.length; at += 4 + Math.abs(keytab.readInt32BE(at))) {
    // A negative size marks a hole where an entry was removed.
    const size = keytab.readInt32BE(at);
    if (size > keytab.length - at - 4) throw new RangeError('cut short');
    if (size > 0)
      entries.push({
        principal: principalOf(keytab.subarray(at + 4, at + 4 + size)),
        bytes: keytab.subarray(at, at + 4 + size),
      });
  }
  return entries;
}

/** One principal's entries, without the header. A target gets no identity that its keytab does not prove. */
export function keysFor(keytab: Buffer, principal: string): Buffer {
  const field = 'spec.yarn.kerberos.keytabSecret';
  let entries: ReturnType<typeof entriesOf>;
  try {
    if (!keytab.subarray(0, 2).equals(keytabHeader)) throw new RangeError('no header');
    entries = entriesOf(keytab);
  } catch {
    throw new ConfigurationError(
      `${field}: this is not a keytab. Create the Secret with --from-file, which encodes it once.`,
    );
  }
  const own = entries.filter((entry) => entry.principal === principal);
  if (own.length > 0) return Buffer.concat(own.map(({ bytes }) => bytes));
  const held = [...new Set(entries.map((entry) => entry.principal))].slice(0, 5).join(', ') || 'nobody';
  throw new ConfigurationError(`${field}: the keytab has no key for ${principal}. It has keys for ${held}.`);
}
