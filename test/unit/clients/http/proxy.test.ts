import { expect } from 'chai';
import { proxyFor } from '../../../../controller/clients/http/proxy.ts';

describe('the proxy for an API server', () => {
  const table: [server: string, exempt: string, isProxied: boolean][] = [
    ['https://api.example.com', '', true],
    ['https://localhost:6443', '', false],
    ['https://127.0.0.2', '', false],
    ['https://[::1]', '', false],
    ['http://api.example.com', '', false],
    ['https://api.example.com', '*', false],
    ['https://api.example.com', 'other, Example.com', false],
    ['https://example.com', '.example.com', true],
    ['https://api.example.com', '*.example.com', false],
    ['https://badexample.com', 'example.com', true],
    ['https://api.example.com:6443', 'example.com:443', true],
    ['https://api.example.com', 'example.com:443', false],
    ['https://192.0.2.7', '192.0.2.0/24', false],
    ['https://192.0.2.7', '192.0.2.0/30,2.7,::/0,192.0.2.7/99', true],
    ['https://[2001:db8::1]', '2001:db8::/32', false],
  ];
  for (const [server, exempt, isProxied] of table)
    it(`is ${isProxied ? 'used' : 'not used'} for ${server} with NO_PROXY=${exempt}`, () =>
      expect(proxyFor(new URL(server), undefined, { https_proxy: 'proxy:3128', NO_PROXY: exempt })?.href).to.equal(
        isProxied ? 'http://proxy:3128/' : undefined,
      ));
});
