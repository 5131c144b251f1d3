import { readFileSync } from 'node:fs';
import path from 'node:path';
import { eventually } from '../support/mocha/eventually.ts';
import { usageOf } from '../support/processes/operator.ts';
import { stack } from '../support/processes/stack.ts';

// What the benchmarks read of the stack's daemons, without calling them.

export const daemonRecord = (name: string): { pid: number; launch: { args: string[] } } =>
  JSON.parse(readFileSync(path.join(stack.directory, 'daemons', name), 'utf8'));

/** The seconds of CPU that each running daemon has used, by its name. */
export const daemonsCpu = () =>
  Object.fromEntries(stack.daemons.names().map((name) => [name, usageOf(daemonRecord(name).pid).cpu]));

/** Returns when the ResourceManager accepted the last of these ids. Its log is read, so that it need not be polled. */
export function acceptedAt(ids: string[]) {
  return eventually(() => {
    const lines = readFileSync(stack.daemons.logFile('resourcemanager'), 'utf8').matchAll(
      /^(\S+ [\d:]+),(\d+) .*?(application_\w+) State change from SUBMITTED to ACCEPTED/gm,
    );
    const times = new Map([...lines].map(([, time, millis, id]) => [id, Date.parse(`${time}.${millis}`)]));
    if (!ids.every((id) => times.has(id))) throw new Error('not all were accepted');
    return Math.max(...ids.map((id) => times.get(id)!));
  });
}
