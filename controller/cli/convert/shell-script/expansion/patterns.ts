import { lstatSync, readdirSync, statSync } from 'node:fs';
import path from 'node:path';

// A pattern is text in which a backslash precedes each character that was quoted.

export const quotePattern = (text: string): string => text.replaceAll(/[^\w/\u{F0000}-\u{10FFFD}]/gu, String.raw`\$&`);
const unquotePattern = (pattern: string): string => pattern.replaceAll(/\\([^])/gu, '$1');

const characterClasses: Record<string, string> = {
  alnum: 'A-Za-z0-9',
  alpha: 'A-Za-z',
  blank: String.raw` \t`,
  digit: '0-9',
  lower: 'a-z',
  space: String.raw` \t\n\r\f\v`,
  upper: 'A-Z',
  xdigit: '0-9A-Fa-f',
};
const token = /\\[^]|\*+|\[[!^]?\]?(?:\[:\w+:\]|\\[^]|[^\]\\])*\]|[^]/gu;
const literal = (character: string): string => `\\u{${character.codePointAt(0)?.toString(16)}}`;

/** Rewrites what stands between the brackets of `[a-z]` for a regular expression. */
export function bracketSource(inside: string): string {
  const members = inside
    .replace(/^[!^]/, '')
    .replaceAll(/\[:(\w+):\]|\\([^])|[^]/gu, (whole, name?: string, quoted?: string) => {
      if (name !== undefined) return characterClasses[name] ?? String.raw`\p{Unfollowed}`;
      return whole === '-' ? whole : literal(quoted ?? whole);
    });
  return `[${/^[!^]/.test(inside) ? '^' : ''}${members}]`;
}

const isBracket = (piece: string): boolean => /^\[[!^]?[^]+\]$/u.test(piece) && !/^\[[!^]\]$/.test(piece);

export const hasWildcard = (pattern: string): boolean =>
  (pattern.match(token) ?? []).some((piece) => /^[*?]/.test(piece) || isBracket(piece));

/** Compiles a shell pattern that must match a whole text. Undefined if it uses a form that is not followed. */
export function compilePattern(pattern: string): RegExp | undefined {
  const pieces = pattern.match(token) ?? [];
  if (pieces.some((piece, index) => piece === '(' && /^([?+@!]|\*+)$/.test(pieces[index - 1] ?? ''))) return undefined;
  const source = pieces.map((piece) => {
    if (/^[*?]/.test(piece)) return piece === '?' ? '[^]' : '[^]*';
    return isBracket(piece) ? bracketSource(piece.slice(1, -1)) : Array.from(unquotePattern(piece), literal).join('');
  });
  try {
    return new RegExp(`^${source.join('')}$`, 'u');
  } catch {
    return undefined;
  }
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder).toSorted();
  } catch {
    return [];
  }
}

/** Returns a file's status, or undefined if it cannot be had for any reason. */
export function statOf(file: string, stat = statSync): ReturnType<typeof statSync> {
  try {
    return stat(file);
  } catch {
    return undefined;
  }
}

/** Returns the paths on this machine that a pattern matches, or undefined if the pattern cannot be followed. */
export function matchingPaths(pattern: string, directory: string): string[] | undefined {
  let found = [''];
  for (const [index, segment] of pattern.split('/').entries()) {
    const matcher = compilePattern(segment);
    const slash = index === 0 ? '' : '/';
    if (!matcher || found.length > 10_000) return undefined;
    const matches = (name: string): boolean => matcher.test(name) && (!name.startsWith('.') || /^\\?\./.test(segment));
    found = found.flatMap((parent) =>
      (hasWildcard(segment)
        ? namesIn(path.resolve(directory, parent + slash)).filter(matches)
        : [unquotePattern(segment)]
      ).map((name) => parent + slash + name),
    );
  }
  return found.filter((file) => statOf(file.startsWith('/') ? file : `${directory}/${file}`, lstatSync)).toSorted();
}
