import { stepsOf } from './counter.ts';

// Prints, as JSON, the steps that each parser takes on each hostile input at three sizes, each twice the last.

const { feeds, units } = await import('./hostile-inputs.ts');
const { Refusal } = await import('../../../controller/api/refusal.ts');
const { ZodError } = await import('zod');

async function feedOnce(feed: (typeof feeds)[string], count: number, unit: string) {
  try {
    await feed(count, unit.repeat(count));
  } catch (error) {
    if (!(error instanceof Refusal || error instanceof ZodError)) throw error;
  }
}

const measured: Record<string, number[]> = {};
for (const [name, feed] of Object.entries(feeds)) {
  for (const unit of feed.length > 1 && !/ on Nomad/.test(name) ? units : units.slice(0, 1)) {
    // The first time also counts what is done only once.
    const steps: number[] = [];
    for (const count of [50, 50, 100, 200]) steps.push(await stepsOf(() => feedOnce(feed, count, unit)));
    measured[`${name}, with ${JSON.stringify(unit)}`] = steps.slice(1);
  }
}
console.log(JSON.stringify(measured));
