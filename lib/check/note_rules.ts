/** The rules that need one note only: its syntax's own, and those that hold in every dialect. */
import { loadSyntax } from "../dialects/mod.ts";
import { undeclaredKeywords } from "../dialects/usual_keywords.ts";
import type { EditContext } from "../model/dialect.ts";
import type { Finding } from "../model/diagnostic.ts";
import { lineEnd } from "../text/lines.ts";
import type { ParsedItem, ParsedNote } from "../model/parsed.ts";
import type { Session } from "../session/session.ts";
import { readSettingsOf } from "../model/settings.ts";
import type { Span } from "../text/splice.ts";

/** No rule counts working days, and a country's holidays are slow to load. */
const ANY_CALENDAR: EditContext["calendar"] = { isWorkday: () => true };

export type NoteChecker = (note: ParsedNote) => Promise<Finding[]>;

export function noteChecker(session: Session): NoteChecker {
  const settings = readSettingsOf(session.settings);
  const shared = { settings, now: session.now(), zone: session.zone, calendar: ANY_CALENDAR };
  return async (note) => {
    const syntax = await loadSyntax(note.file);
    if (!syntax || note.text === "") return [];
    const findings = [
      ...await syntax.check({ ...shared, note }),
      ...habitsWithoutRepeater(note),
      ...keywordFindings(note),
    ];
    // Half of a conflict is not meant to stay, so nothing in its file has one right answer.
    const inConflict = findings.some(({ rule }) => rule === "conflict-marker");
    return inConflict ? findings.map(({ fix: _fix, ...finding }) => finding) : findings;
  };
}

/** Where a word stands in an item's own text; else the item's first line. */
export function spanIn(
  { text }: ParsedNote,
  item: Pick<ParsedItem, "start" | "text">,
  word?: string,
): Span {
  const at = word ? wordIndex(item.text, word) : -1;
  const start = item.start + at;
  if (at >= 0 && text.startsWith(word!, start)) return { start, end: start + word!.length };
  return { start: item.start, end: lineEnd(text, item.start) };
}

function wordIndex(text: string, word: string): number {
  for (let at = text.indexOf(word); at >= 0; at = text.indexOf(word, at + word.length)) {
    if (!/[\p{L}\d-]/u.test(text.charAt(at - 1) + text.charAt(at + word.length))) return at;
  }
  return -1;
}

function habitsWithoutRepeater(note: ParsedNote): Finding[] {
  return note.items
    .filter((item) => item.habit && item.status === "open" && !item.shelved)
    .filter((item) => !item.stamps.some(({ kind, rule }) => kind !== "event" && rule))
    .map((item) => ({
      ...spanIn(note, item),
      rule: "habit-without-repeater",
      message: "This habit has no date that repeats, so it never comes due again",
      remedy: "Give it one: daybook schedule REF today --repeat .+1d",
    }));
}

function keywordFindings(note: ParsedNote): Finding[] {
  return [...undeclaredKeywords(note.items)].flatMap(([word, items]) =>
    items.filter((item) => !item.shelved).map((item) => ({
      ...spanIn(note, item, word),
      rule: "undeclared-keyword",
      message: `${word} is not read as a keyword here, so this heading is no task`,
      remedy: item.title[word.length] === ":"
        ? `Declare ${word} in the keywords setting or a #+TODO line. In Org it takes no colon.`
        : `Declare ${word} in the keywords setting or a #+TODO line, and put it first.`,
    }))
  );
}
