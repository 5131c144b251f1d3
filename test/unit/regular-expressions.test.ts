import { readdirSync, readFileSync } from 'node:fs';
import { expect } from 'chai';
import fc from 'fast-check';
import { redactPatterns } from '../../controller/telemetry/redaction.ts';
import { Backtracking } from '../support/work/backtracking.ts';

const literal =
  /(?<=(?:^|[(=,[:!?&|>]|return)\s*)\/(?![/*])((?:\\.|\[(?:\\.|[^\]\\\n])*\]|[^/\\[\n])+)\/([gimsuy]*)(?=[\s.,;)\]])/gm;

/** The command reads its own user's files, and serves no tenant. */
const sources = readdirSync('controller', { recursive: true, encoding: 'utf8' })
  .filter((file) => file.endsWith('.ts') && !/^(cli|ui|overview|spark\/flags)\//.test(file))
  .map((file) => ({ file, text: readFileSync(`controller/${file}`, 'utf8').replaceAll(/^\s*(\/\/|\/?\*).*/gm, '') }));

function patternsUsedBy(work: (spy: string) => unknown) {
  const patterns: RegExp[] = [];
  const spy = { replace: (pattern: RegExp) => patterns.push(pattern) && spy };
  work(spy as never);
  return patterns;
}

/** A text on which the pattern's work grows faster than the text: the start of a match, a part of it again and again, and an end. */
function hostileTextFor(pattern: RegExp) {
  const engine = new Backtracking(pattern);
  const numbers = fc.sample(fc.nat(), { seed: 1, numRuns: 997 });
  let drawn = 0;
  const choose = (count: number) => (numbers[drawn++ % numbers.length]! + drawn) % count;
  for (let tries = 0; tries < 20 + pattern.source.length; tries++) {
    const parts = engine.sample(choose);
    const end = choose(parts.length + 1);
    const start = [0, Math.max(end - 1, 0), choose(end + 1)][choose(3)]!;
    const ending = ['', '\0', '\n!', ' !'][choose(4)];
    const textOf = (times: number) =>
      parts.slice(0, start).join('') + parts.slice(start, end).join('').repeat(times) + ending;
    const [once, twice, fourTimes] = [12, 24, 48].map((times) => engine.stepsOn(textOf(times)));
    if (fourTimes === Infinity || fourTimes! - twice! > 3 * (twice! - once!) + 100) return textOf(3);
  }
  return undefined;
}

describe('the regular expressions of the operator and the gateway', () => {
  it('are tried by a model that finds slow ones', () => {
    for (const pattern of [/^(a+)+$/, /\s+$/, /^x(.*?)\s*$/s, /<[^>]*>/g])
      expect(hostileTextFor(pattern), pattern.source).to.be.a('string');
  });

  it('take work in proportion to the text, whatever its shape', () => {
    const patterns = [
      ...sources.flatMap(({ file, text }) =>
        [...text.matchAll(literal)].map(([, source, flags]) => ({ file, pattern: new RegExp(source!, flags) })),
      ),
      ...patternsUsedBy(redactPatterns).map((pattern) => ({ file: 'telemetry/redaction.ts', pattern })),
    ];
    const slow = patterns.flatMap(({ file, pattern }) => {
      const text = hostileTextFor(pattern);
      return text === undefined ? [] : `${file}: ${String(pattern)} on ${JSON.stringify(text)}`;
    });
    expect(patterns).to.have.length.above(200);
    expect(slow).to.deep.equal([]);
  });

  it('are never built from text that arrives', () => {
    const built = sources.filter(({ text }) => /^ +.*\bRegExp\(/m.test(text));
    expect(built.map(({ file }) => file)).to.deep.equal([]);
  });
});
