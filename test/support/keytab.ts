const counted = (bytes: Buffer) => Buffer.concat([Buffer.from([0, bytes.length]), bytes]);

/** A well-formed keytab whose key opens nothing. */
export function keytabFor(name: string, realm: string) {
  const parts = name.split('/');
  const names = [realm, ...parts].map((text) => counted(Buffer.from(text)));
  const entry = Buffer.concat([Buffer.from([0, parts.length]), ...names, Buffer.alloc(11), counted(Buffer.alloc(16))]);
  return Buffer.concat([Buffer.from([5, 2, 0, 0, 0, entry.length]), entry]);
}
