// Shorter forms of a status's texts, for where room is scarce. The page imports this file, so it imports nothing.

const preamble = /^(Exit code \d+|The run failed): the program ended with an error\. (?=\S)|^spec\.\S+: /;

/** A message for one line of a list, which begins with what sets it apart from others of its reason. */
export const briefMessage = (message: string): string => message.replace(preamble, '');

/** A container's long paths would push a Python frame's file and line out of view. */
export const briefTraceback = (log: string): string => log.replaceAll(/(?<=^ *File ")\/[^"\n]*(?=\/[^"/\n]+")/gm, '…');
