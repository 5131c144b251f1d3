import { runInNewContext } from 'node:vm';
import { redactPatterns } from '../../../telemetry/redaction.ts';
import { merge } from './branches.ts';
import { runSource, startShell } from './builtins/scripts.ts';
import { onlyMentions } from './programs.ts';
import { Reading, type ScriptInputs } from './reading.ts';
import { describePlace, nodesIn, ScriptError, Source, type Place } from './source.ts';
import { ShellState, type ScriptJob } from './state.ts';
import { runStatements } from './statements.ts';
import { isKnown, isSubmitProgram } from './unknowns.ts';

export interface ScriptReport {
  /** The jobs in the order in which the script starts them. Their words are all known. */
  jobs: ScriptJob[];
  notes: string[];
  /** The values of variables whose names say that they are credentials. */
  secrets: string[];
}

/** A pattern can take without end to match. Nothing else comes near this limit. */
const maxSeconds = 20;
const maxCauses = 5;

function checkWords({ words, place }: ScriptJob, { unknowns, given }: Reading): void {
  const missing = [...new Set(unknowns.within(words.join('')))];
  if (missing.length === 0) return;
  const from = (origin: Place): string =>
    describePlace(origin) === describePlace(place) ? '' : ` (${describePlace(origin)})`;
  // A variable that is not known is so wherever it is read.
  const firstOfEach = missing.filter(
    (one, at) => !/^\$\w/.test(one.what) || missing.findIndex(({ what }) => what === one.what) === at,
  );
  const causes = [...new Set(firstOfEach.map(({ what, place: origin }) => what + from(origin)))];
  const more = causes.length > maxCauses ? `; and ${causes.length - maxCauses} more` : '';
  const listed = redactPatterns(causes.slice(0, maxCauses).join('; '));
  throw new ScriptError(
    place,
    `The script is not run, so this is not known: ${listed}${more}. ${given.hintFor(missing)}`.trim(),
  );
}

function unreachedJobs({ sources, reached }: Reading): string[] {
  const places = sources.flatMap((source) =>
    [...nodesIn(source.script)].flatMap((node) => {
      if (node.type !== 'Command' || !node.name || onlyMentions(node.name.value) || reached.has(node)) return [];
      const isJob = [node.name, ...node.args].some((word) => word.type === 'Word' && isSubmitProgram(word.value));
      return isJob ? [source.placeOf(node.pos)] : [];
    }),
  );
  return [...new Set(places.toSorted((one, other) => one.line - other.line).map(describePlace))];
}

function notesOf(reading: Reading, file: string): string[] {
  const { notes, dropped, inherited, unknowns } = reading;
  const listed = (text: string, items: Iterable<string>, gap = ', '): string[] =>
    [...items].length > 0 ? [`${text}${[...items].join(gap)}${gap === ', ' ? '.' : ''}`] : [];
  const commands = [...dropped.values()].map(
    ({ place, programs }) =>
      `${place.file === file ? `line ${place.line}` : describePlace(place)}: ${[...programs].join(', ')}`,
  );
  return [
    ...notes,
    ...reading.given.notes(file),
    ...listed('Taken from the environment: ', inherited),
    ...listed('Not given, and taken to be unset: ', unknowns.takenAsUnset),
    ...listed('Not reached with these arguments and variables: the spark-submit at ', unreachedJobs(reading)),
    ...listed(
      `These steps of ${file} are dropped, and are taken to succeed. A manifest holds only the job:\n  `,
      commands,
      '\n  ',
    ),
  ].map(redactPatterns);
}

function follow(source: Source, reading: Reading, directory: string): ScriptReport {
  const state = Object.assign(new ShellState(reading, source.placeOf(0), runStatements), { directory });
  startShell(state, source.file === 'standard input' ? state.unknown('$0') : source.file, reading.inputs.arguments);
  const [first = state, ...others] = runSource(source, state);
  for (const way of [first, ...others]) way.flow = { kind: 'exit' };
  const { jobs } = merge([first, ...others]);
  for (const job of jobs) checkWords(job, reading);
  return {
    jobs: [...jobs],
    notes: notesOf(reading, source.file),
    secrets: [...reading.secrets].filter(isKnown),
  };
}

/**
 * Finds the jobs that a shell script would start from `directory`, and runs nothing. Throws a ScriptError where they
 * depend on something that only running it would tell.
 */
export function readScript(file: string, text: string, inputs: ScriptInputs, directory: string): ScriptReport {
  const reading = new Reading(inputs);
  const read = (): ScriptReport => follow(new Source(file, text), reading, directory);
  try {
    return runInNewContext('read()', { read }, { timeout: maxSeconds * 1000 }) as ScriptReport;
  } catch (error) {
    const isTimeout = (error as NodeJS.ErrnoException).code === 'ERR_SCRIPT_EXECUTION_TIMEOUT';
    if (!isTimeout && !(error instanceof RangeError)) throw error;
    throw new ScriptError(
      reading.place ?? { file, line: 1 },
      isTimeout
        ? `The script cannot be followed within ${maxSeconds} s.`
        : 'The script is nested too deep, or grows too large.',
    );
  }
}
