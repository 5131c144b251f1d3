import { decodeText } from '../../text/decode.ts';
import { digestOf } from '../../text/digest.ts';
import { ConfigurationError } from '../http/errors.ts';
import { parseSiteXml } from './site-xml.ts';

const siteFiles = ['core-site.xml', 'hdfs-site.xml', 'mapred-site.xml', 'yarn-site.xml'];

/** The files of a HADOOP_CONF_DIR, and the properties in them as Hadoop would read them. */
export class HadoopConfiguration {
  readonly files: ReadonlyMap<string, Buffer>;
  readonly digest: string;
  /** The properties as written, with `${...}` not yet expanded. */
  readonly properties = new Map<string, string>();

  readonly #final = new Set<string>();
  readonly #loaded = new Set<string>();
  readonly #services = new Map<string, HadoopConfiguration>();

  /** `fileNames` are read in order, and a later file wins. */
  constructor(files: ReadonlyMap<string, Buffer>, fileNames = siteFiles) {
    this.files = files;
    this.digest = digestOf([...files].flat());
    for (const fileName of fileNames) this.#load(fileName);
  }

  /** Expands references to other properties. References to a JVM's own properties or environment stay as they are. */
  get(name: string): string | undefined {
    const endless = (): ConfigurationError => new ConfigurationError(`${name} refers to itself, or grows without end.`);
    let value = this.properties.get(name);
    let room = 65_536;
    const fillIn = (whole: string, other: string): string => {
      const text = this.properties.get(other);
      if ((room -= text?.length ?? 0) < 0) throw endless();
      return text ?? whole;
    };
    for (let depth = 0; value !== undefined; depth++) {
      const expanded = value.replaceAll(/\$\{([^${}\s]+)\}/g, fillIn);
      if (expanded === value) return value.trim();
      if (depth >= 20) throw endless();
      value = expanded;
    }
    return undefined;
  }

  #load(fileName: string): void {
    const content = this.files.get(fileName);
    if (!content || this.#loaded.has(fileName)) return;
    this.#loaded.add(fileName);
    const { properties, includes } = parseSiteXml(decodeText(content), fileName);
    for (const included of includes) this.#load(included);
    for (const { name, value, final } of properties) {
      if (!this.#final.has(name)) this.properties.set(name, value);
      if (final) this.#final.add(name);
    }
  }

  /** Returns what a client of another service reads: core-site.xml, and that service's own file, such as hive-site.xml. */
  forService(fileName: string): HadoopConfiguration {
    const known = this.#services.get(fileName) ?? new HadoopConfiguration(this.files, ['core-site.xml', fileName]);
    this.#services.set(fileName, known);
    return known;
  }

  /** Whether a property has this value. Hadoop ignores case in booleans and in the names of policies. */
  is(name: string, value: string): boolean {
    return this.get(name)?.toLowerCase() === value.toLowerCase();
  }

  get isKerberos(): boolean {
    return this.is('hadoop.security.authentication', 'kerberos');
  }

  list(name: string): string[] {
    return (this.get(name) ?? '')
      .split(',')
      .map((item) => item.trim())
      .filter(Boolean);
  }
}
