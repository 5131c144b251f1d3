import { decodeText } from '../../spark/text.ts';
import { TargetError } from '../errors.ts';
import { parseSiteXml } from './site-xml.ts';

const siteFiles = ['core-site.xml', 'hdfs-site.xml', 'mapred-site.xml', 'yarn-site.xml'];

/** The files of a HADOOP_CONF_DIR, and the properties in them as Hadoop would read them. */
export class HadoopConfiguration {
  readonly files: ReadonlyMap<string, Buffer>;
  /** As written, with `${...}` still in them. */
  readonly properties = new Map<string, string>();

  constructor(files: ReadonlyMap<string, Buffer>) {
    this.files = files;
    const final = new Set<string>();
    for (const fileName of siteFiles) {
      const content = files.get(fileName);
      for (const property of content ? parseSiteXml(decodeText(content), fileName) : []) {
        if (!final.has(property.name)) this.properties.set(property.name, property.value);
        if (property.final) final.add(property.name);
      }
    }
  }

  /** References to other properties are filled in. Those to a JVM's own properties or environment stay as they are. */
  get(name: string): string | undefined {
    let value = this.properties.get(name);
    for (let depth = 0; value !== undefined; depth++) {
      const expanded = value.replaceAll(
        /\$\{([^${}\s]+)\}/g,
        (whole, other: string) => this.properties.get(other) ?? whole,
      );
      if (expanded === value) return value.trim();
      if (depth >= 20 || expanded.length > 65_536)
        throw new TargetError(`${name} refers to itself, or grows without end.`);
      value = expanded;
    }
    return undefined;
  }

  list(name: string): string[] {
    return (this.get(name) ?? '')
      .split(',')
      .map((item) => item.trim())
      .filter(Boolean);
  }
}
