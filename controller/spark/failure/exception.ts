const javaException = /(?:^|[\s:])((?:[a-z][\w$]*\.)+[A-Z][\w$]*(?:Exception|Error|Throwable)(?:: .*)?)$/s;
const isFrame = (line: string): boolean => /^\s/.test(line);

/** The last stack trace of a JVM log, as its exception and, if it has one, its root cause. */
export function jvmException(log: string): string | undefined {
  const lines = log.split('\n').map((line) => line.slice(0, 2000).trimEnd());
  const isCause = (line: string): boolean => line.startsWith('Caused by: ');
  const start = lines.findLastIndex((line) => !isFrame(line) && !isCause(line) && javaException.test(line));
  const exception = javaException.exec(lines[start] ?? '')?.[1];
  const cause = lines.slice(start + 1).findLast(isCause);
  if (exception === undefined) return cause?.replace('Caused by: ', '');
  return cause ? `${exception} (${cause.replace('Caused', 'caused')})` : exception;
}

/** The error that ended a JVM's main thread, or kept it from starting. One that was only logged does not count. */
export function fatalJvmError(log: string): string | undefined {
  const uncaught = [...log.matchAll(/^Exception in thread "main" (.*)/gm)].at(-1);
  if (uncaught) {
    const [first = '', ...others] = log.slice(uncaught.index).split('\n');
    const end = others.findIndex((line) => /^(\d\d[\d/-]+[ T]\d\d:|\{"ts")/.test(line));
    const cause = others.slice(0, end === -1 ? undefined : end).findLast((line) => line.startsWith('Caused by: '));
    const exception = first.replace('Exception in thread "main" ', '').slice(0, 2000).trimEnd();
    return cause ? `${exception} (${cause.slice(0, 2000).replace('Caused', 'caused')})` : exception;
  }
  const refusal =
    /^(Unrecognized (VM )?option|Invalid (maximum|initial) heap size|Error: (Could not find or load main class|Failed to load|Unable to)|Error opening zip file|Error occurred during initialization of (VM|boot layer)\n|Failed to load main class|Terminating due to ).*/m;
  return refusal.exec(log)?.[0].replace('\n', ': ');
}

const knownMistakes: [sign: RegExp, advice: string][] = [
  [
    /Could not parse Master URL: 'nomad/,
    'The program sets its master to "nomad", which stock Spark does not know. Remove its setMaster(...) or master(...) call: Outrigger sets the master.',
  ],
  [
    /IllegalStateException: Promise already completed/,
    'On YARN, a job in cluster mode can make only one SparkContext. Keep the first, and stop it only at the end.',
  ],
];

/** Returns advice if the text shows a mistake whose own error does not explain it. */
export const adviceOn = (text: string): string | undefined => knownMistakes.find(([sign]) => sign.test(text))?.[1];
