import type { MdAgendaFilter } from "../model/config/dashboard.ts";
import { stampOf } from "../model/item_facts.ts";
import type { ParsedItem, Stamp } from "../model/parsed.ts";
import { parseDay } from "../time/iso.ts";
import { soonDays } from "./warning.ts";
import { allOf, anyOf, type Predicate, type QuerySession } from "./predicate.ts";
import { tagTerm } from "./tags.ts";

/** md-agenda's filter objects: an item passes one of them. With none, every item passes. */
export function compileMdAgendaFilters(
  session: QuerySession,
  filters: readonly MdAgendaFilter[],
): Predicate {
  if (filters.length === 0) return () => true;
  return anyOf(filters.map(({ type = [], tags = {}, deadline, scheduled }) => {
    // That tool reads only headings with a keyword.
    const tests: Predicate[] = [
      ({ keyword }) => keyword !== null && (type.length === 0 || type.includes(keyword)),
      allOf((tags.AND ?? []).map(tagTerm)),
    ];
    if (tags.OR?.length) tests.push(anyOf(tags.OR.map(tagTerm)));
    if (deadline) tests.push(dateFilter(session, "deadline", deadline));
    if (scheduled) tests.push(dateFilter(session, "scheduled", scheduled));
    return allOf(tests);
  }));
}

function dateFilter(session: QuerySession, kind: Stamp["kind"], word: string): Predicate {
  const { today } = session.now();
  // The settings' schema has checked the word and its date.
  const bound = word === "past" ? today : parseDay(word.slice(-10));
  const passes = (item: ParsedItem, stamp: Stamp): boolean => {
    if (word === "today") return stamp.day === today;
    if (word === "nearFuture") {
      return stamp.day > today && stamp.day <= today + soonDays(item, stamp, session.settings);
    }
    return bound !== null && (word.startsWith("after") ? stamp.day > bound : stamp.day < bound);
  };
  return (item) => {
    const stamp = stampOf(item, kind);
    return stamp === null ? word === "none" : passes(item, stamp);
  };
}
