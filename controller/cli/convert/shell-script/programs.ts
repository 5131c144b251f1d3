import path from 'node:path';
import { inChildProcess, runScriptFile, runShellText } from './builtins/scripts.ts';
import { untouchedPath } from './conditions.ts';
import { describePlace } from './source.ts';
import type { ShellState } from './state.ts';
import { asOneWord, isKnown, isSubmitProgram, knownPartOf } from './unknowns.ts';
import { exportedVariables, store } from './variables.ts';

// What a command that is neither a function nor a builtin does: start a job, start another command, or anything else.

/** The programs that run their arguments as a command: their flags that take a value, and how many operands come first. */
const wrappers: ReadonlyMap<string, [valuedFlags: RegExp, operands: number]> = new Map(
  Object.entries({
    nohup: [/^$/, 0],
    setsid: [/^$/, 0],
    time: [/^-[fo]$/, 0],
    nice: [/^-n$/, 0],
    ionice: [/^-[cn]$/, 0],
    stdbuf: [/^-[ioe]$/, 0],
    timeout: [/^-[ks]$/, 1],
    flock: [/^-[wE]$/, 1],
    env: [/^-u$/, 0],
    sudo: [/^-[ugp]$/, 0],
    run: [/^$/, 0],
    'spark-class': [/^$/, 0],
  } satisfies Record<string, [RegExp, number]>),
);

/** These may name spark-submit, and do not run it. */
export const onlyMentions = (program: string): boolean =>
  /^(echo|printf|which|whereis|type|hash|test|\[|ls|cat|[ep]?grep|pkill|ps|chmod|chown|ln|cp|mv|rm|sed|awk|tee|logger|mailx?|alias|man|file|stat|dirname|readlink)$/.test(
    program,
  );
/** These change nothing, so to drop them loses nothing but the value that they print. */
const onlyAnswers = (program: string): boolean =>
  /^(date|hostname|whoami|id|uname|[ef]?grep|cut|wc|head|ls)$/.test(program);
/** The status of these is an answer, so success is no more to be expected than failure. */
const isQuestion = (words: string[]): boolean =>
  /^([ef]?grep|pgrep|ls|diff|cmp|ping|nc|id|hash|command|kill|stat|klist)$/.test(path.basename(words[0] ?? '')) ||
  words.some((word) => /^-(test|ls|stat)$/.test(word));
const isSparkFlag = (word: string): boolean =>
  /^--(master|class|conf|deploy-mode|(driver|executor)-memory|num-executors|py-files|jars|packages)(=|$)/.test(word);

/** Advises what to use instead of a known command that has no manifest. Returns undefined for any other command. */
export function replacementFor([program = '', first]: string[]): string | undefined {
  const name = path.basename(program);
  if (/^(spark-shell|pyspark|sparkR|spark-sql)$/.test(name))
    return `${name} is interactive, and has no manifest. Use "outrigger shell ${name}" with the same flags.`;
  if (name === 'yarn' && first === 'logs') return '"yarn logs" has no manifest. Use "outrigger logs NAME".';
  if (name === 'nomad' && first !== undefined)
    return 'A job template needs no conversion. Give it to "outrigger submit --nomad-template", as HCL or JSON.';
  return undefined;
}

function startJob(words: string[], state: ShellState, notes: string[] = []): ShellState[] {
  const { place, directory, user } = state;
  const surroundings = { hasInput: state.input !== undefined, changedFiles: new Map(state.reading.touchedPaths) };
  state.jobs = [
    ...state.jobs,
    { place, words, exported: exportedVariables(state), directory, user, notes, ...surroundings },
  ];
  if (state.jobs.length > 1000) state.refuse('The script starts more than 1000 jobs.');
  state.print(state.unknown('what spark-submit prints', [String(state.jobs.length)]));
  state.ends(0);
  state.isStatusOfJob = true;
  return [state];
}

function dropCommand(words: string[], state: ShellState): ShellState[] {
  const { reading, place } = state;
  const [program = '', ...operands] = words;
  const name = isKnown(path.basename(program)) ? path.basename(program) : 'a command whose name is not known';
  const advice = replacementFor(words);
  if (advice) reading.note(place, advice);
  if (!onlyAnswers(name)) reading.drop(place, name);
  if (name === 'kinit')
    state.user =
      operands.findLast((word, at) => !word.startsWith('-') && !/^-\w*[tclrs]$/.test(operands[at - 1] ?? '')) ??
      state.user;
  if (!/^(ls|cat|e?grep|chmod|head|tail|wc|awk)$/.test(name))
    for (const file of operands.flatMap((word) => untouchedPath(word, state) ?? []))
      reading.touchedPaths.set(file, describePlace(place));
  const inputs = [...words, state.input ?? ''];
  state.input = undefined;
  state.print(reading.unknowns.marker({ what: `what ${name} prints`, place }, inputs));
  return state.ends(
    reading.unknowns.marker(
      { what: `whether ${name} succeeds`, place, isStatus: true, usual: isQuestion(words) ? undefined : '0' },
      inputs,
    ),
  );
}

/** Applies what `env` and `sudo` do to their command's variables and user, and takes the assignments off `words`. */
function applyEnvironment(
  name: string,
  flags: [flag: string, value: string][],
  words: string[],
  child: ShellState,
): void {
  const has = (wanted: RegExp): boolean => flags.some(([flag]) => wanted.test(flag));
  if (name === 'sudo') child.user = flags.find(([flag]) => /^-\w*u$/.test(flag))?.[1] ?? 'root';
  else
    for (const [, variable] of flags.filter(([flag]) => flag === '-u'))
      store(child, variable, { items: undefined, attributes: '' });
  if (name === 'sudo' ? !has(/^-\w*E/) : has(/^-i?$/))
    Object.assign(child, { scopes: [new Map()], inheritsEnvironment: false });
  for (let match; (match = /^(\w+)=(.*)$/s.exec(words[0] ?? '')); words.shift())
    store(child, match[1] ?? '', { items: [asOneWord(match[2] ?? '')], attributes: 'x' });
}

/** Returns the command that a wrapper runs. */
function unwrap(name: string, words: string[], child: ShellState): string[] {
  const [valuedFlags = /^$/, operands = 0] = wrappers.get(name) ?? [];
  const rest = [...words];
  const flags: [string, string][] = [];
  while (rest[0]?.startsWith('-')) {
    const flag = rest.shift() ?? '';
    flags.push([flag, valuedFlags.test(flag.replace(/^-[A-Za-z]+(?=[a-z]$)/, '-')) ? (rest.shift() ?? '') : '']);
  }
  if (name === 'env' || name === 'sudo') applyEnvironment(name, flags, rest, child);
  return rest.slice(operands);
}

function runShell(words: string[], state: ShellState): ShellState[] | undefined {
  const [program = '', ...rest] = words;
  const at = rest.findIndex((word) => /^-[a-z]*c$/.test(word));
  if (path.basename(program) === 'su') {
    const user = rest.find((word, index) => !word.startsWith('-') && index !== at + 1) ?? 'root';
    return at === -1
      ? undefined
      : inChildProcess(state, (child) => runShellText([rest[at + 1] ?? ''], Object.assign(child, { user })));
  }
  const first = rest.findIndex((word) => !word.startsWith('-'));
  if (at !== -1 && at < first) return runShellText(rest.slice(first), state);
  if (isSubmitProgram(rest[first] ?? '')) return startJob(rest.slice(first + 1), state);
  return first === -1 ? undefined : runScriptFile(rest.slice(first), state);
}

/** Applies the user and the variables that `docker exec` and `docker run` give their command. */
function applyContainerFlags(words: string[], child: ShellState): void {
  const split = words.flatMap((word) => /^(--(?:user|env))=(.*)$/s.exec(word)?.slice(1) ?? word);
  for (const [at, flag] of split.entries()) {
    const value = split[at + 1] ?? '';
    const [, name, text = ''] = /^(\w+)=(.*)$/s.exec(value) ?? [];
    if (flag === '-u' || flag === '--user') child.user = value;
    if ((flag === '-e' || flag === '--env') && name) store(child, name, { items: [asOneWord(text)], attributes: 'x' });
  }
}

/** A job behind a program that we do not know, such as `docker exec`. That may run it where the files are others. */
function startWrappedJob(words: string[], state: ShellState): ShellState[] {
  const name = knownPartOf(path.basename(words[0] ?? ''));
  const at = words.findIndex(isSubmitProgram);
  const own = words.slice(at + 1);
  const isReadAgain = name === 'ssh' && !own.every((word) => /^[-\w.,:/@+=]+$/.test(knownPartOf(word) || 'a'));
  if (at === -1 || isReadAgain || /^(xargs|parallel|find|watch|at|batch)$/.test(name))
    state.refuse(`What ${name || 'this command'} does with spark-submit is not followed.`);
  return inChildProcess(state, (child) => {
    Object.assign(child, { scopes: [new Map()], directory: child.unknown(`the folder that ${name} runs it in`) });
    if (/^(docker|podman)$/.test(name)) applyContainerFlags(words.slice(1, at), child);
    return startJob(own, child, [`"${name}" before spark-submit is dropped.`]);
  });
}

function refuseUnknownProgram(program: string, state: ShellState): never {
  const [unknown] = state.reading.unknowns.within(program);
  return state.refuse(
    `This may start a job, but its command is not known: ${unknown?.what}. ${state.reading.given.hintFor(unknown ? [unknown] : [])}`.trim(),
  );
}

/** Follows a command that starts a program. */
export function runProgram(words: string[], state: ShellState): ShellState[] {
  const [program = '', ...rest] = words;
  const { unknowns } = state.reading;
  const name = path.basename(program);
  if (isSubmitProgram(program.replaceAll(/\s/g, '_'))) return startJob(rest, state);
  if (!isKnown(name) && (unknowns.mayBeJob(program) || rest.some(isSparkFlag) || rest.some(isSubmitProgram)))
    refuseUnknownProgram(program, state);
  if (wrappers.has(name) && rest.length > 0)
    return inChildProcess(state, (child) => {
      const inner = unwrap(name, rest, child);
      if (/^(timeout|flock)$/.test(name) || inner.length === 0) state.reading.drop(state.place, name);
      return inner.length === 0 ? dropCommand(words, child) : runProgram(inner, child);
    });
  const followed = /^((ba|da|k)?sh|su)$/.test(name)
    ? runShell(words, state)
    : program.includes('/')
      ? runScriptFile(words, state)
      : undefined;
  if (followed) return followed;
  const holdsJob = [
    ...rest.slice(0, -1).filter(isSubmitProgram),
    ...[...rest, state.input ?? ''].filter(
      (word) => /spark\d?-submit\s+\S/.test(word) || unknowns.within(word).some(({ mayBeJob }) => mayBeJob),
    ),
  ];
  return holdsJob.length > 0 && !onlyMentions(name) ? startWrappedJob(words, state) : dropCommand(words, state);
}
