import { XMLParser, XMLValidator } from 'fast-xml-parser';
import { z } from 'zod';
import { messageOf } from '../../text/error-message.ts';
import { ConfigurationError } from '../http/errors.ts';

const text = z.string().optional().catch(undefined);
const entrySchema = z.object({ name: text, value: text, final: text, href: text }).catch({});
const documentSchema = z.object({
  configuration: z.union([
    z.object({ property: z.array(entrySchema).default([]), include: z.array(entrySchema).default([]) }),
    z.string().transform(() => ({ property: [], include: [] })),
  ]),
});

const parser = new XMLParser({
  parseTagValue: false,
  htmlEntities: true,
  removeNSPrefix: true,
  // A property may give its name and value as attributes.
  ignoreAttributes: (name) => !/^(name|value|final|href)$/.test(name),
  attributeNamePrefix: '',
  isArray: (name) => name === 'property' || name === 'include',
});

export interface SiteProperty {
  name: string;
  value: string;
  final: boolean;
}

function treeOf(xml: string, fileName: string): unknown {
  try {
    return parser.parse(xml);
  } catch (error) {
    throw new ConfigurationError(`${fileName} cannot be read: ${messageOf(error)}.`);
  }
}

/** Parses a `*-site.xml`. `includes` are the names of the files that it includes by XInclude. */
export function parseSiteXml(xml: string, fileName: string): { properties: SiteProperty[]; includes: string[] } {
  if (xml.includes('<!ENTITY'))
    throw new ConfigurationError(`${fileName} declares XML entities, which are not read. Write their values out.`);
  const validity = XMLValidator.validate(xml.trimStart());
  if (validity !== true) throw new ConfigurationError(`${fileName}, line ${validity.err.line}: ${validity.err.msg}`);
  const parsed = documentSchema.safeParse(treeOf(xml, fileName));
  if (!parsed.success) throw new ConfigurationError(`${fileName} has no <configuration> element.`);
  const { property, include } = parsed.data.configuration;
  return {
    properties: property.flatMap(({ name, value, final }) =>
      name && value ? [{ name, value: value.trim(), final: final === 'true' }] : [],
    ),
    includes: include.flatMap(({ href }) => href?.split('/').at(-1) ?? []),
  };
}

const escaped = (value: string): string =>
  value.replaceAll(/[<>&\r]/g, (character) => `&#${character.codePointAt(0)};`);

export function siteXml(properties: ReadonlyMap<string, string>): string {
  const lines = [...properties].map(
    ([name, value]) => `  <property><name>${escaped(name)}</name><value>${escaped(value)}</value></property>\n`,
  );
  return `<?xml version="1.0" encoding="UTF-8"?>\n<configuration>\n${lines.join('')}</configuration>\n`;
}
