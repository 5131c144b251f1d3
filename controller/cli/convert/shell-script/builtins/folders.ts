import { realpathSync } from 'node:fs';
import path from 'node:path';
import { statOf } from '../expansion/patterns.ts';
import type { ShellState } from '../state.ts';
import { isKnown } from '../unknowns.ts';
import { setValue, valueOf } from '../variables.ts';

/** Returns the path without links, or as it is if this machine does not have it. */
export function physicalPath(file: string): string {
  return statOf(file) ? realpathSync(file) : path.resolve(file);
}

/** A folder that this machine lacks is taken to exist where the script runs. */
function enter(state: ShellState, folder: string, isPhysical = false): ShellState[] {
  const { directory, reading, place } = state;
  const start = folder.startsWith('/') ? '/' : directory;
  if (isKnown(start + folder)) {
    state.directory = isPhysical ? physicalPath(`${start}/${folder}`) : path.resolve(start, folder);
    if (!statOf(state.directory))
      reading.note(place, `the folder ${folder} is not on this machine, and is taken to exist.`);
  } else state.directory = state.unknown('the folder', [folder, start]);
  setValue(state, 'OLDPWD', directory);
  setValue(state, 'PWD', state.directory);
  return state.ends(0);
}

export function cd(words: string[], state: ShellState): ShellState[] {
  const [given] = words.filter((word) => !/^(-[LP]|--)$/.test(word));
  const folder = given === undefined || given === '-' ? valueOf(state, given ? 'OLDPWD' : 'HOME') : given;
  if (folder === undefined) return state.ends(1);
  if (given === '-') state.print(`${folder}\n`);
  return enter(state, folder, words.includes('-P'));
}

export function pushd([folder, ...others]: string[], state: ShellState): ShellState[] {
  if (folder === undefined || others.length > 0 || /^[-+]/.test(folder))
    state.refuse('Only "pushd FOLDER" is followed.');
  state.directoryStack = [state.directory, ...state.directoryStack];
  state.print(state.unknown('pushd'));
  return enter(state, folder);
}

export function popd(words: string[], state: ShellState): ShellState[] {
  const [folder, ...others] = state.directoryStack;
  if (words.length > 0) state.refuse('Only "popd" without arguments is followed.');
  if (folder === undefined) return state.ends(1);
  if (isKnown(folder)) state.directoryStack = others;
  state.print(state.unknown('popd'));
  return enter(state, folder);
}
