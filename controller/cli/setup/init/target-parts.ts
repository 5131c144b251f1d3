import { readFileSync } from 'node:fs';
import { messageOf } from '../../../text/error-message.ts';

export interface InitFlags {
  name?: string;
  namespace?: string;
  namespaces?: string[];
  operatorNamespace: string;
  default: boolean;
  user?: string;
  principal?: string;
  keytab?: string;
  stagingFileSystem?: string;
  upload?: string | true;
}

/** The parts of the output of `outrigger init` that differ between YARN and Nomad. */
export interface TargetParts {
  /** These fields go into the SparkTarget's spec. */
  fields: object;
  referencedObjects: { kind: 'ConfigMap' | 'Secret'; name: string; data: Record<string, string> }[];
}

/** The properties of spark-defaults.conf. `take` removes one that becomes a field of the target. */
export class Defaults extends Map<string, string> {
  take(name: string): string | undefined {
    const value = this.get(name);
    this.delete(name);
    return value || undefined;
  }
}

/** `origin` is the flag or variable that named the file. */
export function readNamedFile(file: string, origin: string): Buffer {
  try {
    return readFileSync(file);
  } catch (error) {
    throw new Error(`${origin} cannot be read: ${messageOf(error)}`, { cause: error });
  }
}
