import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { constants, tmpdir } from 'node:os';
import path from 'node:path';
import type { Writable } from 'node:stream';
import type { ClientSetup } from '../../backend/backend.ts';
import { clientLaunch } from '../../backend/client/launch.ts';
import { launcherPath } from '../../backend/launchers.ts';
import { adviceOn } from '../../spark/failure/exception.ts';
import type { RunPlan } from '../../spark/plan/plan.ts';
import { printNote } from '../output.ts';

/** A driver that runs on this machine's Spark, and cannot outlive this process. */
export interface LocalDriver {
  /** Resolves with the driver's exit code, as a shell would give it. */
  ended: Promise<number>;
  stop: () => void;
}

function prepareFolder(
  plan: RunPlan,
  setup: ClientSetup,
  isShell: boolean,
): { scratch: string; words: string[]; env: NodeJS.ProcessEnv } {
  const scratch = mkdtempSync(path.join(tmpdir(), 'outrigger-driver-'));
  const { options, main, properties, environment, copies } = clientLaunch(plan, setup, { workspace: '/', scratch });
  const propertiesFile = path.join(scratch, 'spark.properties');
  const hadoop = path.join(scratch, 'hadoop');
  writeFileSync(propertiesFile, properties);
  for (const [from, to] of copies) cpSync(from, to, { dereference: true });
  mkdirSync(hadoop);
  for (const [name, content] of setup.hadoopFiles) writeFileSync(path.join(hadoop, name), content);
  const env = {
    ...process.env,
    ...Object.fromEntries(environment),
    ...(setup.hadoopFiles.size > 0 ? { HADOOP_CONF_DIR: hadoop } : {}),
  };
  return {
    scratch,
    env,
    words: ['--properties-file', propertiesFile, ...options, ...(isShell ? [] : [main]), ...plan.arguments],
  };
}

/** `program` is spark-submit or one of the shells. A shell has the terminal to itself. */
export function startLocalDriver(program: string, plan: RunPlan, setup: ClientSetup): LocalDriver {
  const isShell = path.basename(program) !== 'spark-submit';
  const { scratch, words, env } = prepareFolder(plan, setup, isShell);
  const child = spawn('bash', [launcherPath('tethered.sh'), scratch, program, ...words], {
    env,
    stdio: ['inherit', 'inherit', isShell ? 'inherit' : 'pipe', 'pipe'],
  });
  const tether = (child.stdio[3] as Writable).on('error', () => {});
  let recent = '';
  let advice: string | undefined;
  child.stderr?.on('data', (chunk: Buffer) => {
    recent = recent.slice(-100) + chunk.toString('latin1');
    advice ??= adviceOn(recent);
  });
  child.stderr?.pipe(process.stderr, { end: false });
  const ended = once(child, 'exit').then(async ([code, signal]: (number | NodeJS.Signals | null)[]) => {
    if (!tether.destroyed) tether.end('\n');
    // A process that the driver started may hold the pipe open for ever.
    if (child.stderr?.readableEnded === false)
      await once(child.stderr, 'end', { signal: AbortSignal.timeout(2000) }).catch(() => child.stderr?.destroy());
    if (advice) printNote(advice);
    return typeof signal === 'string' ? 128 + constants.signals[signal] : Number(code);
  });
  return {
    ended: ended.finally(() => rmSync(scratch, { recursive: true, force: true })),
    stop: () => tether.destroy(),
  };
}
