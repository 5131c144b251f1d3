import { posix as path } from 'node:path';
import { invalid } from '../../api/refusal.ts';
import { choosesSpark } from '../../spark/launch-variables.ts';
import type { PlannedFile, RunPlan } from '../../spark/plan/plan.ts';
import { formatProperties, isTrimmedOnLoad } from '../../spark/properties/format.ts';
import type { ClientSetup } from '../backend.ts';

/** How stock Spark is started as a run's driver. */
export interface ClientLaunch {
  /** The options for spark-submit or a Spark shell, which follow `--properties-file`. */
  options: string[];
  /** The main file, which spark-submit takes after the options. A Spark shell takes none. */
  main: string;
  properties: string;
  environment: Map<string, string>;
  /** Files to copy before the driver starts, each as source and destination. */
  copies: [string, string][];
}

/** The local folders that a client-mode driver uses. */
export interface DriverFolders {
  /** The folder that the workspace's paths are relative to. */
  workspace: string;
  /** The folder in which renamed copies of files may be made. */
  scratch: string;
}

class FileLocator {
  readonly copies: [string, string][] = [];
  readonly #folders: DriverFolders;

  constructor(folders: DriverFolders) {
    this.#folders = folders;
  }

  /** Spark decodes a path only if it has a fragment. */
  locate({ source, alias }: PlannedFile): string {
    const fragment = alias ? `#${encodeURI(alias)}` : '';
    if (source.kind === 'remote') return source.url + fragment;
    if (source.kind === 'node') return `local:${encodeURI(source.path)}${fragment}`;
    const local = path.join(this.#folders.workspace, source.file.path);
    return alias ? encodeURI(local) + fragment : local;
  }

  /** Outside YARN, Spark applies `#name` only to archives. So the driver is given a copy that has that name. */
  locateCopy(file: PlannedFile): string {
    if (!file.alias) return this.locate(file);
    if (file.source.kind !== 'workspace')
      throw invalid(file.field, 'in client mode on Nomad only a local file can be renamed. Remove "#name".');
    const copy = path.join(this.#folders.scratch, `renamed-${this.copies.length}`, file.alias);
    this.copies.push([this.locate({ ...file, alias: undefined }), copy]);
    return copy;
  }
}

export function clientLaunch(plan: RunPlan, setup: ClientSetup, folders: DriverFolders): ClientLaunch {
  const locator = new FileLocator(folders);
  const { properties } = setup;
  // Dependencies are passed as flags, since only then does YARN distribute them.
  const dependencies = (['jars', 'files', 'pyFiles', 'archives'] as const).flatMap((kind) => {
    const renames = setup.master === 'yarn' || kind === 'archives';
    const entries = plan.dependencies[kind].map((file) => (renames ? locator.locate(file) : locator.locateCopy(file)));
    return entries.length > 0 ? [kind === 'pyFiles' ? '--py-files' : `--${kind}`, entries.join(',')] : [];
  });
  const trimmedOnLoad = [...properties].filter(
    ([name, value]) => isTrimmedOnLoad(value) && !plan.settings.get(name)?.secret,
  );
  const { program, proxyUser } = plan;
  const options = [
    ['--master', setup.master, '--deploy-mode', 'client', '--name', plan.name],
    dependencies,
    trimmedOnLoad.flatMap(([name, value]) => ['--conf', `${name}=${value}`]),
    program.language === 'jvm' && program.mainClass ? ['--class', program.mainClass] : [],
    plan.client?.external && proxyUser ? ['--proxy-user', proxyUser] : [],
  ];
  const own = [...plan.driver.environment]
    .filter(([name]) => !choosesSpark(name))
    .map(([name, { value }]): [string, string] => [name, value]);
  return {
    options: options.flat(),
    main: locator.locate({ ...plan.main, alias: undefined }),
    properties: formatProperties(properties),
    environment: new Map([...own, ...setup.environment]),
    copies: locator.copies,
  };
}
