/** What the Markdown and HTML outputs share: which parts there are, and their order. */
import type { Report } from "../report.ts";
import type { ExtractClock, ExtractEntry } from "../types.ts";

/** How a format writes each part. It gets raw text, and escapes what it must. */
export interface Style {
  start(title: string): string;
  /** A day, or one of its sections. */
  division(level: number, title: string): string;
  readonly sectionEnd: string;
  heading(level: number, text: string): string;
  field(name: string, value: string, isCode: boolean): string;
  clocks(clocks: readonly ExtractClock[]): string;
  content(text: string): string;
  readonly end: string;
}

export function* renderDocument(report: Report, style: Style): Generator<string> {
  if ("tasks" in report) {
    yield style.start("Tasks");
    for (const task of report.tasks) yield renderEntry(task, 2, style);
  } else {
    yield style.start("Agenda");
    for (const day of report.days) {
      yield style.division(2, day.date);
      yield* section("Overdue", day.overdue ?? [], style);
      yield* section("Scheduled", day.scheduled_timed.concat(day.scheduled_no_time), style);
      yield* section("Upcoming", day.upcoming, style);
    }
  }
  yield style.end;
}

function* section(title: string, rows: readonly ExtractEntry[], style: Style): Generator<string> {
  if (rows.length === 0) return;
  yield style.division(3, title);
  for (const row of rows) {
    const brief = { ...row, created: undefined, total_clock_time: undefined, clocks: undefined };
    yield renderEntry(brief, 4, style);
  }
  yield style.sectionEnd;
}

function renderEntry(entry: ExtractEntry, level: number, style: Style): string {
  const { days_offset: offset } = entry;
  const when = offset ? offset < 0 ? ` (${-offset} days ago)` : ` (in ${offset} days)` : "";
  const field = (name: string, value: string | undefined, isCode = false): string =>
    value === undefined ? "" : style.field(name, value, isCode);
  return [
    style.heading(level, entry.heading + when),
    field("File", `${entry.file}:${entry.line}`, true),
    field("Type", entry.task_type),
    field("Priority", entry.priority),
    field("Created", entry.created, true),
    field("Time", entry.timestamp, true),
    field("Total Time", entry.total_clock_time),
    entry.clocks ? style.clocks(entry.clocks) : "",
    style.content(entry.content),
  ].join("");
}
