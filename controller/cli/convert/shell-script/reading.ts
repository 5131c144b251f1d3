import type { SyntaxNode } from 'unbash';
import { GivenValues, type ValuesByName } from './given-values.ts';
import { describePlace, nodesIn, ScriptError, type Place, type Source } from './source.ts';
import { Unknowns } from './unknowns.ts';

export interface ScriptInputs {
  arguments: readonly string[];
  environment: Readonly<Record<string, string | undefined>>;
  given: ValuesByName;
}

const maxSteps = 50_000;
const maxDepth = 100;

/** What all the ways through one script share: its inputs, its limits, and what the user must be told. */
export class Reading {
  readonly inputs: ScriptInputs;
  readonly given: GivenValues;
  readonly unknowns = new Unknowns();
  readonly notes = new Set<string>();
  /** By place, the commands that do something which no manifest does. */
  readonly dropped = new Map<string, { place: Place; programs: Set<string> }>();
  /** The paths that an earlier command names, and so may have written or removed, each with that command's place. */
  readonly touchedPaths = new Map<string, string>();
  readonly inherited = new Set<string>();
  /** The variables that the script assigns somewhere. Until then they are empty, and not missing. */
  readonly ownNames = new Set<string>();
  /** The values of variables whose names say that they are credentials. */
  readonly secrets = new Set<string>();
  readonly reached = new Set<SyntaxNode>();
  readonly sources: Source[] = [];
  /** Where the last step began. */
  place: Place | undefined;
  #steps = 0;
  #depth = 0;

  constructor(inputs: ScriptInputs) {
    this.inputs = inputs;
    this.given = new GivenValues(inputs.given);
  }

  add(source: Source): void {
    this.sources.push(source);
    for (const node of nodesIn(source.script))
      if (
        node.type === 'Assignment' &&
        !(node.value.type === 'Word' && /^"?\$\{?(\w+)\}?"?$/.exec(node.value.text)?.[1] === node.name)
      )
        this.ownNames.add(node.name);
    if (source.wasRepaired)
      this.notes.add(`${source.file}: stray space, as after a backslash, is ignored. Bash would not ignore it.`);
  }

  note(place: Place, text: string): void {
    this.notes.add(`${describePlace(place)}: ${text}`);
  }

  drop(place: Place, program: string): void {
    const entry = this.dropped.get(describePlace(place)) ?? { place, programs: new Set<string>() };
    this.dropped.set(describePlace(place), { place, programs: entry.programs.add(program) });
  }

  /** Does one step, within the limits on their number and their nesting. */
  step<Result>(place: Place, act: () => Result): Result {
    if (++this.#steps > maxSteps) throw new ScriptError(place, `The script does not end within ${maxSteps} commands.`);
    if (this.#depth >= maxDepth) throw new ScriptError(place, `Commands are nested more than ${maxDepth} deep.`);
    this.place = place;
    this.#depth++;
    try {
      return act();
    } finally {
      this.#depth--;
    }
  }
}
