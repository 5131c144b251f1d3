import type { AndOr, Case, CompoundList, If, Pipeline, PipelineNode, Statement } from 'unbash';
import { goOn, inSubshell, splitByStatus } from './branches.ts';
import { inChildProcess } from './builtins/scripts.ts';
import { matches, statusOf, statusOfArithmetic, statusOfExtendedTest } from './conditions.ts';
import { expandExpression, expandPattern, expandText } from './expansion/words.ts';
import { runArithmeticFor, runFor, runWhile } from './loops.ts';
import { redirected, runSimpleCommand } from './simple-command.ts';
import { nested, type ShellState } from './state.ts';
import { isKnown } from './unknowns.ts';

const runList = ({ commands }: CompoundList, state: ShellState): ShellState[] => runStatements(commands, state);

function runIf({ clause, then, elif, else: otherwise }: If, state: ShellState): ShellState[] {
  let ended: ShellState[] = [];
  let undecided = [state];
  for (const arm of [{ clause, body: then }, ...elif.map((node) => ({ clause: node.clause, body: node.then }))]) {
    const { passed, failed, left } = splitByStatus(
      goOn(undecided, (way) => nested(way, 'tests', () => runList(arm.clause, way))),
    );
    ended = [...ended, ...left, ...goOn(passed, (way) => runList(arm.body, way))];
    undecided = failed;
  }
  return [...ended, ...undecided.flatMap((way) => (otherwise ? runList(otherwise, way) : way.ends(0)))];
}

function runCase({ word, items }: Case, state: ShellState): ShellState[] {
  const subject = expandText(word, state);
  const { unknowns } = state.reading;
  const ended: ShellState[] = [];
  const hasRun = new Set<ShellState>();
  let untried = [state];
  let fallingThrough: ShellState[] = [];
  for (const { pattern, body, terminator = ';;' } of items) {
    const status =
      new Set(untried.map((way) => way.status)).size > 1 ? state.unknown('$?') : (untried[0]?.status ?? '0');
    const tested = untried.flatMap((way) => {
      const patterns = pattern.map((one) => expandPattern(one, way));
      const matchesAny = (text: string): boolean | undefined => {
        const results = patterns.map((one) => matches(text, one, way));
        return results.includes(true) || (results.includes(undefined) ? undefined : false);
      };
      return way.ends(
        statusOf(way, matchesAny(subject), [subject, ...patterns], () => matchesAny(unknowns.usually(subject))),
      );
    });
    const { passed, failed } = splitByStatus(tested);
    // A pattern is no command, so it leaves `$?` as it was.
    for (const way of [...passed, ...failed]) way.ends(status);
    const ran = [...fallingThrough, ...passed].flatMap((way) =>
      runList(body, body.commands.length > 0 ? way : way.ends(0)[0]),
    );
    const goingOn = terminator === ';;' ? [] : ran.filter(({ flow }) => flow.kind === 'next');
    for (const way of goingOn) hasRun.add(way);
    ended.push(...ran.filter((way) => !goingOn.includes(way)));
    [untried, fallingThrough] = terminator === ';&' ? [failed, goingOn] : [[...failed, ...goingOn], []];
  }
  return [...ended, ...fallingThrough, ...untried.flatMap((way) => (hasRun.has(way) ? way : way.ends(0)))];
}

/** Each command of a pipe runs in a subshell, and reads what the one before it printed. */
function runPipe(commands: Pipeline['commands'], state: ShellState): ShellState[] {
  let input = state.input;
  const statuses = commands.map((command, index) => {
    const output = index === commands.length - 1 ? state.output : '';
    input = inSubshell(state, (child) => runNode(command, Object.assign(child, { input, output }))).output;
    return state.status;
  });
  state.output = input;
  const failure = state.options.has('pipefail') ? statuses.findLast((status) => status !== '0') : undefined;
  return state.ends(failure ?? state.status);
}

function runPipeline({ prefixes, commands }: Pipeline, state: ShellState): ShellState[] {
  const [only] = commands;
  const run = (): ShellState[] =>
    commands.length > 1 ? runPipe(commands, state) : only ? runNode(only, state) : state.ends(0);
  if (prefixes.filter(({ type }) => type === 'Negation').length % 2 === 0)
    return exitOnFailure(run(), commands.length > 1);
  const { passed, failed, left } = splitByStatus(nested(state, 'tests', run));
  return [...passed.flatMap((way) => way.ends(1)), ...failed.flatMap((way) => way.ends(0)), ...left];
}

function runAndOr({ commands, operators }: AndOr, state: ShellState): ShellState[] {
  return commands.reduce(
    (ways, command, index) => {
      const run = (way: ShellState): ShellState[] =>
        index === commands.length - 1 ? runNode(command, way) : nested(way, 'tests', () => runNode(command, way));
      if (index === 0) return ways.flatMap(run);
      const { passed, failed, left } = splitByStatus(ways);
      const [taken, skipped] = operators[index - 1] === '&&' ? [passed, failed] : [failed, passed];
      return [...left, ...skipped, ...taken.flatMap(run)];
    },
    [state],
  );
}

/** Applies `set -e` to a failure that is certain. A command whose status is unknown is taken to succeed. */
function exitOnFailure(ways: ShellState[], applies = true): ShellState[] {
  for (const way of ways) {
    const isWatched = applies && way.options.has('errexit') && way.nesting.tests === 0 && way.flow.kind === 'next';
    const [test] = isWatched ? way.reading.unknowns.within(way.status) : [];
    if (test && test.usual !== '0')
      way.reading.note(way.place, 'the script may stop before a later job here, under "set -e". That test is dropped.');
    if (isWatched && isKnown(way.status) && way.status !== '0') way.leave({ kind: 'exit' });
  }
  return ways;
}

function runCommand(node: PipelineNode | AndOr, state: ShellState): ShellState[] {
  switch (node.type) {
    case 'Command':
      return exitOnFailure(runSimpleCommand(node, state));
    case 'AndOr':
      return runAndOr(node, state);
    case 'Pipeline':
      return runPipeline(node, state);
    case 'If':
      return runIf(node, state);
    case 'Case':
      return runCase(node, state);
    case 'For':
    case 'Select':
      return runFor(node, state);
    case 'ArithmeticFor':
      return runArithmeticFor(node, state);
    case 'While':
      return runWhile(node, state);
    case 'BraceGroup':
      return runList(node.body, state);
    case 'Subshell':
      return exitOnFailure(inChildProcess(state, (child) => runList(node.body, child)));
    case 'Redirected':
      return redirected(node.redirects, state, () => runNode(node.command, state));
    case 'TestCommand':
      return exitOnFailure(state.ends(statusOfExtendedTest(node.expression, state)));
    case 'ArithmeticCommand':
      return exitOnFailure(state.ends(statusOfArithmetic(expandExpression(node.body, state), state)));
    case 'Function':
      state.functions.set(node.name.value, { node, source: state.source });
      return state.ends(0);
    case 'Coproc':
      return state.refuse('"coproc" is not followed.');
  }
}

function runNode(node: PipelineNode | AndOr, state: ShellState): ShellState[] {
  state.place = state.source?.placeOf(node.pos) ?? state.place;
  return state.reading.step(state.place, () => runCommand(node, state));
}

/** Follows statements, and returns the state at the end of each way through them. */
export function runStatements(statements: readonly Statement[], state: ShellState): ShellState[] {
  const run = ({ command, background }: Statement, way: ShellState): ShellState[] =>
    background
      ? inChildProcess(way, (child) => runNode(command, child)).flatMap((parent) => parent.ends(0))
      : runNode(command, way);
  return statements.reduce((ways, statement) => goOn(ways, (way) => run(statement, way)), [state]);
}
