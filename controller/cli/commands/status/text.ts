import type { Tone } from '../../../overview/views.ts';

const toneCodes: Record<Tone, number> = { failed: 31, waiting: 33, running: 36, suspended: 35, completed: 32 };

/** A job's own text must not steer the terminal. */
export const printable = (text: string): string =>
  text
    .replaceAll(/\p{Cc}\[[0-9;]*[A-Za-z]/gu, '')
    .replaceAll('\t', '  ')
    .replaceAll(/[\p{Cc}\p{Zl}\p{Zp}]/gu, ' ');

/** Lays text out for standard output, in colour only on a terminal. */
export class Layout {
  readonly width: number;
  readonly now = Date.now();
  readonly #hasColour: boolean;

  constructor({ isTTY, columns }: Pick<NodeJS.WriteStream, 'isTTY' | 'columns'>) {
    this.width = isTTY ? Math.max(columns || 80, 60) : 120;
    this.#hasColour = isTTY && !process.env['NO_COLOR'] && process.env['TERM'] !== 'dumb';
  }

  inTone(tone: Tone, text: string): string {
    return this.#styled(toneCodes[tone], text);
  }

  bold(text: string): string {
    return this.#styled(1, text);
  }

  dim(text: string): string {
    return this.#styled(2, text);
  }

  /** Cuts a line so that it fits beside `indent` characters. */
  fit(text: string, indent = 0): string {
    const [characters, room] = [Array.from(printable(text)), Math.max(this.width - indent, 20)];
    return characters.length > room ? `${characters.slice(0, room - 1).join('')}…` : characters.join('');
  }

  /** Breaks a text between words into at most `most` lines. The last is cut if there is more. */
  wrap(text: string, most: number, indent = 0): string[] {
    const room = this.width - indent;
    const lines =
      printable(text)
        .trim()
        .match(new RegExp(`\\S.{0,${room - 1}}(?= |$)|\\S{${room}}`, 'gu')) ?? [];
    return lines.length > most
      ? [...lines.slice(0, most - 1), this.fit(lines.slice(most - 1).join(' '), indent)]
      : lines;
  }

  /** A label with its lines beside it. Without lines there is nothing. */
  field(label: string, lines: (string | false | undefined)[]): string[] {
    return lines
      .filter(Boolean)
      .map((line, index) => `${this.dim((index === 0 ? label : '').padEnd(labelWidth))}${line}`);
  }

  #styled(code: number, text: string): string {
    return this.#hasColour ? `\u001B[${code}m${text}\u001B[0m` : text;
  }
}

export const labelWidth = 11;
