import type { Finding } from "../../model/diagnostic.ts";
import type { Splice } from "../../text/splice.ts";
import { countSplices } from "./edit/checkboxes.ts";
import { cookieData, recount } from "./edit/cookies.ts";
import type { OrgSection } from "./edit/entry.ts";
import { listItemsOf } from "./edit/plain_lists.ts";

/** A cookie with nothing to count is kept by hand, and `[/]` claims nothing yet. */
export function staleCookies(entry: OrgSection): Finding[] {
  const { text, item, heading } = entry;
  if (!/\[\d/.test(item.text)) return [];
  const { counts } = cookieData(entry);
  const items = listItemsOf(entry);
  const marks = new Map(items.flatMap((item) => item.mark ? [[item, item.mark] as const] : []));
  const byBoxes = marks.size > 0 ? countSplices(entry, items, marks) : [];
  const inLists = byBoxes.filter(({ start }) => start > heading.end);
  let inHeading = byBoxes.filter(({ start }) => start < heading.end);
  let sure = true;
  if (item.subtasks > 0 && counts !== "checkbox") {
    const byTasks = recount(entry).splices;
    // With both to count, Org shows whichever changed last.
    sure = marks.size === 0 || counts === "todo";
    const wrongForBoxes = new Set(inHeading.map(({ start }) => start));
    inHeading = byTasks.filter(({ start }) => sure || wrongForBoxes.has(start));
  }
  const stale = (splice: Splice, fixable: boolean): Finding[] => {
    const written = text.slice(splice.start, splice.end);
    return !/^\[\d+(?:%|\/\d+)\]$/.test(written) || splice.text === "[0/0]" ? [] : [{
      start: splice.start,
      end: splice.end,
      rule: "stale-cookie",
      message: `This cookie says ${written}, but the count is ${splice.text}`,
      remedy: fixable
        ? `Write ${splice.text}.`
        : "Set the COOKIE_DATA property to todo or checkbox, to say which it counts.",
      fix: fixable ? [splice] : undefined,
    }];
  };
  return [
    ...inHeading.flatMap((splice) => stale(splice, sure)),
    ...inLists.flatMap((splice) => stale(splice, true)),
  ];
}
