import { expect } from 'chai';
import fc from 'fast-check';
import { ListSplitter } from '../../../../controller/clients/http/json-items.ts';

const opening = /^\s*\{\s*"list"\s*:\s*\[/;

function takeItems(json: Buffer, chunkLength = json.length) {
  const splitter = new ListSplitter(opening);
  const items: Buffer[] = [];
  for (let at = 0; at < json.length; at += chunkLength)
    items.push(...splitter.push(json.subarray(at, at + chunkLength)));
  return { items, rest: splitter.rest };
}

function read(json: string, chunkLength?: number) {
  const { items, rest } = takeItems(Buffer.from(json), chunkLength);
  const whole = JSON.parse(rest.toString());
  return { ...whole, list: [...whole.list, ...items.map((item) => JSON.parse(item.toString()))] };
}

describe('the items of a JSON list', () => {
  const tricky = fc.string({ unit: fc.constantFrom(...'"\\,[]{}é '.split('')) });
  const document = fc.record({ list: fc.array(fc.oneof(fc.jsonValue(), tricky)), after: tricky });
  const texts = fc.tuple(document, fc.nat(2)).map(([value, indent]) => JSON.stringify(value, undefined, indent));

  it('are taken out one by one', () => {
    const { items, rest } = takeItems(Buffer.from('{"list":[{"a":[1,2]},"]\\""],"b":1}'));
    expect([items.map(String), String(rest)]).to.deep.equal([['{"a":[1,2]}', '"]\\""'], '{"list":[],"b":1}']);
  });

  it('read as JSON.parse reads the whole, however the text arrives', () => {
    fc.assert(
      fc.property(
        texts,
        fc.integer({ min: 1, max: 300 }),
        (json, chunkLength) => void expect(read(json, chunkLength)).to.deep.equal(JSON.parse(json)),
      ),
      { seed: 1, numRuns: 500 },
    );
  });

  it('never make a text that was cut short look whole', () => {
    fc.assert(
      fc.property(texts, fc.nat(), (json, cut) => void expect(() => read(json.slice(0, cut % json.length))).to.throw()),
      { seed: 1, numRuns: 500 },
    );
  });
});
