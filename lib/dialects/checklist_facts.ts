/** What Obsidian Tasks' queries ask of a checklist line, and its item does not hold. */
import { stampOf } from "../model/item_facts.ts";
import type { ParsedItem, ParsedNote } from "../model/parsed.ts";
import type { CheckboxStatus, ReadSettings } from "../model/settings.ts";
import { trimBack } from "../syntax/markdown/inline.ts";
import { checkboxEnd } from "../syntax/markdown/openers.ts";
import { applySplices } from "../text/splice.ts";
import type { Day } from "../time/civil.ts";
import { parseDay } from "../time/iso.ts";
import { spellingsFor } from "./checklist/plugin_dates.ts";
import { statusOf } from "./checklist/statuses.ts";
import { fieldOf, parseTaskLine, plannedField } from "./checklist/task_line.ts";
import { boardIn } from "./markdown/lanes.ts";

/** The line's field for each date that a query can name. */
const DATE_FIELDS = {
  due: "due",
  scheduled: "scheduled",
  start: "start",
  created: "created",
  done: "completion",
  cancelled: "cancelled",
} as const;

export type WrittenDate = keyof typeof DATE_FIELDS;

export const WRITTEN_DATES = Object.keys(DATE_FIELDS) as WrittenDate[];

export interface LineFacts {
  readonly status: CheckboxStatus;
  /** The text with its tags, but without fields, block link and global filter. */
  readonly description: string;
  readonly indented: boolean;
  readonly dates: Readonly<Record<WrittenDate, Day | null>>;
  /** The dates that are written, but do not exist. */
  readonly invalid: readonly WrittenDate[];
}

export function isChecklistLine(item: ParsedItem): boolean {
  return item.dialect === "checklist";
}

/** Whether the line may have a Kanban date, whose format only its note can tell. */
export function mayBeCard({ text }: ParsedItem): boolean {
  return /^.*(?:\{|\[\[)/.test(text);
}

export function lineFacts(
  item: ParsedItem,
  readSettings: ReadSettings,
  note: ParsedNote | undefined,
): LineFacts {
  const settings = readSettings.tasks;
  const [text] = item.text.split("\n", 1);
  const box = text.indexOf("[");
  const body = text.slice(checkboxEnd(text, box));
  const board = note ? boardIn({ note, settings: readSettings }) : null;
  const line = parseTaskLine(body, spellingsFor(readSettings, board));
  const closedOn = (name: "completion" | "cancelled") => parseDay(fieldOf(line, name)?.value ?? "");
  const dates = {
    due: stampOf(item, "deadline")?.day ?? null,
    scheduled: stampOf(item, "scheduled")?.day ?? null,
    start: item.startsOn?.day ?? null,
    created: item.created?.day ?? null,
    done: closedOn("completion"),
    cancelled: closedOn("cancelled"),
  };
  const cuts = line.fields.map(({ start, end }) => ({
    start: trimBack(body, start),
    end,
    text: "",
  }));
  return {
    status: statusOf(text.slice(box + 1, text.length - body.length - 1), settings),
    description: applySplices(body.slice(0, line.end), cuts).replace(settings.globalFilter, "")
      .trim(),
    indented: !/(?:^|> ?)$/.test(/^[\s>]*/.exec(text)![0]),
    dates,
    invalid: WRITTEN_DATES.filter((name) =>
      dates[name] === null &&
      (name === "due" || name === "scheduled"
        ? plannedField(line, name)
        : fieldOf(line, DATE_FIELDS[name]))
    ),
  };
}
