/** A report as JSON, Markdown or HTML. */
import { compareText } from "./entry.ts";
import type { Report } from "./report.ts";
import type { ExtractClock, ExtractEntry } from "./types.ts";

/** How a format writes each part. It gets raw text, and escapes what it must. */
interface Style {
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

/** `format` is one of the choices of `--format`. */
export function render(report: Report, format: string): Iterable<string> {
  if (format === "json") return renderJson("tasks" in report ? report.tasks : report.days);
  return renderDocument(report, format === "html" ? HTML : MARKDOWN);
}

function* renderDocument(report: Report, style: Style): Generator<string> {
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

/** The marks that are not seen, and may reorder what is. */
const INVISIBLE = /[\u200b\u200e\u200f\u202a-\u202e\u2066-\u2069]/g;
// deno-lint-ignore no-control-regex
const UNSAFE_IN_HTML = /[&<>"'\x00-\x08\x0b\x0c\x0e-\x1f\x7f]/g;
const ENTITY_NAMES = new Map([["&", "amp"], ["<", "lt"], [">", "gt"], ['"', "quot"], ["'", "#39"]]);

const MARKDOWN: Style = {
  start: (title) => `# ${title}\n\n`,
  division: (level, title) => `${"#".repeat(level)} ${title}\n\n`,
  sectionEnd: "\n",
  heading: (level, text) =>
    `${"#".repeat(level)} ${text.replace(INVISIBLE, "").replace(/[\\`*_#[\]<>|]/g, "\\$&")}\n`,
  field: (name, value, isCode) => `**${name}:** ${isCode ? code(value) : value}\n`,
  clocks: (clocks) =>
    `\n**Clock:**\n${clocks.map((clock) => `- ${clockText(clock, code)}\n`).join("")}`,
  content: (text) => text === "" ? "\n" : `\n${text}\n\n`,
  end: "",
};

const HTML: Style = {
  start: (title) => `<html><body><h1>${title}</h1>\n`,
  division: (level, title) => element(`h${level}`, title),
  sectionEnd: "",
  heading: (level, text) => element(`h${level}`, text),
  field: (name, value) => `<p><strong>${name}:</strong> ${htmlText(value)}</p>\n`,
  clocks: (clocks) =>
    "<p><strong>Clock:</strong></p>\n<ul>\n" +
    `${clocks.map((clock) => element("li", clockText(clock, String))).join("")}</ul>\n`,
  content: (text) => text === "" ? "" : element("p", text),
  end: "</body></html>\n",
};

function clockText(
  { start, end, duration }: ExtractClock,
  stamp: (text: string) => string,
): string {
  if (end === undefined) return `${stamp(start)} (active)`;
  return `${stamp(start)} → ${stamp(end)}${duration ? ` (${duration})` : ""}`;
}

function code(text: string): string {
  return `\`${text}\``;
}

function element(tag: string, text: string): string {
  return `<${tag}>${htmlText(text)}</${tag}>\n`;
}

function htmlText(text: string): string {
  return text.replace(INVISIBLE, "").replace(
    UNSAFE_IN_HTML,
    (char) => ENTITY_NAMES.has(char) ? `&${ENTITY_NAMES.get(char)};` : "",
  );
}

/** An array with two-space indentation, an element at a time. */
export function* renderJson(elements: readonly unknown[]): Generator<string> {
  for (const [i, element] of elements.entries()) {
    yield `${i === 0 ? "[" : ","}${JSON.stringify([element], sortingProperties, 2).slice(1, -2)}`;
  }
  yield elements.length === 0 ? "[]\n" : "\n]\n";
}

/** An object lists keys such as `9` and `10` first and by number, whatever order they came in. */
function sortingProperties(key: string, value: unknown): unknown {
  if (key !== "properties" || typeof value !== "object") return value;
  return new Proxy(value!, { ownKeys: (target) => Object.keys(target).sort(compareText) });
}
