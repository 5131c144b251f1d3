import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { expect } from 'chai';
import fc from 'fast-check';
import { readScript } from '../../../../../controller/cli/convert/shell-script/script.ts';
import { ScriptError } from '../../../../../controller/cli/convert/shell-script/source.ts';
import { scriptFiles, shellScripts } from '../../../../support/fixtures/shell-scripts.ts';

const recorder = String.raw`#!/bin/sh
{ printf '%s\0' "$PWD" "$@"; printf '\1\0'; } >> "$RECORD"
`;

describe('a shell script, beside real bash', () => {
  let folder: string;
  const write = (name: string, content: string) => {
    mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    writeFileSync(path.join(folder, name), content, { mode: 0o755 });
  };
  const environment = () => ({
    PATH: `${folder}/bin:/usr/bin:/bin`,
    HOME: '/home/ann',
    LC_ALL: 'C.UTF-8',
    RECORD: `${folder}/bin/record`,
  });

  before(() => {
    folder = realpathSync(mkdtempSync(path.join(tmpdir(), 'outrigger-scripts-')));
    for (const [name, content] of Object.entries({
      ...scriptFiles,
      'bin/spark-submit': recorder,
      world: '',
      'sub/world': '',
    }))
      write(name, content);
  });
  after(() => rmSync(folder, { recursive: true }));

  /** Each job as its folder and its words. */
  function jobsUnderBash(words: string[], world: string) {
    for (const name of ['world', 'sub/world']) write(name, world);
    write('bin/record', '');
    spawnSync('bash', ['job.sh', ...words], { cwd: folder, env: environment(), stdio: 'ignore', timeout: 10_000 });
    const jobs = readFileSync(environment().RECORD, 'utf8').split('\u0001\0').slice(0, -1);
    return jobs.map((job) => job.split('\0').slice(0, -1));
  }

  function read(text: string, words: string[]) {
    try {
      return readScript('job.sh', text, { arguments: words, environment: environment(), given: new Map() }, folder);
    } catch (error) {
      expect(error).to.be.instanceOf(ScriptError);
      expect((error as Error).message).to.match(/^[\w./]+:\d+: /);
      return undefined;
    }
  }

  it('gives the jobs that bash starts, whatever its commands answer, or else says that it cannot', () => {
    const counts = { scripts: 0, converted: 0, jobs: 0 };
    const property = fc.property(shellScripts, ({ text, arguments: words }) => {
      write('job.sh', text);
      const report = read(text, words);
      counts.scripts++;
      // These notes say that the result rests on something that was assumed.
      if (!report || report.notes.some((note) => /may stop before|may not run|is taken to (exist|leave)/.test(note)))
        return;
      const jobs = report.jobs.map((job) => [job.directory, ...job.words]);
      // A folder that is not known is allowed: no file is then read from it.
      const comparable = (all: string[][]) =>
        all.map(([own, ...rest], at) => [/^\/[ -~]*$/.test(jobs[at]?.[0] ?? '') ? own : '', ...rest]);
      for (const world of text.includes('world') ? ['yes\n', 'no way\nat all\n', ''] : [''])
        expect(JSON.stringify(comparable(jobs)), `in the world "${world}"`).to.equal(
          JSON.stringify(comparable(jobsUnderBash(words, world))),
        );
      counts.converted++;
      counts.jobs += jobs.length;
    });
    fc.assert(property, { seed: Number(process.env['SEED'] ?? 18), numRuns: Number(process.env['RUNS'] ?? 300) });

    expect(counts.converted, 'scripts that were not refused').to.be.above(counts.scripts * 0.4);
    expect(counts.jobs).to.be.above(counts.converted * 1.5);
  });

  it('ends on any text, with its jobs or with a message that has a line', () => {
    const unit = fc.constantFrom(
      ...'$ { } ( ) " \' ` \\ << EOF A = :- # && if fi \n \u2028 [@] [[ ]] ; | eval for in do done spark-submit'.split(
        ' ',
      ),
      ' ',
      ' ',
    );
    fc.assert(
      fc.property(fc.string({ unit, maxLength: 30 }), (text) => void read(text, [])),
      { seed: 8, numRuns: 2000 },
    );
  });
});
