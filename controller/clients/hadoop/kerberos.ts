import { mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import pLimit, { type LimitFunction } from 'p-limit';
import { launchersFolder } from '../../installation.ts';
import { messageOf } from '../../text/error-message.ts';
import { ClusterError, ConfigurationError } from '../http/errors.ts';
import { keysFor, keytabHeader } from './keytab.ts';

/** Makes a fresh SPNEGO token for a host. */
export type Negotiate = (host: string) => Promise<string>;

/** Our side of one Kerberos exchange with a service, as GSSAPI has it. */
export interface GssContext {
  step: (challenge: Buffer) => Promise<Buffer>;
  isComplete: () => boolean;
  unwrap: (message: Buffer) => Promise<Buffer>;
  /** Answers a server's four bytes of SASL offer, by choosing no protection. It can wrap nothing else. */
  wrap: (offer: Buffer) => Promise<Buffer>;
}

export type StartContext = (service: string, host: string) => Promise<GssContext>;

/** A principal's means to authenticate, until it is closed. */
export interface KerberosLogin {
  negotiate: Negotiate;
  startContext: StartContext;
  close: () => void;
}

/** The module takes and gives base64, and may give null for nothing. */
interface KerberosClient {
  contextComplete: boolean;
  step: (challenge: string) => Promise<string | null>;
  unwrap: (message: string) => Promise<string | null>;
  wrap: (message: string, options: object) => Promise<string | null>;
}

interface KerberosLibrary {
  GSS_MECH_OID_SPNEGO: number;
  GSS_MECH_OID_KRB5: number;
  initializeClient: (service: string, options: object) => Promise<KerberosClient>;
}

// The package is typed by hand and named indirectly, since the project must also compile where it is not installed.
const packageName: string = 'kerberos';

/** Throws a ConfigurationError that says what is missing. */
async function loadLibrary(): Promise<KerberosLibrary> {
  try {
    return (await import(packageName)) as KerberosLibrary;
  } catch (error) {
    const wayOut =
      'Install libkrb5-dev and a C++ compiler, and then install outrigger-operator again with its optional dependencies.';
    throw new ConfigurationError(
      `Kerberos needs the optional npm package "kerberos", which could not be loaded (${messageOf(error)
        .split('\n')[0]
        ?.replace(/ imported from .*/, '')}). ${wayOut}`,
    );
  }
}

async function tokenFor(library: KerberosLibrary, host: string, principal: string | undefined): Promise<string> {
  try {
    const client = await library.initializeClient(`HTTP@${host}`, {
      mechOID: library.GSS_MECH_OID_SPNEGO,
      ...(principal ? { principal } : {}),
    });
    return (await client.step('')) ?? '';
  } catch (error) {
    throw new ClusterError(`Kerberos gave ${principal ?? 'you'} no ticket for HTTP/${host}: ${messageOf(error)}.`, {
      status: 401,
    });
  }
}

async function contextFor(
  library: KerberosLibrary,
  { service, host, principal }: Record<'service' | 'host' | 'principal', string>,
  inTurn: LimitFunction,
): Promise<GssContext> {
  const call = <Result>(work: () => Promise<Result>): Promise<Result> =>
    inTurn(work).catch((error: unknown) => {
      throw new ClusterError(`Kerberos failed between ${principal} and ${service}/${host}: ${messageOf(error)}.`, {
        status: 401,
      });
    });
  const client = await call(() =>
    library.initializeClient(`${service}@${host}`, { mechOID: library.GSS_MECH_OID_KRB5, principal }),
  );
  const inBytes =
    (work: (text: string) => Promise<string | null>) =>
    async (input: Buffer): Promise<Buffer> =>
      Buffer.from((await call(() => work(input.toString('base64')))) ?? '', 'base64');
  return {
    step: inBytes((text) => client.step(text)),
    isComplete: () => client.contextComplete,
    unwrap: inBytes((text) => client.unwrap(text)),
    wrap: inBytes((text) => client.wrap(text, {})),
  };
}

const withDefaults = (files = '/etc/krb5.conf'): string => `${files}:${launchersFolder}krb5-defaults.conf`;

const callersTurn = pLimit(1);

/** Negotiates with the tickets that the person at the command line got from kinit. */
export const negotiateAsCaller: Negotiate = (host) =>
  callersTurn(async () => {
    const library = await loadLibrary();
    const own = process.env['KRB5_CONFIG'];
    process.env['KRB5_CONFIG'] = withDefaults(own);
    try {
      return await tokenFor(library, host, undefined);
    } finally {
      // A JVM that the command starts would take the list for one path.
      if (own === undefined) delete process.env['KRB5_CONFIG'];
      else process.env['KRB5_CONFIG'] = own;
    }
  });

export interface KeytabLogin {
  principal: string;
  keytab: Buffer;
  /** A krb5.conf to read before the system's. */
  configuration: Buffer | undefined;
}

/**
 * Holds the Kerberos keys of every target. The system's library takes one keytab and one cache for the whole process,
 * so the keys are merged in a private folder. The library gets new tickets by itself before the old ones expire.
 */
export class KeytabStore {
  readonly #logins = new Set<{ keys: Buffer; configuration: Buffer | undefined }>();
  /** Tokens are made one at a time, since two first uses at once would race for the ticket cache. */
  readonly #oneAtATime = pLimit(1);
  #directory: string | undefined;

  /** The principal's keys stay in the store until `close` is called. */
  async add({ principal, keytab, configuration }: KeytabLogin): Promise<KerberosLogin> {
    const login = { keys: keysFor(keytab, principal), configuration };
    const library = await loadLibrary();
    this.#logins.add(login);
    this.#write();
    const close = (): void => {
      this.#logins.delete(login);
      this.#write();
    };
    return {
      close,
      negotiate: (host) => this.#oneAtATime(() => tokenFor(library, host, principal)),
      startContext: (service, host) => contextFor(library, { service, host, principal }, this.#oneAtATime),
    };
  }

  #write(): void {
    const directory = (this.#directory ??= setUpKerberosEnvironment());
    const logins = [...this.#logins];
    const files = {
      keytab: Buffer.concat([keytabHeader, ...logins.map(({ keys }) => keys)]),
      'krb5.conf': logins.map(({ configuration }) => configuration?.toString() ?? '').join('\n'),
    };
    for (const [name, content] of Object.entries(files)) {
      writeFileSync(path.join(directory, 'next'), content, { mode: 0o600 });
      renameSync(path.join(directory, 'next'), path.join(directory, name));
    }
  }
}

function setUpKerberosEnvironment(): string {
  const directory = mkdtempSync(path.join(tmpdir(), 'outrigger-kerberos-'));
  mkdirSync(path.join(directory, 'tickets'), { mode: 0o700 });
  process.once('exit', () => rmSync(directory, { recursive: true, force: true }));
  process.env['KRB5_CLIENT_KTNAME'] = `FILE:${directory}/keytab`;
  process.env['KRB5CCNAME'] = `DIR:${directory}/tickets`;
  process.env['KRB5_CONFIG'] = `${directory}/krb5.conf:${withDefaults(process.env['KRB5_CONFIG'])}`;
  return directory;
}
