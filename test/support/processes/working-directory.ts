import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { eventually, PermanentFailure } from '../mocha/eventually.ts';
import { builtCommand, outrigger } from './command.ts';
import { stack } from './stack.ts';

const onTerminal = 'import os, pty, sys; sys.exit(os.waitstatus_to_exitcode(pty.spawn(sys.argv[1:])))';

/** A user's temporary working directory, in which a test runs `outrigger` commands. */
export class WorkingDirectory {
  readonly folder = mkdtempSync(path.join(stack.directory, 'workdir-'));
  env: Record<string, string | undefined> = { TMPDIR: this.folder, SPARK_CONF_DIR: path.join(this.folder, 'conf') };

  write(files: Record<string, string | Buffer>) {
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(path.dirname(path.join(this.folder, name)), { recursive: true });
      writeFileSync(path.join(this.folder, name), content);
    }
    return this;
  }

  /** `line` is split at spaces; `more` is passed as it is. */
  run(line: string, ...more: string[]) {
    return outrigger([...line.split(' '), ...more], { cwd: this.folder, env: this.env });
  }

  async succeed(line: string, ...more: string[]) {
    const result = await this.run(line, ...more);
    expect(result.code, result.stderr.slice(-12_000)).to.equal(0);
    return result;
  }

  /** Starts a command and leaves it running. */
  start(line: string, { terminal = false } = {}) {
    const words = [
      ...(terminal ? ['python3', '-c', onTerminal] : []),
      process.execPath,
      builtCommand,
      ...line.split(' '),
    ];
    const env = { ...process.env, ...stack.environment, TERM: 'xterm', ...this.env };
    const child = spawn(words[0]!, words.slice(1), { cwd: this.folder, env, timeout: 900_000 });
    const running = {
      child,
      output: '',
      ended: once(child, 'exit').then(([code]) => code),
      type: (text: string) => child.stdin.write(text),
      shows: (pattern: RegExp) =>
        eventually(() => {
          if (child.exitCode !== null && !pattern.test(running.output))
            throw new PermanentFailure(running.output.slice(-4000));
          expect(pattern.test(running.output), running.output.slice(-4000)).to.equal(true);
        }),
    };
    for (const stream of [child.stdout, child.stderr])
      stream.setEncoding('utf8').on('data', (text) => (running.output += text));
    return running;
  }
}
