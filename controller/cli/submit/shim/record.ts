import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { destinationOf, type CommandLine, type Job } from '../../../spark/flags/command-line.ts';
import { messageOf } from '../../../text/error-message.ts';
import { convertSubmission } from '../../convert/from-commands.ts';
import { validatedManifest } from '../../convert/validation.ts';
import { callersSecrets } from '../../credentials/environment.ts';
import { manifestsAsYaml } from '../../output.ts';

/** Creates the file, and returns false if it exists with other content. */
function claim(file: string, content: string): boolean {
  try {
    writeFileSync(file, content, { flag: 'wx' });
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
    return readFileSync(file, 'utf8') === content;
  }
}

async function write(folder: string, line: CommandLine, job: Job): Promise<string> {
  const merged = { ...line, properties: job.properties, propertiesFiles: [], loadsDefaults: false };
  const options = { namespace: line.controlFlags.get('--namespace'), directory: '.', secrets: callersSecrets() };
  const isClient = destinationOf(job).mode === 'client';
  mkdirSync(folder, { recursive: true });
  // No file is replaced: another job of the same name gets the next number, as it does from convert.
  for (let number = 1; ; number++) {
    const unique = (name: string): string => (number === 1 ? name : `${name}-${number}`);
    const conversion = await convertSubmission({ line: merged, variables: new Map() }, { ...options, unique });
    const base = path.join(folder, String(conversion.manifest.metadata.name));
    if (
      !claim(
        `${base}.yaml`,
        manifestsAsYaml([number === 1 ? await validatedManifest(conversion) : conversion.manifest]),
      )
    )
      continue;
    const notes = [
      ...conversion.notes,
      ...(isClient ? ["The driver saw its caller's variables. Set those that it needs in spec.driver.env."] : []),
    ];
    writeFileSync(`${base}.notes.txt`, notes.map((note) => `${note}\n`).join(''));
    return `The job is recorded in ${base}.yaml, with notes beside it.`;
  }
}

/** Writes a job's manifest into a folder, and returns a note. It never fails, as the job must run all the same. */
export function recordManifest(folder: string, line: CommandLine, job: Job): Promise<string> {
  return write(folder, line, job).catch((error: unknown) => `The job is not recorded: ${messageOf(error)}`);
}
