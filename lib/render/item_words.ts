/** What the formats say about an item or a group in words. All of it is `plain`. */
import type { DashboardPanel } from "../dashboard/types.ts";
import type { ClockGrouping } from "../model/config/dashboards.ts";
import type { Item } from "../model/item.ts";
import { isClosed, isNeverLate } from "../model/item_facts.ts";
import { count, plain } from "../text/plain.ts";
import { parseDay } from "../time/iso.ts";
import { dayName, daysInWords } from "./day_words.ts";
import type { Cell } from "./text/cells.ts";

const NEAR_DAYS = ["yesterday", "today", "tomorrow"];
const DATE_GROUPS = ["date", "scheduled", "deadline", "closed", "created"];

export function daysFrom(today: string, moment: string): number {
  return parseDay(moment.slice(0, 10))! - parseDay(today)!;
}

/** `today 14:00`, `Fri 13 Mar`, `20 Apr 2027` */
export function dateInWords(moment: string, today: string): string {
  const format = moment.slice(0, 4) === today.slice(0, 4) ? "%a %-d %b" : "%-d %b %Y";
  const day = NEAR_DAYS[daysFrom(today, moment) + 1] ?? dayName(moment.slice(0, 10), format);
  return `${day} ${moment.slice(11)}`.trimEnd();
}

/** The date that matters most: `due, 2 days late`, `due Fri 13 Mar`, `closed yesterday`. */
export function dateNote(item: Item, today: string): Cell {
  if (isClosed(item)) {
    return { text: item.closed ? `closed ${dateInWords(item.closed, today)}` : "", role: "muted" };
  }
  const { scheduled, deadline } = item;
  const due = deadline !== null &&
    (scheduled === null || deadline.slice(0, 10) <= scheduled || daysFrom(today, deadline) <= 0);
  const date = due ? deadline : scheduled ?? item.dates[0]?.start;
  if (!date) {
    const waits = item.start !== null && item.start > today;
    return { text: waits ? `from ${dateInWords(item.start, today)}` : "", role: "muted" };
  }
  const days = daysFrom(today, date);
  if (days < 0 && item.status === "open" && (due || scheduled) && !isNeverLate(item)) {
    return { text: `${due ? "due, " : ""}${count(-days, "day")} late`, role: "late" };
  }
  const role = days < 0 || days > 7 ? "muted" : due ? "soon" : "time";
  return { text: `${due ? "due " : ""}${dateInWords(date, today)}`, role };
}

/** The heading of a list's group: `#work`, `Priority A`, `No deadline`. */
export function groupTitle(group: string, key: string | null): string {
  if (key === null) {
    const noun = group === "scheduled" || group === "closed" || group === "created"
      ? `${group} date`
      : group.replace(/^prop\./, "");
    return `No ${plain(noun)}`;
  }
  if (key === "") return "(None)";
  if (DATE_GROUPS.includes(group)) return dayName(key, "%A %-d %B %Y");
  return plain(group === "tag" ? `#${key}` : group === "priority" ? `Priority ${key}` : key);
}

/** The days that a panel covers, such as `from 9 to 15 March 2026`; empty where it has none. */
export function panelSubtitle(panel: DashboardPanel): string {
  if (panel.kind !== "agenda" && panel.kind !== "clock") return "";
  const { from, to } = panel.kind === "agenda" ? panel.window : panel.report;
  return daysInWords(from, to);
}

/** What a row of a clock report by file, tag or day stands for. */
export function clockRowName(by: ClockGrouping, key: string | null): string {
  if (key === null) return "no tag";
  return by === "day" ? dayName(key, "%a %Y-%m-%d") : plain(by === "tag" ? `#${key}` : key);
}
