import { limits } from '../../api/limits.ts';
import { invalid, quoted } from '../../api/refusal.ts';
import { globPattern } from '../glob.ts';

/** What becomes of a match costs far more than finding it. */
const stepsOfMatch = 250;

/** Matches the globs of one run, and bounds the work that they cost together. */
export class GlobMatcher {
  #steps = 0;

  /** Returns a test of names. Both throw a Refusal: this for a malformed glob, and the test when the work is too much. */
  compile(glob: string, field: string): (name: string) => boolean {
    const pattern = globPattern(glob);
    if (!pattern) throw invalid(field, `${quoted(glob)} is not a glob with balanced braces and rising ranges.`);
    const spend = (steps: number): void => {
      this.#steps += steps;
      if (this.#steps > limits.globSteps)
        throw invalid(field, 'the globs take too many steps to match. Use fewer or simpler ones, or an archive.');
    };
    return (name) => {
      const isMatch = pattern.test(name, spend);
      if (isMatch) spend(stepsOfMatch);
      return isMatch;
    };
  }
}
