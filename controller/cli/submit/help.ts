import type { CommandLine } from '../../spark/flags/command-line.ts';

/** Prints the subcommand's help or the version. */
export type PrintHelp = (about: '--help' | '--version') => void;

/** Returns true if the command line asked for `--help` or `--version`, which has then been printed. */
export function printHelpIfAsked({ controlFlags }: CommandLine, printHelp: PrintHelp): boolean {
  const about = (['--help', '--version'] as const).find((flag) => controlFlags.has(flag));
  if (about) printHelp(about);
  return about !== undefined;
}
