import type { ResourceDefinition } from '../api/definition.ts';
import { definitions } from '../api/definitions.ts';

/** Takes `NAME`, or `KIND/NAME` with any name of the kind that kubectl takes. Without a kind, `type` is undefined. */
export function parseReference(reference: string): { type: ResourceDefinition | undefined; name: string } {
  const [, written, name = reference] = /^([a-z]+)(?:\.[a-z0-9.]+)?\/(.*)$/is.exec(reference) ?? [];
  if (written === undefined) return { type: undefined, name };
  const type = definitions.find(({ kind, plural, shortNames }) =>
    [kind.toLowerCase(), plural, ...shortNames].includes(written.toLowerCase()),
  );
  if (type) return { type, name };
  const kinds = definitions.map(({ kind }) => kind.toLowerCase()).join(', ');
  throw new Error(`"${written}" is not a kind of Outrigger's. Choose from ${kinds}.`);
}
