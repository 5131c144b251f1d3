import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { installSpark, newestSpark3 } from '../../../hack/downloads/pip.ts';
import { operatorUser } from '../../../hack/stack/hadoop-variants.ts';
import { quickStartOptions } from '../../../hack/stack/java.ts';
import { realm } from '../../../hack/stack/kdc.ts';
import { freePort } from '../../../hack/stack/ports.ts';
import { buildJar } from '../fixtures/jobs.ts';
import { siteXmlOf } from '../fixtures/specs.ts';
import { stack } from '../processes/stack.ts';

// A KMS and a Hive metastore beside the stack's Kerberised Hadoop. Both let the operator act for alice, not for bob.

function writeSites(folder: string, sites: Record<string, Record<string, string>>) {
  const directory = path.join(stack.directory, 'hadoop', folder);
  mkdirSync(directory, { recursive: true });
  for (const [name, site] of Object.entries(sites)) writeFileSync(path.join(directory, name), siteXmlOf(site));
  return directory;
}

const kerberised = { 'hadoop.security.authentication': 'kerberos' };

export const keyProviderAt = (port: number) => `kms://http@localhost:${port}/kms`;

/** Starts the KMS that the NameNode was told of, and makes `zone` an encryption zone that all may write in. */
export async function startKms(port: number, zone: string) {
  const { hadoop } = stack;
  const operations = ['MANAGEMENT', 'GENERATE_EEK', 'DECRYPT_EEK', 'READ'];
  writeSites('kms', {
    'core-site.xml': kerberised,
    'kms-acls.xml': Object.fromEntries(operations.map((name) => [`default.key.acl.${name}`, '*'])),
    'kms-site.xml': {
      'hadoop.kms.http.host': '127.0.0.1',
      'hadoop.kms.http.port': String(port),
      'hadoop.kms.key.provider.uri': `jceks://file@${stack.directory}/hadoop/kms/keys`,
      'hadoop.kms.authentication.type': 'kerberos',
      'hadoop.kms.authentication.kerberos.principal': '*',
      'hadoop.kms.authentication.kerberos.keytab': hadoop.kdc.keytab('daemons'),
      [`hadoop.kms.proxyuser.${operatorUser}.hosts`]: '*',
      [`hadoop.kms.proxyuser.${operatorUser}.users`]: 'alice',
    },
  });
  await hadoop.startDaemons({ kms: [] });
  const superuser = hadoop.kdc.logIn('hdfs');
  hadoop.run('keyAdmin', ['create', 'zone'], superuser);
  hadoop.run('shell', ['-Dfs.permissions.umask-mode=000', '-mkdir', zone], superuser);
  hadoop.run('cryptoAdmin', ['-createZone', '-keyName', 'zone', '-path', zone], superuser);
}

/** Starts the metastore that is among Spark's own jars. Returns the hive-site.xml of its clients, and how to stop it. */
export async function startMetastore(name: string, coreSite: Record<string, string> = {}) {
  const port = await freePort();
  const { hadoop, environment } = stack;
  const forClients = {
    'hive.metastore.uris': `thrift://localhost:${port}`,
    'hive.metastore.sasl.enabled': 'true',
    'hive.metastore.kerberos.principal': `${name}/_HOST@${realm}`,
  };
  const directory = writeSites(name, {
    'core-site.xml': {
      ...kerberised,
      ...coreSite,
      [`hadoop.proxyuser.${operatorUser}.hosts`]: '*',
      [`hadoop.proxyuser.${operatorUser}.users`]: 'alice',
    },
    'hive-site.xml': {
      ...forClients,
      'hive.metastore.kerberos.principal': `${name}/localhost@${realm}`,
      'hive.metastore.kerberos.keytab.file': hadoop.kdc.issue(name, [`${name}/localhost`]),
      'hive.metastore.schema.verification': 'false',
      'hive.metastore.warehouse.dir': `file://${stack.directory}/hadoop/${name}/warehouse`,
      'datanucleus.schema.autoCreateAll': 'true',
      'javax.jdo.option.ConnectionURL': 'jdbc:derby:memory:metastore;create=true',
    },
  });
  const args = [
    ...quickStartOptions,
    // The metastore has no setting for where it listens.
    '--add-opens=java.base/java.net=ALL-UNNAMED',
    '-Djava.net.preferIPv4Stack=true',
    `-javaagent:${buildJar('LoopbackOnly', 'Premain-Class')}`,
    `-Djava.security.krb5.conf=${hadoop.kdc.configurationFile}`,
    `-Dlog4j.configurationFile=${directory}/log4j2.properties`,
    `--class-path=${directory}:${hadoop.configurationDirectory}:${installSpark(newestSpark3)}/jars/*`,
    'org.apache.hadoop.hive.metastore.HiveMetaStore',
    '-p',
    String(port),
  ];
  writeFileSync(path.join(directory, 'log4j2.properties'), logging);
  stack.daemons.start(name, { command: path.join(environment.JAVA_HOME, 'bin/java'), args });
  await stack.daemons.waitForLog(name, 'Started the new metaserver');
  return { hiveSite: siteXmlOf(forClients), stop: () => stack.daemons.remove(name) };
}

const logging = `rootLogger.level = info
rootLogger.appenderRef.console.ref = console
appender.console.type = Console
appender.console.name = console
`;
