import { expect } from 'chai';
import { logServersOf } from '../../../../controller/clients/hadoop/addresses.ts';
import { ContainerLog } from '../../../../controller/clients/hadoop/container-log.ts';

describe('aggregated logs', () => {
  it('are read from the timeline server where the history server does not serve them', async () => {
    const settings = {
      'mapreduce.jobhistory.webapp.address': 'history:19888',
      'yarn.timeline-service.webapp.address': 'timeline:8188',
    };
    const logServers = logServersOf({ is: (name) => name.endsWith('enable'), get: (name) => settings[name] } as never);
    const send = async ({ url }) => {
      const hasIt = url.hostname === 'timeline';
      const body = Buffer.from(hasIt ? 'LogLength:2\nLogContents:\nok' : '');
      return { origin: url.origin, status: hasIt ? 200 : 404, headers: {}, body };
    };
    const session = { identity: { user: 'spark' }, as: () => ({}), send };
    const log = new ContainerLog(session as never, { container: 'container_1', node: 'http://node', logServers });
    expect(String((await log.tail('stdout', 100, 5))?.content)).to.equal('ok');
  });
});
