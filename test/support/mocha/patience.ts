import { patience } from './eventually.ts';

// A test that starts no Spark gives up after a minute, so that a mistake in it shows soon.
export const mochaHooks: Mocha.RootHookObject = {
  beforeEach(this: Mocha.Context) {
    const test = this.currentTest!;
    const isQuick = /\/test\/(unit|integration)\//.test(`/${test.file}`) && !test.fullTitle().includes('(slow)');
    patience.current = isQuick ? 60 : patience.long;
  },
  afterEach() {
    patience.current = patience.long;
  },
};
