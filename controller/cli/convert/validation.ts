import { messageOf } from '../../text/error-message.ts';
import { parseDocuments } from '../files/documents.ts';
import { ReferenceResolver } from '../files/reference-resolver.ts';
import { checkResource } from '../files/resource-check.ts';
import { manifestsAsYaml } from '../output.ts';
import type { Conversion } from './from-job.ts';

/** Returns the manifest if `validate` would pass it as it will be printed. Otherwise throws. */
export async function validatedManifest({ manifest }: Conversion): Promise<object> {
  try {
    for (const document of parseDocuments(manifestsAsYaml([manifest]), ''))
      await checkResource(document, new ReferenceResolver([], {}));
    return manifest;
  } catch (error) {
    throw new Error(`${manifest.metadata.name} would be refused: ${messageOf(error).replaceAll(/^:\d+: /gm, '')}`, {
      cause: error,
    });
  }
}
