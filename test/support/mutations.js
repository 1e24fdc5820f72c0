import fc from "fast-check";

const PIECES = [
  ...`( ) { } [ ] < > , . ; : :: @ ? * & = " ' \` """ \\ \\u $ \${ /* */ // # - -> ! 0 -1 0x 1e 09 99999999999999999999
  class interface enum record package import extends new this null fun val object get by constructor __proto__
  é \u{1F600} \uD800 \0 \uFEFF`.split(/[ \n]+/),
  ...["\n", "\r", "\t", " "],
];
const BYTES = [0, 1, 2, 7, 0x2f, 0x3b, 0x40, 0x5b, 0x7f, 0x80, 0xc0, 0xfe, 0xff];

/** fast-check favours small numbers, which would leave the end of a file alone. */
const position = fc.noBias(fc.nat());

/** One of the `seeds` with a few words dropped, doubled, moved or replaced. */
export function mutatedTexts(seeds) {
  const words = seeds.map((seed) => seed.match(/\w+\s*|[^]/g));
  return mutated(words, fc.constantFrom(...PIECES)).map((parts) => parts.join(""));
}

/** Most damage keeps the length, since after a shift little of a binary file is read. */
export function mutatedBytes(seeds) {
  const byte = fc.oneof(fc.constantFrom(...BYTES), fc.nat(255));
  const overwritten = fc
    .tuple(position, fc.array(fc.tuple(position, byte), { minLength: 1, maxLength: 3 }))
    .map(([which, changes]) => {
      const bytes = Buffer.from(seeds[which % seeds.length]);
      for (const [at, value] of changes) bytes[at % bytes.length] = value;
      return bytes;
    });
  const shifted = mutated(seeds, byte).map((parts) => Buffer.from(parts));
  return fc.oneof({ arbitrary: overwritten, weight: 4 }, { arbitrary: shifted, weight: 1 });
}

function mutated(seeds, piece) {
  const action = fc.constantFrom("drop", "copy", "swap", "insert", "replace", "drop", "swap", "cut");
  const change = fc.record({ action, to: position, from: position, length: fc.nat(3), piece });
  return fc.tuple(position, fc.array(change, { minLength: 1, maxLength: 3 })).map(([which, changes]) => {
    const parts = [...seeds[which % seeds.length]];
    for (const { action, to, from, length, piece } of changes) {
      const [at, source] = [to, from].map((offset) => offset % (parts.length || 1));
      if (action === "drop") parts.splice(at, length + 1);
      if (action === "copy") parts.splice(at, 0, ...parts.slice(source, source + length + 1));
      if (action === "swap") parts.splice(at, 1, ...parts.slice(source, source + 1));
      if (action === "insert") parts.splice(at, 0, piece);
      if (action === "replace") parts.splice(at, 1, piece);
      if (action === "cut") parts.length = at;
    }
    return parts;
  });
}
