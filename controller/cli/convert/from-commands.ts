import path from 'node:path';
import { destinationOf, parseCommandLine, type CommandLine } from '../../spark/flags/command-line.ts';
import {
  configurationFile,
  shippedConfiguration,
  variablesAsProperties,
  withPropertiesFiles,
  type Environment,
} from '../files/local-spark.ts';
import { changedFileNote, convertJob, type Conversion, type ConversionOptions } from './from-job.ts';
import { replacementFor } from './shell-script/programs.ts';
import { isSubmitProgram } from './shell-script/unknowns.ts';

/** A spark-submit command, with the variables that were set for it. One that was unset for it is undefined. */
export interface Submission {
  line: CommandLine;
  variables: ReadonlyMap<string, string | undefined>;
  /** Whether a file or a pipe is its standard input. */
  hasInput?: boolean;
}

/** These describe the machine that submits, and would be wrong on the cluster. */
const isOfThisMachine = (name: string): boolean =>
  /^(PATH|HOME|USER|SHELL|TMPDIR|\w*(CLASS|PYTHON|LIBRARY_)PATH|\w+_HOME|(PY)?SPARK_\w+|HADOOP_\w+|YARN_\w+|KRB5\w+|JAVA_\w+)$/.test(
    name,
  );
/** These are read, or have a note of their own. */
const isAccountedFor = (name: string): boolean =>
  Object.hasOwn(variablesAsProperties, name) || /^(SPARK_(CONF_DIR|JAR)|HADOOP_(USER_NAME|PROXY_USER))$/.test(name);

export const userNote = (user: string): string =>
  `The user "${user}" is dropped: the run belongs to the target's user, or to whom its policy.users names. spec.proxyUser asks for another.`;

function environmentNotes(
  { line, variables }: Submission,
  environment: Environment,
  kept: ReadonlyMap<string, string>,
): string[] {
  const defaults = line.loadsDefaults ? configurationFile('spark-defaults.conf', environment) : undefined;
  const dropped = [...variables].flatMap(([name, value]) =>
    value === undefined || kept.has(name) || isAccountedFor(name) ? [] : name,
  );
  const user = environment['HADOOP_PROXY_USER'] || environment['HADOOP_USER_NAME'];
  return [
    ...(defaults ? [`The properties of ${defaults} are included.`] : []),
    ...shippedConfiguration(environment).map(
      (file) => `${file} is dropped: put it in a ConfigMap, and name that in spec.sparkConfigMap.`,
    ),
    ...(environment['SPARK_JAR'] ? ['SPARK_JAR is dropped: the target says where Spark is.'] : []),
    ...(user ? [userNote(user)] : []),
    ...(line.controlFlags.has('--verbose')
      ? ['--verbose is dropped: "outrigger render" shows what is submitted.']
      : []),
    ...(dropped.length > 0
      ? [
          `These variables are dropped, as they were for the machine that submits: ${dropped.join(', ')}. The driver's are set in spec.driver.env.`,
        ]
      : []),
  ];
}

/** Throws for a command that has no manifest. */
function checkCommand(line: CommandLine, options: ConversionOptions): void {
  const controlFlag = ['--kill', '--status'].find((flag) => line.controlFlags.has(flag));
  if (controlFlag) throw new Error(`${controlFlag} has no manifest. Use "outrigger submit ${controlFlag} NAME".`);
  if (line.main === undefined)
    throw new Error('The command names no jar or script. Is a backslash missing at the end of a line?');
  const unplaced =
    options.directory === undefined ? line.propertiesFiles.find((file) => !path.isAbsolute(file)) : undefined;
  if (unplaced) throw new Error(`${unplaced} cannot be read, as the folder that the job starts in is not known.`);
}

export async function convertSubmission(submission: Submission, options: ConversionOptions): Promise<Conversion> {
  const { line, variables } = submission;
  checkCommand(line, options);
  const environment = { ...process.env, PYSPARK_PYTHON: undefined, ...Object.fromEntries(variables) };
  const job = await withPropertiesFiles(line, environment, options.directory);
  // Only a driver in client mode saw the variables of its caller.
  const isClient = destinationOf(job).mode === 'client';
  const forDriver = new Map(
    [...variables].flatMap(([name, value]): [string, string][] =>
      isClient && value !== undefined && !isOfThisMachine(name) ? [[name, value]] : [],
    ),
  );
  const own = [
    ...line.propertiesFiles.flatMap((file) => changedFileNote(path.resolve(options.directory ?? '.', file), options)),
    ...(isClient && submission.hasInput
      ? ["The driver's standard input is dropped. Ship the data as a file, or pass it as arguments."]
      : []),
  ];
  const target = line.controlFlags.get('--target') ?? options.target;
  const { manifest, notes } = await convertJob(job, { ...options, target }, forDriver);
  return {
    manifest,
    notes: [...line.dropped, ...own, ...environmentNotes(submission, environment, forDriver), ...notes],
  };
}

/** Converts one command line, which may begin with `spark-submit` or with its first flag. */
export function convertWords(words: string[], options: ConversionOptions): Promise<Conversion> {
  const replacement = replacementFor(words);
  if (replacement) throw new Error(replacement);
  const start = words.findIndex(
    (word, index) =>
      isSubmitProgram(path.basename(word)) &&
      words.slice(0, index).every((before) => /^\w+=|(^|\/)(run|spark-class)$/.test(before)),
  );
  const assigned = words.slice(0, Math.max(start, 0)).flatMap((word): [string, string][] => {
    const [, name, value = ''] = /^(\w+)=(.*)$/s.exec(word) ?? [];
    return name ? [[name, value]] : [];
  });
  return convertSubmission({ line: parseCommandLine(words.slice(start + 1)), variables: new Map(assigned) }, options);
}
