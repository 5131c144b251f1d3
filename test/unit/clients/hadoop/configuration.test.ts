import { expect } from 'chai';
import {
  defaultFileSystemOf,
  haTokenServiceOf,
  nameNodesOf,
  resourceManagersOf,
} from '../../../../controller/clients/hadoop/addresses.ts';
import { HadoopConfiguration } from '../../../../controller/clients/hadoop/configuration.ts';
import { parseSiteXml, siteXml } from '../../../../controller/clients/hadoop/site-xml.ts';
import { siteXmlOf } from '../../../support/fixtures/specs.ts';

const configuration = (files: Record<string, string | Buffer>) =>
  new HadoopConfiguration(new Map(Object.entries(files).map(([name, text]) => [name, Buffer.from(text)])));
const addresses = (properties: Record<string, string>) =>
  addressesOf(configuration({ 'core-site.xml': siteXmlOf({ 'fs.defaultFS': 'hdfs://nn:8020', ...properties }) }));

function addressesOf(hadoop: HadoopConfiguration) {
  const fileSystem = defaultFileSystemOf(hadoop);
  return {
    fileSystem,
    resourceManagers: resourceManagersOf(hadoop),
    nameNodes: nameNodesOf(hadoop, fileSystem.slice('hdfs://'.length), true),
  };
}

describe("Hadoop's configuration", () => {
  it('gives the default ports on the hosts that it names', () => {
    expect(
      addresses({ 'yarn.resourcemanager.hostname': 'rm', 'dfs.namenode.http-address': '0.0.0.0:50070' }),
    ).to.deep.include({
      resourceManagers: ['http://rm:8088'],
      fileSystem: 'hdfs://nn:8020',
      nameNodes: ['http://nn:50070'],
    });
  });

  it('gives every master of a highly available cluster', () => {
    const found = addresses({
      'fs.defaultFS': 'hdfs://lake',
      'dfs.http.policy': 'HTTPS_ONLY',
      'dfs.ha.namenodes.lake': 'a, b',
      'dfs.namenode.https-address.lake.a': 'nn-a:1',
      'dfs.namenode.rpc-address.lake.b': 'nn-b:8020',
      'yarn.resourcemanager.ha.enabled': 'true',
      'yarn.resourcemanager.ha.rm-ids': 'x,y',
      'yarn.resourcemanager.hostname.x': 'rm-x',
      'yarn.resourcemanager.hostname.y': 'rm-y',
      'yarn.resourcemanager.webapp.address.y': '${yarn.resourcemanager.hostname.y}:2',
    });
    expect([found.resourceManagers, found.nameNodes]).to.deep.equal([
      ['http://rm-x:8088', 'http://rm-y:2'],
      ['https://nn-a:1', 'https://nn-b:9871'],
    ]);
  });

  it('ignores case in booleans and policies, and a port on a nameservice, as Hadoop does', () => {
    const properties = {
      'fs.defaultFS': 'hdfs://lake:8020',
      'dfs.http.policy': 'https_only',
      'dfs.ha.namenodes.lake': 'a,b',
      'dfs.namenode.rpc-address.lake.a': 'nn-a:8020',
      'dfs.namenode.rpc-address.lake.b': 'nn-b:8020',
      'yarn.http.policy': 'Https_Only',
      'yarn.resourcemanager.ha.enabled': ' True ',
      'yarn.resourcemanager.ha.rm-ids': 'x,y',
      'yarn.resourcemanager.hostname.x': 'rm-x',
      'yarn.resourcemanager.hostname.y': 'rm-y',
    };
    expect(addresses(properties)).to.deep.include({
      resourceManagers: ['https://rm-x:8090', 'https://rm-y:8090'],
      nameNodes: ['https://nn-a:9871', 'https://nn-b:9871'],
    });
    expect(haTokenServiceOf(configuration({ 'core-site.xml': siteXmlOf(properties) }), 'lake:8020')).to.equal(
      'ha-hdfs:lake',
    );
  });

  it('is never taken to mean this machine when it names no host', () => {
    expect(() => addresses({})).to.throw('yarn.resourcemanager.webapp.address in yarn-site.xml gives no host');
    expect(() => addresses({ 'fs.defaultFS': 'file:///' })).to.throw('fs.defaultFS');
    expect(() => addresses({ 'fs.defaultFS': '${a}', a: 'x${a}' })).to.throw('refers to itself');
  });

  it('reads the same with a byte-order mark, in UTF-16, and with comments, CDATA and padding', () => {
    const xml =
      '<?xml version="1.0"?>\r\n<!-- note -->\r\n<configuration><property>\r\n<name> a </name><value>\r\n <![CDATA[0<22]]>\r\n</value></property></configuration>';
    for (const content of [
      xml,
      `\uFEFF${xml}`,
      Buffer.from(`\uFEFF${xml}`, 'utf16le'),
      Buffer.from(`\uFEFF${xml}`, 'utf16le').swap16(),
    ]) {
      expect(configuration({ 'core-site.xml': content }).get('a')).to.equal('0<22');
    }
  });

  it('keeps a final value against a later file', () => {
    const final =
      '<configuration><property><name>a</name><value>1</value><final>true</final></property></configuration>';
    expect(configuration({ 'core-site.xml': final, 'yarn-site.xml': siteXmlOf({ a: '2' }) }).get('a')).to.equal('1');
  });

  it('takes in included files and properties that are written as attributes, and expands no entity', () => {
    const main =
      '<configuration xmlns:xi="http://www.w3.org/2001/XInclude"><xi:include href="/etc/hadoop/more.xml"/><property name="b" value="${a}2"/></configuration>';
    expect(configuration({ 'core-site.xml': main, 'more.xml': siteXmlOf({ a: '1' }) }).get('b')).to.equal('12');
    expect(() => configuration({ 'core-site.xml': '<!DOCTYPE a [<!ENTITY b "c">]><configuration/>' })).to.throw(
      'declares XML entities',
    );
  });

  it('is written so that it reads back unchanged', () => {
    expect(parseSiteXml(siteXml(new Map([['a&b', '<x> &amp; 022']])), 'x').properties).to.deep.equal([
      { name: 'a&b', value: '<x> &amp; 022', final: false },
    ]);
  });
});
