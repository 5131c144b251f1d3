import { invalid, quoted } from '../../api/refusal.ts';
import { parseMebibytes, parseSeconds } from './units.ts';

/** A value with its origin, so that a message can name the place to edit. */
export interface Setting {
  value: string;
  field: string;
  secret?: boolean;
  /** True means that the value is a default, of the target or of a spark-defaults.conf, and not the application's own. */
  isDefault?: boolean;
}

/** The merged Spark properties of a run, under their current names. Reading a malformed value throws a Refusal. */
export class Settings {
  readonly #settings: ReadonlyMap<string, Setting>;

  constructor(settings: ReadonlyMap<string, Setting>) {
    this.#settings = settings;
  }

  entries(): [string, Setting][] {
    return [...this.#settings];
  }

  /** Returns the properties whose names begin with `prefix`, with the prefix removed. */
  under(prefix: string): [string, Setting][] {
    return this.entries().flatMap(([name, setting]) =>
      name.startsWith(prefix) ? [[name.slice(prefix.length), setting]] : [],
    );
  }

  get(name: string): Setting | undefined {
    return this.#settings.get(name);
  }

  /** Returns a property only if the application itself sets it. */
  own(name: string): Setting | undefined {
    const setting = this.get(name);
    return setting?.isDefault ? undefined : setting;
  }

  /** Returns the field that set the property, or `otherwise` if the property is not set. */
  fieldOf(name: string, otherwise = name): string {
    return this.get(name)?.field ?? otherwise;
  }

  /** Returns the trimmed value, or undefined if it is empty or not set. */
  text(name: string): string | undefined {
    return this.get(name)?.value.trim() || undefined;
  }

  list(name: string): string[] {
    return (this.text(name) ?? '')
      .split(',')
      .map((item) => item.trim())
      .filter(Boolean);
  }

  integer(name: string, least = 0): number | undefined {
    return this.#parsed(name, `a whole number of ${least} or more`, (text) =>
      /^[-+]?\d{1,9}$/.test(text) && Number(text) >= least ? Number(text) : undefined,
    );
  }

  fraction(name: string): number | undefined {
    return this.#parsed(name, 'a number above 0', (text) =>
      Number(text) > 0 && Number(text) < Infinity ? Number(text) : undefined,
    );
  }

  flag(name: string): boolean | undefined {
    return this.#parsed(name, 'true or false', (text) =>
      /^(true|false)$/i.test(text) ? text.toLowerCase() === 'true' : undefined,
    );
  }

  mebibytes(name: string, bareUnit: 'm' | 'b' = 'm'): number | undefined {
    return this.#parsed(name, 'a size such as 512m, 2g or 1.5Gi', (text) => parseMebibytes(text, bareUnit));
  }

  seconds(name: string): number | undefined {
    return this.#parsed(name, 'a duration such as 30s, 5m or 1d', parseSeconds);
  }

  #parsed<Value>(name: string, expected: string, parse: (text: string) => Value | undefined): Value | undefined {
    const setting = this.get(name);
    if (!setting) return undefined;
    const value = parse(setting.value.trim());
    if (value === undefined) throw invalid(setting.field, `${quoted(setting.value)} is not ${expected}.`);
    return value;
  }
}
