import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const texts = new Map<string, string>();

/** A script of the package's `launchers` folder. */
export const launcherPath = (name: string): string =>
  fileURLToPath(new URL(`../../launchers/${name}`, import.meta.url));

export function launcherText(name: string): string {
  const text = texts.get(name) ?? readFileSync(launcherPath(name), 'utf8');
  texts.set(name, text);
  return text;
}

/** What a launcher said when it gave up: the last thing in the log, as `outrigger: Reason: why`. */
export function launcherComplaint(
  stderr: string,
): { reason: 'LaunchFailed' | 'OutcomeUnknown'; explanation: string } | undefined {
  const [, word, explanation] =
    /^outrigger: (LaunchFailed|OutcomeUnknown): (.*)$/.exec(stderr.trimEnd().split('\n').at(-1) ?? '') ?? [];
  return explanation === undefined
    ? undefined
    : { reason: word === 'LaunchFailed' ? word : 'OutcomeUnknown', explanation };
}

/** Entries that each end with a NUL, as the launchers read them. */
export const nulSeparated = (entries: string[]): string => entries.map((entry) => `${entry}\0`).join('');
