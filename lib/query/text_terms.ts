/** The terms that search text. All of them ignore letter case. */
import { boundedSearch } from "./bounded_search.ts";
import { anyOf, faultAt, fold, type Predicate } from "./predicate.ts";
import { tagTerm } from "./tags.ts";
import type { Token } from "./tokens.ts";

export function titleTerm(text: string): Predicate {
  const wanted = fold(text).replace(/\s+/g, " ");
  return (item) => fold(item.title).includes(wanted);
}

/** `#work` is a tag, as the output shows it, but `#1234` stays in titles. */
export function wordTerm(word: string): Predicate {
  return /^#./.test(word) ? anyOf([tagTerm(word), titleTerm(word)]) : titleTerm(word);
}

export function regexTerm(token: Token): Predicate {
  const finds = boundedSearch(compile(token));
  return (item) => finds(item.text.normalize());
}

function compile(token: Token): RegExp {
  let reason = "";
  // Unicode mode knows `\p{L}` and emoji, but refuses harmless escapes such as `\#`.
  for (const flags of ["imu", "im"]) {
    try {
      const pattern = new RegExp(token.value.normalize(), flags);
      // V8 finds a pattern too large only when it first runs it.
      pattern.test("");
      return pattern;
    } catch (error) {
      reason = (error as Error).message.split(": ").at(-1)!.toLowerCase();
    }
  }
  const remedy = "It is in JavaScript's syntax: put a \\ before a character to match it as it is.";
  throw faultAt(token, `Cannot read the regular expression: ${reason}`, remedy);
}
