import { spawn, type ChildProcess } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { closeSync, mkdirSync, openSync, renameSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { got } from 'got';
import { renderTemplate } from './templates.ts';

export interface TaskEnvironment {
  directory: string;
  env: Record<string, string>;
  variables: (path: string) => Record<string, string> | undefined;
}

/** One task of an allocation: its artifacts, its templates and a real process, with Nomad's task events. */
export class Task {
  readonly definition;
  readonly state = { State: 'pending', Failed: false, FinishedAt: null as string | null, Events: [] as object[] };
  readonly #environment: TaskEnvironment;
  readonly #directory: string;
  #child: ChildProcess | undefined;
  #isKilled = false;
  readonly #supervisor = new AbortController();

  constructor(definition, environment: TaskEnvironment) {
    [this.definition, this.#environment] = [definition, environment];
    this.#directory = path.join(environment.directory, definition.Name);
  }

  async run() {
    try {
      for (const artifact of this.definition.Artifacts ?? []) await this.#download(artifact);
    } catch (error) {
      this.#recordEvent('Failed Artifact Download', {
        DisplayMessage: `failed to download artifact: ${String(error)}`,
      });
      return this.#end(true);
    }
    while (!this.#isKilled && !this.#render()) await sleep(50);
    if (this.#isKilled) return this.#end(false);
    const ExitCode = await Promise.race([
      this.#execute(),
      once(this.#supervisor.signal, 'abort').then(() => undefined),
    ]);
    if (ExitCode === undefined) {
      this.#recordEvent('Terminated', {
        Details: { exit_message: 'executor: error waiting on process: rpc error: EOF' },
      });
      return this.#end(true);
    }
    this.#recordEvent('Terminated', { ExitCode, DisplayMessage: `Exit Code: ${ExitCode}` });
    return this.#end(ExitCode !== 0 && !this.#isKilled);
  }

  signal(name: NodeJS.Signals) {
    return this.state.State === 'running' && this.#child?.kill(name);
  }

  /** As before Nomad 1.10, the task is reported to have exited with 0, and its process goes on. */
  killSupervisor() {
    this.#supervisor.abort();
  }

  kill() {
    if (this.#isKilled) return;
    this.#isKilled = true;
    this.#recordEvent('Killing');
    if (this.signal('SIGINT')) setTimeout(() => this.signal('SIGKILL'), 5000).unref();
  }

  async #execute() {
    const { Name, Config, Env = {} } = this.definition;
    const logs = path.join(this.#environment.directory, 'alloc/logs');
    const own = {
      ...this.#environment.env,
      NOMAD_TASK_DIR: `${this.#directory}/local`,
      NOMAD_SECRETS_DIR: `${this.#directory}/secrets`,
    };
    for (const directory of [logs, own.NOMAD_TASK_DIR, own.NOMAD_SECRETS_DIR])
      mkdirSync(directory, { recursive: true });
    const interpolate = (text: string) => text.replaceAll(/\$\{(\w+)\}/g, (whole, name) => own[name] ?? whole);
    const env = {
      ...own,
      ...Object.fromEntries(Object.entries<string>(Env ?? {}).map(([name, value]) => [name, interpolate(value)])),
    };
    const files = ['stdout', 'stderr'].map((type) => openSync(path.join(logs, `${Name}.${type}.0`), 'a'));
    const child = spawn(Config.command, (Config.args ?? []).map(interpolate), {
      cwd: this.#directory,
      env,
      detached: true,
      stdio: ['ignore', ...files],
    });
    for (const file of files) closeSync(file);
    this.#child = child;
    Object.assign(this.state, { State: 'running', StartedAt: new Date().toISOString() });
    this.#recordEvent('Started');
    const [code, signal] = await once(child, 'exit');
    try {
      process.kill(-child.pid!, 'SIGKILL');
    } catch {
      // It left no other process behind.
    }
    return code ?? (signal === 'SIGINT' ? 130 : 137);
  }

  async #download({ GetterSource, RelativeDest }) {
    const url = new URL(GetterSource);
    const [algorithm, wanted] = url.searchParams.get('checksum')?.split(':') ?? [];
    url.searchParams.delete('checksum');
    const { statusCode, rawBody } = await got(url, { throwHttpErrors: false, retry: { limit: 0 } });
    if (statusCode !== 200) throw new Error(`bad response code: ${statusCode}`);
    if (algorithm && createHash(algorithm).update(rawBody).digest('hex') !== wanted)
      throw new Error('Checksums did not match');
    this.#write(RelativeDest, rawBody);
  }

  #render() {
    const templates = (this.definition.Templates ?? []).map((template) => [
      template.DestPath,
      renderTemplate(template, this.#environment.variables),
      template.Perms,
    ]);
    if (templates.some(([, content]) => !content)) return false;
    for (const [name, content, mode] of templates) this.#write(name, content, mode);
    return true;
  }

  #write(name: string, content: Buffer, mode = '0644') {
    const file = path.join(this.#directory, name);
    mkdirSync(path.dirname(file), { recursive: true });
    writeFileSync(`${file}.new`, content, { mode });
    renameSync(`${file}.new`, file);
  }

  #recordEvent(Type: string, fields = {}) {
    this.state.Events.push({ Type, ExitCode: 0, DisplayMessage: Type, ...fields });
  }

  #end(hasFailed: boolean) {
    Object.assign(this.state, { State: 'dead', Failed: hasFailed, FinishedAt: new Date().toISOString() });
  }
}
