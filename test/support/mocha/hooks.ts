import { plainHadoop } from '../../../hack/stack/stack.ts';
import type { NamespaceFixture } from '../kubernetes/namespace-fixture.ts';
import { OperatorProcess } from '../processes/operator.ts';
import { stack } from '../processes/stack.ts';
import { requireExclusive } from './worker.ts';

/** Gives each test of a suite a fresh fixture and a running operator, and shows the operator's log when one fails. */
export function withOperator<Kind extends NamespaceFixture & { clearFaults(): Promise<void> }>(
  create: () => Kind | Promise<Kind>,
  receive: (fixture: Kind) => void,
  hadoop = plainHadoop,
) {
  const operator = new OperatorProcess();
  let fixture: Kind;

  before(() => {
    if (hadoop !== plainHadoop) requireExclusive('needs another kind of Hadoop');
    return stack.useHadoop(hadoop);
  });

  beforeEach(async () => {
    operator.log = '';
    fixture = await create();
    receive(fixture);
    await fixture.open();
    await operator.start();
  });

  afterEach(async function () {
    if (this.currentTest?.state === 'failed') console.log(operator.log.slice(-6000));
    await fixture.clearFaults();
    if (this.currentTest?.state === 'failed') await operator.crash();
    await operator.start();
    await fixture.close();
  });

  after(() => operator.stop());
  return operator;
}
