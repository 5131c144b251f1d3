import { parse, type Word } from 'unbash';
import type { ShellState } from '../state.ts';

const maxWords = 10_000;
const maxDepth = 100;

function sequenceOf(inside: string, state: ShellState): string[] | undefined {
  const [, from, to, by = '1'] = /^(-?\d+|[A-Za-z])\.\.(-?\d+|[A-Za-z])(?:\.\.(-?\d+))?$/.exec(inside) ?? [];
  if (from === undefined || to === undefined || /\d/.test(from) !== /\d/.test(to)) return undefined;
  const isNumeric = /\d/.test(from);
  const [first = 0, last = 0] = [from, to].map((end) => (isNumeric ? Number(end) : end.charCodeAt(0)));
  const step = (Math.abs(Number(by)) || 1) * (last < first ? -1 : 1);
  const length = Math.floor((last - first) / step) + 1;
  if (!(length <= maxWords)) state.refuse(`Braces give more than ${maxWords} words.`);
  const width = /^-?0\d/.test(from) || /^-?0\d/.test(to) ? Math.max(from.length, to.length) : 0;
  return Array.from({ length }, (_, index) => {
    const value = first + index * step;
    if (!isNumeric) return String.fromCharCode(value).replace(/\W/, String.raw`\$&`);
    return value < 0 ? `-${String(-value).padStart(width - 1, '0')}` : String(value).padStart(width, '0');
  });
}

function alternativesOf(inside: string, state: ShellState): string[] {
  const alternatives = [''];
  let depth = 0;
  for (const piece of inside.match(/\\[^]|'[^']*'|"(?:\\[^]|[^"\\])*"|`[^`]*`|[^]/g) ?? []) {
    depth += Number(piece === '{' || piece === '(') - Number(piece === '}' || piece === ')');
    if (depth > maxDepth) state.refuse(`Braces are nested more than ${maxDepth} deep.`);
    alternatives.push(piece === ',' && depth === 0 ? '' : `${alternatives.pop()}${piece}`);
  }
  return alternatives;
}

/** Parses the text of one word. The backslash keeps a `#` from starting a comment. */
function wordOf(text: string): Word[] {
  const command = parse(`: ${text.startsWith('#') ? '\\' : ''}${text}`).commands[0]?.command;
  return command?.type === 'Command' ? command.suffix.filter((node) => node.type === 'Word') : [];
}

/** Expands `a{1,2}` and `{1..3}`. As in bash this works on the word's text, before any other expansion. */
export function expandBraces(word: Word, state: ShellState): Word[] {
  const pending = [word];
  const done: Word[] = [];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { text, pos, parts = [] } = next;
    const expansions = parts.flatMap((part) => {
      const inside = part.type === 'BraceExpansion' ? part.text.slice(1, -1) : '';
      const alternatives = alternativesOf(inside, state);
      const items = sequenceOf(inside, state) ?? (alternatives.length > 1 ? alternatives : undefined);
      if (!items && /\{.*(,|\.\.)/s.test(inside.replaceAll('${', '')))
        state.refuse(`The braces in ${part.text} are not followed.`);
      return items ? [items.map((item) => text.slice(0, part.pos - pos) + item + text.slice(part.end - pos))] : [];
    });
    if (expansions[0]) pending.push(...expansions[0].flatMap(wordOf).toReversed());
    else done.push(next);
    if (pending.length + done.length > maxWords) state.refuse(`Braces give more than ${maxWords} words.`);
  }
  return done;
}
