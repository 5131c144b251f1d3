import { parseCommandLine } from '../../spark/flags/command-line.ts';
import { garbledAdvice, isGarbled } from '../../text/decode.ts';
import { messageOf } from '../../text/error-message.ts';
import { convertSubmission, userNote } from './from-commands.ts';
import type { Conversion, ConversionOptions } from './from-job.ts';
import type { ScriptInputs } from './shell-script/reading.ts';
import { readScript, type ScriptReport } from './shell-script/script.ts';
import { describePlace, ScriptError } from './shell-script/source.ts';
import type { ScriptJob } from './shell-script/state.ts';
import { isKnown, knownPartOf, mentionsSubmit } from './shell-script/unknowns.ts';

const shimAdvice = '"outrigger shim" runs the script as it is, and can record each job\'s manifest.';

async function convertScriptJob(job: ScriptJob, options: ConversionOptions): Promise<Conversion | undefined> {
  const { words, exported, directory, user, place, hasInput, changedFiles } = job;
  const unknownNames = [...exported].flatMap(([name, value = '']) => (isKnown(value) ? [] : name));
  const variables = new Map(
    [...exported].map(([name, value]) => [name, unknownNames.includes(name) ? undefined : value]),
  );
  try {
    if (isGarbled([...words, ...variables.values()].join(''))) throw new Error(garbledAdvice);
    const opening = words.find((word) => /^[“‘„]/.test(word) && !/[”’“]$/.test(word));
    if (opening)
      throw new Error(`${opening} begins with a typographic quote, which bash takes for a letter. Write " instead.`);
    const line = parseCommandLine(words);
    if (line.controlFlags.has('--version') || line.controlFlags.has('--help')) return undefined;
    const { manifest, notes } = await convertSubmission(
      { line, variables, hasInput },
      { ...options, changedFiles, directory: isKnown(directory) ? directory : undefined },
    );
    const own = [
      ...job.notes,
      ...(words.some((word) => /(^|=)[“‘„]/.test(word))
        ? ['Typographic quotes are kept in the values, as bash takes them for letters.']
        : []),
      ...(user === undefined ? [] : [userNote(isKnown(user) ? user : `${knownPartOf(user)}...`)]),
      ...unknownNames.map((name) => `${name} is dropped: its value is not known. Give it with --set ${name}=VALUE.`),
    ];
    return { manifest, notes: [...own, ...notes] };
  } catch (error) {
    throw new Error(`${describePlace(place)}: ${messageOf(error)}`, { cause: error });
  }
}

function reportOf(text: string, fileName: string, inputs: ScriptInputs): ScriptReport {
  try {
    return readScript(fileName, text, inputs, process.cwd());
  } catch (error) {
    throw error instanceof ScriptError ? new Error(`${error.message} ${shimAdvice}`, { cause: error }) : error;
  }
}

/** Converts each job that a shell script would start. The script is parsed and never run. */
export async function convertScript(
  text: string,
  fileName: string,
  inputs: ScriptInputs,
  options: ConversionOptions,
): Promise<Conversion[]> {
  const { jobs, notes, secrets } = reportOf(text, fileName, inputs);
  const conversions: Conversion[] = [];
  for (const job of jobs) {
    const conversion = await convertScriptJob(job, { ...options, secrets: [...options.secrets, ...secrets] });
    if (conversion) conversions.push(conversion);
  }
  if (!conversions[0]) {
    const summary = mentionsSubmit(text)
      ? `${fileName} starts no job with these arguments and variables. Give its arguments after --, and variables with --set. ${shimAdvice}`
      : `${fileName} holds no spark-submit command, SparkApplication or Livy request.`;
    throw new Error([...notes, summary].join('\n'));
  }
  const order = `The script has ${conversions.length} jobs. Their order is dropped: applied together, they run together.`;
  conversions[0].fileNotes = [...notes, ...(conversions.length > 1 ? [order] : [])];
  return conversions;
}
