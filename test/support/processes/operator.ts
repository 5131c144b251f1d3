import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { objects } from '../kubernetes/api-server.ts';
import { eventually, PermanentFailure } from '../mocha/eventually.ts';
import { workerFlags } from '../mocha/worker.ts';
import { builtCommand, withoutExtraCas } from './command.ts';
import { stack } from './stack.ts';

/** Seconds of CPU, and resident memory now and at its highest in MB, as the kernel has counted them. */
export function usageOf(pid: number) {
  const ticks = readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ')[1]!.split(' ').slice(11, 13);
  const megabytes = (name: string) =>
    (Number(new RegExp(`${name}:\\s*(\\d+)`).exec(readFileSync(`/proc/${pid}/status`, 'utf8'))![1]) * 1024) / 1e6;
  return { cpu: (Number(ticks[0]) + Number(ticks[1])) / 100, resident: megabytes('VmRSS'), peak: megabytes('VmHWM') };
}

/** `outrigger run`, as a process that a test can kill and freeze. */
export class OperatorProcess {
  protected readonly subcommand: string = 'run';
  /** Everything that the operator has printed, over every start. */
  log = '';
  #child: ChildProcess | undefined;

  get isRunning() {
    return this.#child !== undefined && this.#child.exitCode === null && this.#child.signalCode === null;
  }

  get usage() {
    return usageOf(this.pid!);
  }

  get pid() {
    return this.#child?.pid;
  }

  async start({ program = builtCommand, args = [] as string[], env = {}, ready = 'The operator is ready' } = {}) {
    if (this.isRunning) return;
    const from = this.log.length;
    const options = {
      env: { ...process.env, ...withoutExtraCas, KUBECONFIG: stack.environment.KUBECONFIG, ...env },
      cwd: '/',
    };
    const shard = this.subcommand === 'run' ? workerFlags : [];
    const child = spawn(
      process.execPath,
      [program, this.subcommand, '--metrics-bind-address=0', '--health-probe-bind-address=0', ...shard, ...args],
      options,
    );
    this.#child = child;
    for (const stream of [child.stdout, child.stderr])
      stream.setEncoding('utf8').on('data', (text) => (this.log += text));
    await eventually(() => {
      if (this.log.includes(ready, from)) return;
      if (!this.isRunning) throw new PermanentFailure(`the operator ended: ${this.log.slice(from)}`);
      expect(this.log.slice(from)).to.contain(ready);
    });
  }

  /** Resolves after a whole pass over an object that began at `from` or later. It needs `--log-level=debug`. */
  async passesOver(kind: string, namespace: string, name: string, from = Date.now()) {
    await eventually(async () => {
      await objects(kind, namespace).patch(name, { metadata: { labels: { poked: String(Date.now()) } } });
      const lines = this.log.split('\n').filter((line) => line.includes('A pass has ended') && line.endsWith('}'));
      const passes = lines
        .map((line) => JSON.parse(line))
        .filter((one) => one.kind === kind && one.key === `${namespace}/${name}`);
      expect(
        Math.max(...passes.map(({ timestamp, seconds }) => Date.parse(timestamp) - seconds * 1000)),
      ).to.be.at.least(from);
    });
  }

  /** Resolves with the operator's exit code once it has ended by itself. */
  async ends() {
    await eventually(() => expect(this.isRunning, 'running').to.equal(false));
    return this.#child?.exitCode;
  }

  signal(signal: NodeJS.Signals) {
    this.#child?.kill(signal);
  }

  /** Resolves with the operator's exit code, or with undefined if it was not running. */
  async stop(signal: NodeJS.Signals = 'SIGTERM') {
    if (!this.#child || !this.isRunning) return undefined;
    const closed = once(this.#child, 'close');
    this.#child.kill(signal);
    this.#child.kill('SIGCONT');
    return (await closed)[0];
  }

  crash() {
    return this.stop('SIGKILL');
  }
}
