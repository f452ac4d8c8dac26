import { UsageError } from "../errors/errors.ts";
import { compileRegex } from "../query/regexp.ts";

/** A pattern for each word of a search. They are for text in Unicode's composed form. */
export function patternsOf(words: string | readonly string[], regex = false): RegExp[] {
  const typed = [words].flat().flatMap((word) => regex ? word : word.split(/\s+/)).filter(Boolean);
  if (typed.length === 0) {
    throw new UsageError("There are no words to search for", {
      remedy: "Give some, as in `daybook search dentist`.",
    });
  }
  return typed.map((word) =>
    compileRegex({
      value: regex ? word : word.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"),
      source: word,
      start: 0,
      end: word.length,
    })
  );
}
