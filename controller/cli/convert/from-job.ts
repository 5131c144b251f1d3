import path from 'node:path';
import { apiVersion } from '../../api/meta.ts';
import { destinationOf, type Job } from '../../spark/flags/command-line.ts';
import { argumentsWithoutCredentials, belongsInSecret, withoutCredentials } from '../../spark/flags/credentials.ts';
import { resourceNameOf, specOf } from '../../spark/flags/job-spec.ts';
import { mask } from '../../telemetry/redaction.ts';
import { placeLocalFiles } from '../files/local-files.ts';
import { InlineWorkspace } from './inline-workspace.ts';

/** A converted manifest, with notes for the user on what was dropped or changed. */
export interface Conversion {
  manifest: {
    apiVersion: string;
    kind: string;
    metadata: Record<string, unknown> & { name?: string | undefined };
    spec: Record<string, unknown>;
  };
  notes: string[];
  /** Notes on the whole file that it came from. */
  fileNotes?: string[];
}

export interface ConversionOptions {
  target?: string | undefined;
  namespace?: string | undefined;
  /** Returns the name, with a number added if an earlier manifest already has it. */
  unique: (name: string) => string;
  /** The directory that relative paths start from. Undefined means that it is unknown, and then no file is read. */
  directory: string | undefined;
  /** Values that are known to be credentials, wherever they stand. */
  secrets: readonly string[];
  /** The paths that a script may have changed before the job, each with the first place that does. */
  changedFiles?: ReadonlyMap<string, string>;
}

export function changedFileNote(file: string, { changedFiles }: ConversionOptions): string[] {
  const place = changedFiles?.get(file);
  if (place === undefined) return [];
  return [
    `${path.basename(file)} is taken as it is on disk now, but ${place} may change it first. Check it, or have "outrigger shim" record the job.`,
  ];
}

/** A note with the command that creates a ConfigMap or Secret, or none if there is nothing to put in it. */
function createNote(why: string, what: string, flags: string[], namespace: string | undefined): string[] {
  const words = [what, ...(namespace ? [`--namespace=${namespace}`] : []), ...flags];
  return flags.length > 0 ? [`${why}\n  kubectl create ${words.join(' ')}`] : [];
}

export const credentialsNote = (secretName: string, keys: string[], namespace: string | undefined): string[] =>
  createNote(
    'Credentials are left out, as they do not belong in git. Run:',
    `secret generic ${secretName}`,
    keys.map((key) => `--from-literal=${key}=...`),
    namespace,
  );

/** Masks the credentials in the main file's URL and in the arguments. Neither can come from a Secret. */
export function withMaskedArguments<Given extends Pick<Job, 'main' | 'arguments'>>(
  job: Given,
  secrets: readonly string[],
): [Given, notes: string[]] {
  const main = job.main && withoutCredentials(job.main);
  const words = argumentsWithoutCredentials(job.arguments, secrets);
  const fields = [
    ...(main === job.main ? [] : ['mainApplicationFile']),
    ...words.flatMap((word, index) => (word === job.arguments[index] ? [] : `arguments[${index}]`)),
  ];
  const notes = fields.map(
    (field) =>
      `${field} seems to hold a credential, and has ${mask} in its place, so the manifest will not work as it is. Pass it in driver.env or sparkConfFrom, which can read a Secret.`,
  );
  return [{ ...job, main, arguments: words }, notes];
}

function notesOnDestination(job: Job, target: string | undefined): string[] {
  const { backend, mode } = destinationOf(job);
  const master = job.properties.get('spark.master');
  return [
    ...(backend && !target
      ? [
          `The master ${master} is dropped: the default SparkTarget says where to run, unless you name one with --target.`,
        ]
      : []),
    ...[...job.properties]
      .filter(
        ([name, value]) =>
          mode === 'client' &&
          /^spark\.driver\.extra(JavaOptions|ClassPath|LibraryPath)$/.test(name) &&
          value.includes('/'),
      )
      .map(([name]) => `${name} is kept, but the paths in it must now be on the driver's node.`),
    ...(mode === 'client'
      ? [
          'Client mode is dropped: the driver runs on the cluster. "outrigger submit" runs it on this machine, and spec.client.pod in a pod.',
        ]
      : []),
  ];
}

/** Returns the entries of `driver.env`, and the names of those that refer to the Secret. */
function driverVariables(
  variables: ReadonlyMap<string, string>,
  secretName: string,
  secrets: readonly string[],
): [object[], string[]] {
  const hidden = [...variables].flatMap(([name, value]) => (belongsInSecret(name, value, secrets) ? name : []));
  const entries = [...variables].map(([name, value]) =>
    hidden.includes(name) ? { name, valueFrom: { secretKeyRef: { name: secretName, key: name } } } : { name, value },
  );
  return [entries, hidden];
}

/** `variables` are those that the driver is to find in its environment. */
export async function convertJob(
  given: Job,
  options: ConversionOptions,
  variables: ReadonlyMap<string, string> = new Map(),
): Promise<Conversion> {
  const { target, namespace, unique, directory, secrets } = options;
  const [job, maskNotes] = withMaskedArguments(given, secrets);
  const name = unique(resourceNameOf(job));
  const workspace = new InlineWorkspace(directory, secrets);
  const secretName = `${name}-credentials`;
  const placed = await placeLocalFiles(job, directory ?? '.', (file) => {
    for (const note of changedFileNote(file.path, options)) workspace.notes.add(note);
    return workspace.place(file);
  });
  const isForYarn = destinationOf(job).backend !== 'nomad';
  const { spec, credentials, dropped } = specOf(placed, { secretName, isForYarn, secrets });
  const [env, secretVariables] = driverVariables(variables, secretName, secrets);
  const files = [...workspace.expected.configMap];
  const keys = [...workspace.expected.secret];
  const sources = [
    ...(Object.keys(workspace.inline).length > 0 ? [{ files: workspace.inline }] : []),
    ...(files.length > 0 ? [{ configMap: { name: `${name}-files` } }] : []),
    ...(keys.length > 0 ? [{ secret: { name: `${name}-keys` } }] : []),
  ];
  const driver = env.length > 0 ? { driver: { ...(spec['driver'] as object | undefined), env } } : {};
  return {
    manifest: {
      apiVersion,
      kind: 'SparkApplication',
      metadata: { name, namespace },
      spec: { target, ...spec, ...driver, workspace: sources.length > 0 ? sources : undefined },
    },
    notes: [
      ...notesOnDestination(job, target),
      ...dropped,
      ...maskNotes,
      ...workspace.notes,
      ...createNote(
        'Files that are binary, large or not here are left out. Name those over 1 MiB by a URL, and for the rest run:',
        `configmap ${name}-files`,
        files,
        namespace,
      ),
      ...createNote(
        'Keys, and files that hold credentials, are left out, as they do not belong in git. Run:',
        `secret generic ${name}-keys`,
        keys,
        namespace,
      ),
      ...credentialsNote(secretName, [...credentials.keys(), ...secretVariables], namespace),
    ],
  };
}
