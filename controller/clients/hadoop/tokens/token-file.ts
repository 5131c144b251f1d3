/** Delegation tokens by alias, in the form that the ResourceManager takes, and named secret keys in base64. */
export interface Credentials {
  tokens: Map<string, string>;
  secrets: Map<string, string>;
}

/** Reads Hadoop's Writable encoding: numbers of variable length, and bytes after their count. */
class WritableReader {
  at: number;
  readonly #file: Buffer;

  constructor(file: Buffer, at: number) {
    this.#file = file;
    this.at = at;
  }

  number(): number {
    const first = this.#file.readInt8(this.at++);
    if (first >= 0) return first;
    const length = -112 - first;
    if (length < 1 || length > 6) throw new RangeError('not a count');
    this.at += length;
    return this.#file.readUIntBE(this.at - length, length);
  }

  bytes(): Buffer {
    const length = this.number();
    if (this.at + length > this.#file.length) throw new RangeError('cut short');
    this.at += length;
    return this.#file.subarray(this.at - length, this.at);
  }

  /** A token is its identifier, password, kind and service, and travels as those same bytes. */
  token(): string {
    const start = this.at;
    for (let part = 0; part < 4; part++) this.bytes();
    return this.#file.subarray(start, this.at).toString('base64url');
  }

  map(value: () => string): Map<string, string> {
    const entries = new Map<string, string>();
    for (let left = this.number(); left > 0; left--) entries.set(this.bytes().toString(), value());
    return entries;
  }
}

/** A token's service must be its alias. Under any other, a job that uses files asks for a new one, and fails. */
export function serviceOf(token: string): string {
  const reader = new WritableReader(Buffer.from(token, 'base64url'), 0);
  for (let part = 0; part < 3; part++) reader.bytes();
  return reader.bytes().toString();
}

/** The seconds from a token's issue until no renewal helps. Undefined if its identifier is not in Hadoop's usual form. */
export function maxLifetimeOf(token: string): number | undefined {
  try {
    // An identifier has a version, three users (owner, renewer and real user), and then the two times.
    const identifier = new WritableReader(new WritableReader(Buffer.from(token, 'base64url'), 0).bytes(), 1);
    for (let user = 0; user < 3; user++) identifier.bytes();
    const issued = identifier.number();
    const last = identifier.number();
    return last > issued ? (last - issued) / 1000 : undefined;
  } catch {
    return undefined;
  }
}

/** Whether a text is a whole token: four counted parts, and nothing after them. */
export function isToken(text: string): boolean {
  try {
    return /^[-\w]+$/.test(text) && new WritableReader(Buffer.from(text, 'base64url'), 0).token() === text;
  } catch {
    return false;
  }
}

/** Returns the token with another service. That part is not signed, so whoever fetches a token sets it. */
export function withService(token: string, service: string): string {
  const bytes = Buffer.from(token, 'base64url');
  const name = Buffer.from(service);
  const reader = new WritableReader(bytes, 0);
  for (let part = 0; part < 3; part++) reader.bytes();
  const { length } = name;
  // Up to 127 a count is one byte. Above, a first byte says how many follow.
  const count = length < 128 ? [length] : length < 256 ? [-113, length] : [-114, length >> 8, length];
  return Buffer.concat([bytes.subarray(0, reader.at), Buffer.from(count), name]).toString('base64url');
}

/**
 * Parses a token file, as Oozie and `hdfs fetchdt` write it and HADOOP_TOKEN_FILE_LOCATION names it. For a bad file it
 * throws the error that `fault` returns.
 */
export function parseTokenFile(file: Buffer, fault: (why: string) => Error): Credentials {
  if (file.toString('latin1', 0, 4) !== 'HDTS') throw fault('this is not a Hadoop token file.');
  if (file[4] !== 0)
    throw fault('this token file is in the protobuf format. Convert it with "hadoop dtutil append -format java".');
  try {
    const reader = new WritableReader(file, 5);
    return { tokens: reader.map(() => reader.token()), secrets: reader.map(() => reader.bytes().toString('base64')) };
  } catch {
    throw fault('this token file is damaged.');
  }
}
