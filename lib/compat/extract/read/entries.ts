import { PROPERTIES_INFO } from "../../../dialects/markdown_org/body.ts";
import { PRIORITY } from "../../../dialects/markdown_org/read.ts";
import {
  type Block,
  type BlockLine,
  blockLines,
  type Document,
  isSectionStart,
  sectionEnd,
} from "../../../syntax/markdown/block.ts";
import { Scanner } from "../../../syntax/markdown/scanner.ts";
import { cleanText } from "../../../text/lines.ts";
import { formatTime, parseDay, parseTime } from "../../../time/iso.ts";
import { compareText, type FoundTask } from "../entry.ts";
import type { Warn } from "../log.ts";
import type { ExtractClock, ExtractEntry } from "../types.ts";
import { Inlines } from "./inlines.ts";
import { clocksIn, type Dated, readOpening, totalOf } from "./stamps.ts";

const KEYWORD = /^(TODO|DONE|CANCELLED|CANCELED)\s/;

/** The entries of a file, in its order. */
export async function* readEntries(
  raw: string,
  place: Pick<ExtractEntry, "file" | "root">,
  { russian, warn }: Pick<Reading, "russian" | "warn">,
): AsyncGenerator<FoundTask> {
  // In CommonMark every carriage return ends a line, and a NUL is a replacement character.
  const text = cleanText(raw.replace(/\r\n?/g, "\n").replaceAll("\0", "\ufffd"));
  const { blocks } = new Scanner(text, false).run();
  const inlines = await Inlines.of({ text, blocks }, warn);
  const reading = { text, blocks, inlines, russian, warn };
  for (const [index, block] of blocks.entries()) {
    if (!isSectionStart(block)) continue;
    const title = (await inlines.piecesOf(block)).map((piece) => piece.text).join("");
    const heading = splitHeading(title);
    const body = blocks.slice(index + 1, sectionEnd(blocks, index)).filter((one) => one.parent < 0);
    if (!heading.task_type && !body.some((one) => holdsCode(text, one))) continue;

    const { dated, created, paragraphs, clocks, properties } = await readSection(reading, body);
    if (!heading.task_type && !dated && !created) continue;
    const { line } = block;
    const warnHere: Warn = (fault) => warn({ ...fault, line });
    yield {
      day: dated?.day ?? null,
      rule: dated?.rule ?? null,
      warningDays: dated?.warningDays ?? null,
      fields: {
        line,
        content: paragraphs.join("\n\n"),
        created,
        clocks: clocks.length > 0 ? clocks : undefined,
        total_clock_time: totalOf(clocks),
        ...place,
        ...heading,
        ...dated?.fields,
        ...propertyFields(properties, warnHere),
      },
    };
  }
}

function splitHeading(title: string): Pick<ExtractEntry, "heading" | "task_type" | "priority"> {
  const keyword = KEYWORD.exec(title)?.[1] as ExtractEntry["task_type"];
  const rest = title.slice(keyword?.length).trim();
  const cookie = PRIORITY.exec(rest);
  return {
    heading: cookie?.index === 0 ? rest.slice(cookie[0].length).trimStart() : rest,
    task_type: keyword,
    priority: cookie?.[1],
  };
}

function holdsCode(text: string, { kind, start, end }: Block): boolean {
  return kind === "fence" || kind === "code" || text.slice(start, end).includes("`");
}

/** One file, and how to read it. */
interface Reading extends Document {
  readonly inlines: Inlines;
  /** Whether Russian weekdays become English. */
  readonly russian: boolean;
  readonly warn: Warn;
}

interface Section {
  dated?: Dated;
  created?: string;
  readonly paragraphs: string[];
  readonly clocks: ExtractClock[];
  readonly properties: Map<string, string>;
}

/** Reads the top-level paragraphs and code blocks under a heading. */
async function readSection(reading: Reading, body: readonly Block[]): Promise<Section> {
  const { text, blocks, inlines, russian } = reading;
  const section: Section = { paragraphs: [], clocks: [], properties: new Map() };
  for (const block of body) {
    if (block.kind === "paragraph") {
      const pieces = await inlines.piecesOf(block);
      const textsOf = (kind: string) => pieces.flatMap((one) => one.kind === kind ? one.text : []);
      const prose = textsOf("text").join("").trim();
      if (prose !== "") section.paragraphs.push(prose);
      takeCode(section, textsOf("code"), russian);
    } else if (block.kind === "fence" || block.kind === "code") {
      const lines = blockLines(text, blocks, block);
      if (text.slice(block.textStart, block.textEnd) === PROPERTIES_INFO) {
        for (const line of lines) takeProperty(section, line, reading.warn);
      } else takeCode(section, [unwrapped(lines.map((line) => line.text).join("\n"))], russian);
    }
  }
  return section;
}

/** Within a block the first timestamp wins, and it replaces that of an earlier block. */
function takeCode(section: Section, codes: readonly string[], russian: boolean): void {
  const openings = codes.map((code) => readOpening(code, russian));
  section.dated = openings.find(({ dated }) => dated)?.dated ?? section.dated;
  section.created = openings.find(({ created }) => created)?.created ?? section.created;
  for (const code of codes) for (const clock of clocksIn(code)) section.clocks.push(clock);
}

/** A code block's text without the equal runs of backticks that may stand around it. */
function unwrapped(code: string): string {
  const text = code.trim();
  const [ticks] = /^`*/.exec(text)!;
  const wrapped = text.endsWith(ticks) && text.at(-ticks.length - 1) !== "`";
  return wrapped ? text.slice(ticks.length) : text;
}

function takeProperty({ properties }: Section, { text, line }: BlockLine, warn: Warn): void {
  const colon = text.indexOf(":");
  const key = text.slice(0, Math.max(0, colon)).trim();
  if (key !== "") properties.set(key, text.slice(colon + 1).trim());
  else if (text.trim() !== "") {
    warn({
      line,
      rule: "bad-property",
      message: `The property line "${text.trim()}" has no ${colon < 0 ? "colon" : "key"}`,
      remedy: "Write it as KEY: value.",
    });
  }
}

const TIME = /^((?:[01]?\d|2[0-3]):[0-5]\d)(?::[0-5]\d)?$/;

/** The fields that come from `org-properties` blocks. */
function propertyFields(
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
