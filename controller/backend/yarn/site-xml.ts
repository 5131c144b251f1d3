import { XMLParser, XMLValidator } from 'fast-xml-parser';
import { z } from 'zod';
import { TargetError } from '../errors.ts';

const text = z.string().optional().catch(undefined);
const documentSchema = z.object({
  configuration: z.union([
    z.object({ property: z.array(z.object({ name: text, value: text, final: text }).catch({})).default([]) }),
    z.string().transform(() => ({ property: [] })),
  ]),
});

const parser = new XMLParser({ parseTagValue: false, htmlEntities: true, isArray: (name) => name === 'property' });

export interface SiteProperty {
  name: string;
  value: string;
  final: boolean;
}

export function parseSiteXml(xml: string, fileName: string): SiteProperty[] {
  const validity = XMLValidator.validate(xml);
  if (validity !== true) throw new TargetError(`${fileName}, line ${validity.err.line}: ${validity.err.msg}`);
  const parsed = documentSchema.safeParse(parser.parse(xml));
  if (!parsed.success) throw new TargetError(`${fileName} has no <configuration> element.`);
  return parsed.data.configuration.property.flatMap(({ name, value, final }) =>
    name && value ? [{ name, value, final: final === 'true' }] : [],
  );
}

const escaped = (value: string): string =>
  value.replaceAll(/[<>&\r]/g, (character) => `&#${character.codePointAt(0)};`);

export function siteXml(properties: ReadonlyMap<string, string>): string {
  const lines = [...properties].map(
    ([name, value]) => `  <property><name>${escaped(name)}</name><value>${escaped(value)}</value></property>\n`,
  );
  return `<?xml version="1.0" encoding="UTF-8"?>\n<configuration>\n${lines.join('')}</configuration>\n`;
}
