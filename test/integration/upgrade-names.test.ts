import { expect } from 'chai';
import { publicNames } from '../upgrade/public-names.ts';
import { readRecording, releases } from '../upgrade/recording.ts';

describe('the public names of earlier releases (exclusive)', () => {
  let today: Record<string, string[]>;
  before(async () => (today = await publicNames()));

  for (const release of releases) {
    for (const [group, names] of Object.entries<string[]>(readRecording(release, 'names'))) {
      it(`are all still offered: the ${group} in ${release}`, () => {
        expect(names, 'recorded names').not.to.have.length(0);
        expect(
          names.filter((name) => !today[group]?.includes(name)),
          'names that are gone',
        ).to.deep.equal([]);
      });
    }
  }
});
