/** The fields that come from `org-properties` blocks. */
import { formatTime, parseDay, parseTime } from "../../../time/iso.ts";
import type { Warn } from "../context.ts";
import { compareText } from "../order.ts";
import type { ExtractEntry } from "../types.ts";

const TIME = /^((?:[01]?\d|2[0-3]):[0-5]\d)(?::[0-5]\d)?$/;

export function propertyFields(
  properties: ReadonlyMap<string, string>,
  warn: Warn,
): Partial<ExtractEntry> {
  if (properties.size === 0) return {};
  const excluded = excludedDates(properties.get("EXDATE") ?? "", warn);
  const series = properties.get("SERIES_ID") || undefined;
  const written = properties.get("RECURRENCE_ID") || undefined;
  if ((series === undefined) !== (written === undefined)) {
    warn({
      rule: "half-a-replacement",
      message: series
        ? `SERIES_ID "${series}" replaces nothing without a RECURRENCE_ID`
        : `RECURRENCE_ID "${written}" replaces nothing without a SERIES_ID`,
      remedy: "Give both: the ID of the series, and the date of the occurrence.",
    });
  }
  return {
    properties: Object.fromEntries([...properties].sort(([a], [b]) => compareText(a, b))),
    excluded_dates: excluded.length > 0 ? excluded : undefined,
    recurrence_id: written && recurrenceId(written, warn),
    series_id: series,
  };
}

function excludedDates(value: string, warn: Warn): string[] {
  const dates = new Set<string>();
  let afterDate = false;
  for (const word of value.match(/[^\s,]+/g) ?? []) {
    const isDate = parseDay(word) !== null;
    if (isDate) dates.add(word);
    else if (!afterDate || !TIME.test(word)) {
      warn({
        rule: "bad-exdate",
        message: `Cannot read "${word}" in EXDATE`,
        remedy: "Write each date as YYYY-MM-DD.",
      });
    }
    afterDate = isDate;
  }
  return [...dates];
}

function recurrenceId(value: string, warn: Warn): string | undefined {
  const [date, ...rest] = value.split(/\s+/);
  const time = TIME.exec(rest[0] ?? "")?.[1];
  const isDate = parseDay(date) !== null;
  if (!isDate || rest.length > (time ? 1 : 0)) {
    warn({
      rule: "bad-recurrence-id",
      message: `Cannot read ${isDate ? "the time of " : ""}RECURRENCE_ID "${value}"`,
      remedy: "Write YYYY-MM-DD, with HH:MM after it if you like.",
    });
  }
  if (!isDate) return undefined;
  return time ? `${date} ${formatTime(parseTime(time)!)}` : date;
}
