import { readFileSync } from 'node:fs';

const texts = new Map<string, string>();

/** A script of the package's `launchers` folder. */
export function launcherText(name: string): string {
  const text = texts.get(name) ?? readFileSync(new URL(`../../launchers/${name}`, import.meta.url), 'utf8');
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
