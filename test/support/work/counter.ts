import { Session } from 'node:inspector/promises';

// Import this first, in a process of its own: V8 counts the blocks only of code that it compiles afterwards.

const session = new Session();
session.connect();
await session.post('Profiler.enable');
await session.post('Profiler.startPreciseCoverage', { callCount: true, detailed: true });

/** The elements that built-in functions have gone through, which V8 does not count. */
let elements = 0;
for (const name of ['includes', 'indexOf', 'unshift', 'concat'] as const) {
  const original: (...args: unknown[]) => unknown = Array.prototype[name];
  Object.defineProperty(Array.prototype, name, {
    value(this: unknown[], ...args: unknown[]) {
      elements += this.length;
      return original.apply(this, args);
    },
  });
}
for (const name of ['keys', 'values', 'entries'] as const) {
  const original: (object: object) => unknown[] = Object[name];
  Object.defineProperty(Object, name, {
    value(object: object) {
      const result = original(object);
      elements += result.length;
      return result;
    },
  });
}

async function takeCount() {
  const { result } = await session.post('Profiler.takePreciseCoverage');
  const ranges = result
    .filter(({ url }) => url.startsWith('file:'))
    .flatMap(({ functions }) => functions.flatMap((one) => one.ranges));
  const count = ranges.reduce((sum, range) => sum + range.count, elements);
  elements = 0;
  return count;
}

/** How many functions and blocks the work runs, ours and those of libraries. */
export async function stepsOf(work: () => unknown) {
  await takeCount();
  await work();
  return takeCount();
}
