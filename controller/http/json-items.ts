// Parsing a list of 15 MB at once holds the thread for half a second, and takes several times its size in memory. This
// finds the items' bounds instead, so that each can be parsed alone. JSON.parse still checks every byte.

const [quote, backslash, comma] = [0x22, 0x5c, 0x2c];
const [openList, closeList, openObject, closeObject] = [0x5b, 0x5d, 0x7b, 0x7d];

/** The index of the quote that ends the string which begins at `start`, or the text's length if there is none. */
function endOfString(json: Buffer, start: number): number {
  let at = start + 1;
  while (at < json.length && json[at] !== quote) at += json[at] === backslash ? 2 : 1;
  return at;
}

/** The indexes of the list's two brackets and of the commas between its items. Undefined if the list does not end. */
function separatorsOf(json: Buffer, start: number): number[] | undefined {
  const separators = [start];
  for (let [at, depth] = [start + 1, 0]; at < json.length; at++) {
    const byte = json[at];
    if (byte === quote) at = endOfString(json, at);
    else if (byte === openObject || byte === openList) depth++;
    else if (depth > 0) depth -= Number(byte === closeObject || byte === closeList);
    else if (byte === comma) separators.push(at);
    else if (byte === closeList) return [...separators, at];
  }
  return undefined;
}

/**
 * Takes the items out of the list whose opening bracket ends a match of `opening` in the text's first kilobyte. `rest`
 * is the text with that list emptied. Without such a list, there are no items and `rest` is the whole text.
 */
export function takeItems(json: Buffer, opening: RegExp): { items: Buffer[]; rest: Buffer } {
  const match = opening.exec(json.toString('latin1', 0, 1024));
  const [start, ...ends] = (match && separatorsOf(json, match.index + match[0].length - 1)) ?? [];
  if (start === undefined || ends.length < 2) return { items: [], rest: json };
  return {
    items: ends.map((end, index) => json.subarray((ends[index - 1] ?? start) + 1, end)),
    rest: Buffer.concat([json.subarray(0, start + 1), json.subarray(ends.at(-1))]),
  };
}
