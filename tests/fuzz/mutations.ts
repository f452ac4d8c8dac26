import { fc } from "../support/fast_check.ts";

/** What slips of the finger, merges and other tools leave in a text. */
const INTRUDERS = [
  ..."\n\n \t\xa0*#-+>|:/\\.,=!?%@$^&~`'\"()[]{}<019\0é😀\u0301\u200b\ufe0f\u2028",
  ...["99999999999", "0000", "--", "\n  ", "\n* ", "\n## ", "\n- [ ] ", "\n```", "%%", "__proto__"],
];

const place = fc.nat(9999);
const mutation = fc.record({
  at: place,
  from: place,
  length: fc.oneof(fc.nat(3), fc.nat(60)),
  intruder: fc.constantFrom(...INTRUDERS),
  kind: fc.constantFrom("insert", "replace", "remove", "copy", "repeat"),
});

/** One of the texts after a few changes. None splits a character. */
export function mutationsOf(texts: readonly string[]) {
  const changes = fc.array(mutation, { minLength: 1, maxLength: 6 });
  return fc.tuple(fc.constantFrom(...texts), changes).map(([text, changes]): string => {
    const chars = [...text];
    for (const { at, from, length, intruder, kind } of changes) {
      const [start, source] = [at % (chars.length + 1), from % (chars.length + 1)];
      if (kind === "copy") chars.splice(start, 0, ...chars.slice(source, source + length));
      else if (kind === "repeat") chars.splice(start, 0, intruder.repeat(length));
      else if (kind === "remove") chars.splice(start, length);
      else chars.splice(start, kind === "replace" ? 1 : 0, intruder);
    }
    return chars.join("");
  });
}
