// A list that is parsed at once holds the thread, and takes several times its size in memory. This finds the items'
// bounds instead, so that each can be parsed alone. JSON.parse still checks every byte.

const quote = 0x22;
const backslash = 0x5c;
const comma = 0x2c;
const openList = 0x5b;
const closeList = 0x5d;
const openObject = 0x7b;
const closeObject = 0x7d;

/** How far into the text the list may begin. */
const longestOpening = 4096;

/** Takes the items out of one list of a JSON text, as the text arrives. */
export class ListSplitter {
  readonly #opening: RegExp;
  readonly #rest: Buffer[] = [];
  #item: Buffer[] = [];
  #place: 'before' | 'inside' | 'after' = 'before';
  #token: 'structure' | 'string' | 'escape' = 'structure';
  #depth = 0;

  /** A match of `opening` ends with the list's opening bracket. */
  constructor(opening: RegExp) {
    this.#opening = opening;
  }

  /** The text so far, with the list emptied. It is the whole text if there is no such list. */
  get rest(): Buffer {
    return Buffer.concat(this.#rest);
  }

  /** Returns the items that end in this chunk. */
  push(chunk: Buffer): Buffer[] {
    if (this.#place === 'inside') return this.#split(chunk);
    if (this.#place === 'before') return this.#findOpening(chunk);
    this.#rest.push(chunk);
    return [];
  }

  #findOpening(chunk: Buffer): Buffer[] {
    const text = this.#rest.length === 0 ? chunk : Buffer.concat([...this.#rest.splice(0), chunk]);
    const length = this.#opening.exec(text.toString('latin1', 0, longestOpening))?.[0].length;
    this.#rest.push(text.subarray(0, length));
    if (length === undefined) {
      if (text.length >= longestOpening) this.#place = 'after';
      return [];
    }
    this.#place = 'inside';
    return this.#split(text.subarray(length));
  }

  #split(chunk: Buffer): Buffer[] {
    const items: Buffer[] = [];
    for (let start = 0; this.#place === 'inside';) {
      const end = this.#nextSeparator(chunk, start);
      const piece = chunk.subarray(start, end);
      if (end === chunk.length) {
        this.#item.push(piece);
        break;
      }
      const item = this.#item.length === 0 ? piece : Buffer.concat([...this.#item, piece]);
      this.#item = [];
      if (item.some((byte) => byte > 0x20)) items.push(item);
      if (chunk[end] === closeList) {
        this.#place = 'after';
        this.#rest.push(chunk.subarray(end));
      }
      start = end + 1;
    }
    return items;
  }

  /** The index of the next comma or closing bracket of the list itself, or else the chunk's length. */
  #nextSeparator(chunk: Buffer, start: number): number {
    for (let at = start; at < chunk.length; at++) {
      const byte = chunk[at];
      if (this.#token === 'escape') this.#token = 'string';
      else if (byte === quote) this.#token = this.#token === 'string' ? 'structure' : 'string';
      else if (this.#token === 'string') this.#token = byte === backslash ? 'escape' : 'string';
      else if (byte === openObject || byte === openList) this.#depth += 1;
      else if (this.#depth > 0) this.#depth -= Number(byte === closeObject || byte === closeList);
      else if (byte === comma || byte === closeList) return at;
    }
    return chunk.length;
  }
}
