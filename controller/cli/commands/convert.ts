import { z } from 'zod';
import { decodeText } from '../../text/decode.ts';
import { convertWords } from '../convert/from-commands.ts';
import type { Conversion, ConversionOptions } from '../convert/from-job.ts';
import { convertKubeflow } from '../convert/from-kubeflow.ts';
import { convertLivy } from '../convert/from-livy.ts';
import { convertScript } from '../convert/from-script.ts';
import type { ScriptInputs } from '../convert/shell-script/reading.ts';
import { validatedManifest } from '../convert/validation.ts';
import { callersSecrets } from '../credentials/environment.ts';
import { parseDocuments, type Document } from '../files/documents.ts';
import { displayName, readUserBytes, textOf } from '../files/user-file.ts';
import { printManifests, printNote } from '../output.ts';

export interface ConvertFlags {
  filename?: string[];
  set?: string[];
  target?: string;
  namespace?: string;
}

const typeMetaSchema = z.object({ apiVersion: z.string().optional(), kind: z.string().optional() }).catch({});

async function convertDocument(document: Document, options: ConversionOptions): Promise<Conversion[]> {
  const { apiVersion, kind } = typeMetaSchema.parse(document.value);
  if (apiVersion === undefined) return [await convertLivy(document, options)];
  if (apiVersion?.startsWith('sparkoperator.k8s.io/') && /^(Scheduled)?SparkApplication$/.test(kind ?? ''))
    return [convertKubeflow(document, options)];
  printNote(
    `${document.locate([])}: this ${kind} (${apiVersion}) is dropped: only Kubeflow's applications and schedules are converted.`,
  );
  return [];
}

async function convertFile(file: string, inputs: ScriptInputs, options: ConversionOptions): Promise<Conversion[]> {
  const content = await readUserBytes(file);
  const fileName = displayName(file);
  // The text may be pasted from a web page: in a code fence, or as JSON with comments.
  const pasted = decodeText(content).replace(/^(\s*)```\w*(\n.*\n)```\s*$/s, '$1$2');
  const text = /^\s*(\/\/|\{)/.test(pasted) ? pasted.replaceAll(/^[ \t]*\/\/.*/gm, '') : pasted;
  const firstLine = /^[ \t]*([^#\s].*)/m.exec(text)?.[1] ?? '';
  const isScript = text.startsWith('#!') || !/^(---|%YAML|\{|\[\s*(\{|$)|["']?\w+["']?:(\s|$))/.test(firstLine);
  // This throws for bytes that are no text. A script may have them where they do not matter.
  if (!isScript || text.includes('\0')) textOf(content, fileName);
  if (isScript) return convertScript(text, fileName, inputs, options);
  if (inputs.arguments.length + inputs.given.size > 0)
    throw new Error(`${fileName} is no shell script, so it takes neither arguments nor --set.`);
  const conversions: Conversion[] = [];
  for (const document of parseDocuments(text, fileName, (message) => printNote(`${message} Its last value counts.`)))
    conversions.push(...(await convertDocument(document, options)));
  if (conversions.length === 0) throw new Error(`${fileName} holds nothing to convert.`);
  return conversions;
}

/** Reads `NAME=VALUE`, where the name may also be a substitution such as `$(date +%F)`. */
function givenValueOf(assignment: string): [string, string] {
  const [, name, command, quoted, value = ''] = /^(?:([A-Za-z_]\w*)|\$\((.*?)\)|`(.*?)`)=(.*)$/s.exec(assignment) ?? [];
  if ((name ?? command ?? quoted) === undefined) throw new Error("--set takes NAME=VALUE, or '$(COMMAND)=VALUE'.");
  return [name ?? `$(${(command ?? quoted)?.trim()})`, value];
}

function givenValuesOf(assignments: string[]): ScriptInputs['given'] {
  const values = new Map<string, string[]>();
  for (const [name, value] of assignments.map(givenValueOf)) values.set(name, [...(values.get(name) ?? []), value]);
  return values;
}

/** A note that several jobs share is given once, after their names. */
function notesOf(conversions: Conversion[]): string[] {
  const namesByNote = new Map<string, string[]>();
  for (const { manifest, notes } of conversions)
    for (const note of notes) namesByNote.set(note, [...(namesByNote.get(note) ?? []), manifest.metadata.name ?? '']);
  const who = (names: string[]): string =>
    names.length > 3 ? `${names[0]} and ${names.length - 1} more` : names.join(', ');
  return [
    ...conversions.flatMap(({ fileNotes = [] }) => fileNotes),
    ...[...namesByNote].map(([note, names]) => (conversions.length > 1 ? `${who(names)}: ${note}` : note)),
  ];
}

export async function convert(
  words: string[],
  { filename = [], set = [], target, namespace }: ConvertFlags,
): Promise<void> {
  if (filename.length === 0 && (words.length === 0 || set.length > 0))
    throw new Error('Give a command line after --, or files with -f. Only a script takes --set.');
  const taken = new Map<string, number>();
  const unique = (name: string): string => {
    const count = (taken.get(name) ?? 0) + 1;
    taken.set(name, count);
    return count > 1 ? unique(`${name}-${count}`) : name;
  };
  const options = { target, namespace, unique, directory: '.', secrets: callersSecrets() };
  const inputs = { arguments: words, environment: process.env, given: givenValuesOf(set) };
  const conversions = filename.length === 0 ? [await convertWords(words, options)] : [];
  for (const file of filename) conversions.push(...(await convertFile(file, inputs, options)));
  const manifests = await Promise.all(conversions.map(validatedManifest));
  for (const note of notesOf(conversions)) printNote(note);
  printManifests(manifests);
}
