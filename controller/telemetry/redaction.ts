import { setImmediate } from 'node:timers/promises';

export const mask = '[redacted]';

/** Masks secrets in a text from a cluster, so that it can go into status, Events and logs. */
export type Redact = (text: string) => string;

const sensitiveWords = String.raw`secret|passw(?:or)?d|passphrase|token|credential|(?:access|account|api|private)[._-]?key`;
const sensitiveName = new RegExp(sensitiveWords, 'i');
const quoted = String.raw`\\"(?:(?!\\").)*\\"|"(?:[^"\\\n]|\\.)*"|'[^'\n]*'`;
// After a colon only a quoted value counts, or prose such as "invalid token: expired" would lose its point.
const assignment = new RegExp(
  String.raw`((?:${sensitiveWords})[\w.-]{0,64}(?:\\?["'])?)(?:( ?= ?)(?:${quoted}|[^\s,;&"']+)|( ?: ?)(?:${quoted}))`,
  'gi',
);
/** Matches the password alone, which is also the first group. */
export const passwordInUrl = /(?<=:\/\/[^\s:/@]{1,256}:)([^\s/@]{1,256})(?=@)/g;

export function looksSensitive(name: string): boolean {
  return sensitiveName.test(name);
}

/** Masks anything that looks like a credential, such as `password=...`, without knowing any secret's value. */
export const redactPatterns: Redact = (text) => text.replace(assignment, `$1$2$3${mask}`).replace(passwordInUrl, mask);

/** Any piece of a secret this long is masked, which also catches one that was cut short, wrapped or escaped. */
const pieceLength = 8;

function encodingsOf(secret: string): string[] {
  const bytes = Buffer.from(secret);
  const encoded = [JSON.stringify(secret).slice(1, -1), encodeURIComponent(bytes.toString())];
  return [...new Set([secret, ...encoded, ...(bytes.length >= 6 ? [bytes.toString('base64')] : [])])];
}

/** The characters that are gone through before other work may go on. */
const stepLength = 2 ** 17;
const filterBits = 18;

/** Takes the next character into a hash of the last eight, each of which has four bits of it. */
const rolled = (hash: number, character: number): number => (hash << 4) ^ character;
const slotOf = (hash: number): number => Math.imul(hash, 0x9e3779b1) >>> (32 - filterBits);

/** One text, and which of its characters belong to a secret. */
class Masking {
  readonly #text: string;
  readonly #hidden: Uint8Array;
  /** Where each piece of the text is. One that has been hidden is taken out. */
  readonly #positions = new Map<string, number[]>();
  /** By hash, whether the text may have the piece. Most of a large secret is passed by on this alone. */
  readonly #filter = new Uint8Array(2 ** filterBits);

  constructor(text: string) {
    this.#text = text;
    this.#hidden = new Uint8Array(text.length);
    for (let end = 1, hash = 0; end <= text.length; end++) {
      hash = rolled(hash, text.charCodeAt(end - 1));
      const at = end - pieceLength;
      const piece = at < 0 ? '' : text.slice(at, end);
      if (piece.trim().length < pieceLength / 2) continue;
      this.#filter[slotOf(hash)] = 1;
      const known = this.#positions.get(piece);
      if (known) known.push(at);
      else this.#positions.set(piece, [at]);
    }
  }

  get result(): string {
    let result = '';
    for (let at = 0; at < this.#text.length; at++) {
      if (!this.#hidden[at]) result += this.#text[at];
      else if (!this.#hidden[at - 1]) result += mask;
    }
    return redactPatterns(result);
  }

  hidePieces(secret: string): void {
    for (let end = 1, hash = 0; end <= secret.length; end++) {
      hash = rolled(hash, secret.charCodeAt(end - 1));
      if (end < pieceLength || !this.#filter[slotOf(hash)]) continue;
      const piece = secret.slice(end - pieceLength, end);
      for (const at of this.#positions.get(piece) ?? []) this.#hidden.fill(1, at, at + pieceLength);
      this.#positions.delete(piece);
    }
  }

  hideWhole(secret: string): void {
    const text = this.#text;
    // Matches of a longer one that overlap are hidden as its pieces.
    const advance = secret.length < pieceLength ? 1 : secret.length;
    for (let at = text.indexOf(secret); at !== -1; at = text.indexOf(secret, at + advance)) {
      // A value such as "1" would otherwise blot out every number.
      const isInsideWord = /\w/.test(text[at - 1] ?? '') || /\w/.test(text[at + secret.length] ?? '');
      if (secret.length > 3 || !isInsideWord) this.#hidden.fill(1, at, at + secret.length);
    }
  }
}

/** Hides the secrets, and yields the number of characters that each part of that work went through. */
function* hideAll(masking: Masking, secrets: readonly string[], textLength: number): Generator<number> {
  for (const secret of new Set(secrets)) {
    for (const form of encodingsOf(secret.trim()).filter(Boolean)) {
      masking.hideWhole(form);
      yield textLength + form.length;
      for (let from = 0; from < form.length; from += stepLength) {
        const part = form.slice(from, from + stepLength + pieceLength - 1);
        masking.hidePieces(part);
        yield part.length;
      }
    }
  }
}

/** Returns a redactor for these values, also when escaped or encoded, and for anything that looks like a credential. */
export function redactorFor(secrets: readonly string[]): Redact {
  if (secrets.length === 0) return redactPatterns;
  return (text) => {
    const masking = new Masking(text);
    Array.from(hideAll(masking, secrets, text.length));
    return masking.result;
  };
}

/** Does the same, and lets other work go on meanwhile, as the secrets may be megabytes. */
export async function redactInSteps(text: string, secrets: readonly string[]): Promise<string> {
  const masking = new Masking(text);
  let sincePause = 0;
  for (const characters of hideAll(masking, secrets, text.length)) {
    sincePause += characters;
    if (sincePause < stepLength) continue;
    sincePause = 0;
    await setImmediate();
  }
  return masking.result;
}
