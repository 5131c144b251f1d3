import { ClusterError } from '../../http/errors.ts';

// As much of Thrift's binary protocol as one call needs: strings in, and a string or an exception out.

const types = { stop: 0, int32: 8, string: 11, struct: 12 };
const messageTypes = { call: 1, reply: 2, exception: 3 };
const version = 0x80_01_00_00;

export function int32(value: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32BE(value);
  return bytes;
}

/** Puts its length before a payload, as Thrift does with strings and frames. */
export const counted = (payload: Buffer): Buffer => Buffer.concat([int32(payload.length), payload]);

export function encodeCall(method: string, args: string[]): Buffer {
  const fields = args.flatMap((text, index) => [Buffer.from([types.string, 0, index + 1]), counted(Buffer.from(text))]);
  const header = [int32(version + messageTypes.call), counted(Buffer.from(method)), int32(1)];
  return Buffer.concat([...header, ...fields, Buffer.from([types.stop])]);
}

type Struct = Map<number, string | Struct>;

const nonsense = (): ClusterError => new ClusterError('gave an answer that is not Thrift');

class ThriftReader {
  readonly #body: Buffer;
  #at = 0;

  constructor(body: Buffer) {
    this.#body = body;
  }

  take(length: number): Buffer {
    if (length > this.#body.length - this.#at) throw nonsense();
    this.#at += length;
    return this.#body.subarray(this.#at - length, this.#at);
  }

  string(): string {
    return this.take(this.take(4).readUInt32BE()).toString();
  }

  /** Reads the strings and structs among a struct's fields, by their ids. */
  struct(depth = 0): Struct {
    const fields: Struct = new Map();
    for (let type = this.take(1)[0]; type !== types.stop; type = this.take(1)[0]) {
      const id = this.take(2).readUInt16BE();
      if (type === types.string) fields.set(id, this.string());
      else if (type === types.struct && depth < 4) fields.set(id, this.struct(depth + 1));
      else if (type === types.int32) this.take(4);
      else throw nonsense();
    }
    return fields;
  }
}

/**
 * Returns the string that a call resulted in. Anything else throws a ClusterError, whose message lacks its subject and
 * whose status is 403 if the server refused.
 */
export function decodeReply(body: Buffer): string {
  const reader = new ThriftReader(body);
  const type = reader.take(4).readUInt32BE() - version;
  if (type !== messageTypes.reply && type !== messageTypes.exception) throw nonsense();
  reader.string();
  reader.take(4);
  const fields = reader.struct();
  const result = fields.get(0);
  const thrown = fields.get(1);
  if (type === messageTypes.reply && typeof result === 'string') return result;
  const words = thrown instanceof Map ? thrown.get(1) : thrown;
  throw new ClusterError(`refused (${typeof words === 'string' ? words.slice(0, 500) : 'it gave no reason'})`, {
    status: 403,
  });
}
