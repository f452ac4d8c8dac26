/** Reads an Org file in one pass. A line of prose costs a search for its end and little more. */
import { LIMITS } from "../../errors/limits.ts";
import { blockersOf } from "../../model/blockers.ts";
import type { OrgConfig } from "../../model/config/config.ts";
import type { Diagnostic } from "../../model/diagnostic.ts";
import type { ReadContext } from "../../model/dialect.ts";
import type { DateKind } from "../../model/item.ts";
import { newItem } from "../../model/new_item.ts";
import type { ParsedItem, ParsedNote } from "../../model/parsed.ts";
import { type DiaryExpression, diaryLineAt } from "../../syntax/org/diary.ts";
import { drawerNameAt, fileIdOf, headOf, type Planning } from "../../syntax/org/drawers.ts";
import { headingAt } from "../../syntax/org/heading.ts";
import { stampsIn, timeOfDayIn } from "../../syntax/org/inline.ts";
import { withSetupFiles } from "../../syntax/org/keywords.ts";
import { isLocalVariablesTitle, localVariablesStart } from "../../syntax/org/local_variables.ts";
import { logLineAt } from "../../syntax/org/log_lines.ts";
import { isInert, levelAt, OrgScan } from "../../syntax/org/scan.ts";
import {
  bareClockAt,
  clockLineAt,
  momentOf,
  stampFault,
  type Timestamp,
  toClockEntry,
  toStamp,
} from "../../syntax/org/timestamp.ts";
import { lineEnd, lineOfOffset, lineStart, skipBlanks } from "../../text/lines.ts";
import type { Span } from "../../text/splice.ts";
import { addItem, nestItems } from "../nest_items.ts";
import { type FileSettings, readFileSettings } from "./file_settings.ts";
import { fillFromHeading, fillFromProperties } from "./fill_item.ts";
import { inheritProperties } from "./inherit_properties.ts";
import { markUndeclared } from "./undeclared.ts";

const FALSE_HEADING = /\*+[\t\u00a0](?![ \t]*\n)/y;

export class Reader {
  readonly #text: string;
  readonly #file: string;
  readonly #scan: OrgScan;
  readonly #settingLines: ParsedNote["settingLines"];
  readonly #settings: FileSettings;
  readonly #org: OrgConfig;
  readonly #loggedStates = new Set<string>();
  readonly #items: ParsedItem[] = [];
  readonly #diagnostics: Diagnostic[] = [];
  /** The item that the present line belongs to. */
  #item: ParsedItem | null = null;
  #line = 1;
  /** The drawer that waits for its `:END:`. */
  #drawer: { name: string; at: number; line: number; misread: boolean } | null = null;
  /** Where the item's property drawer would start. */
  #drawerPlace = -1;
  /** The next `<` and `[`. Lines before both hold no stamp, and are not looked into. */
  #angle = -1;
  #square = -1;

  constructor(text: string, context: ReadContext) {
    this.#text = text;
    this.#file = context.file;
    this.#org = context.settings.org ?? {};
    this.#scan = new OrgScan(text);
    const { keywords } = this.#scan;
    this.#settingLines = withSetupFiles(
      keywords,
      context,
      (line, fault) => this.#warn(line, lineOfOffset(text, line.start), fault),
    );
    this.#settings = readFileSettings(text, this.#settingLines ?? keywords, context.settings);
  }

  read(): ParsedNote {
    const text = this.#text;
    const { verbatim, unclosed } = this.#scan;
    let blocks = 0;
    let faults = 0;
    const variables = localVariablesStart(text);
    const stop = variables < 0 ? text.length : variables;
    for (let start = 0; start < stop;) {
      const level = levelAt(text, start);
      if (level > 0) {
        start = this.#readHead(start, level);
      } else if (blocks < verbatim.length && verbatim[blocks].start === start) {
        for (const { end } = verbatim[blocks++]; start < end; this.#line++) {
          start = lineEnd(text, start) + 1;
        }
      } else {
        const end = lineEnd(text, start);
        if (faults < unclosed.length && unclosed[faults].start < end) {
          this.#warnOfBlock(unclosed[faults++]);
        }
        if (end > start) this.#readLine(start, end);
        start = end + 1;
        this.#line++;
      }
    }
    this.#closeItems(stop, 0);
    this.#relateItems();
    const last = this.#item;
    const footer = last?.level === 1 && isLocalVariablesTitle(last.title) ? last.start : stop;
    const diagnostics = this.#diagnostics.sort((a, b) => a.line! - b.line!);
    return {
      file: this.#file,
      text,
      scan: this.#scan,
      id: fileIdOf(text),
      items: this.#items,
      diagnostics,
      settingLines: this.#settingLines,
      footer: variables < 0 ? undefined : footer,
    };
  }

  /** Works out what each item owes to the others. */
  #relateItems(): void {
    const [items, text, { tags, properties, workflow }] = [this.#items, this.#text, this.#settings];
    const { tagsExcludeFromInheritance, propertyInheritance, enforceDependencies } = this.#org;
    nestItems(items, text, tags, tagsExcludeFromInheritance?.map((tag) => tag.normalize()));
    markUndeclared(items, text, this.#loggedStates, workflow);
    if (propertyInheritance) inheritProperties(items, text, properties, propertyInheritance);
    if (enforceDependencies) { for (const item of blockersOf(items).keys()) item.blocked = true; }
  }

  /** Ends the present section, and each subtree of `level` or deeper. Returns the next's parent. */
  #closeItems(end: number, level: number): number {
    if (this.#drawer) this.#warnOfDrawer(false);
    const last = this.#item;
    if (last && last.stamps.length + last.diary.length > 0) {
      last.titleTime = timeOfDayIn(last.title);
      last.repeat ??= last.stamps.find((stamp) => stamp.repeat)?.repeat ?? null;
    }
    let index = this.#items.length - 1;
    while (index >= 0 && this.#items[index].level >= level) {
      const item = this.#items[index];
      item.end = end;
      item.lastLine = this.#line - 1;
      index = item.parent;
    }
    return index;
  }

  /** Reads a heading with its planning line and properties. Returns the offset after them. */
  #readHead(start: number, level: number): number {
    const text = this.#text;
    const item = newItem(this.#file, "org", this.#line, start, level);
    item.parent = this.#closeItems(start, level);
    addItem(this.#items, this.#item = item);
    const heading = headingAt(text, start, this.#settings.workflow.keywords);
    fillFromHeading(item, text, heading, this.#settings);
    this.#readStamps(item, heading.titleSpan.start, heading.titleSpan.end);
    this.#line++;

    const { planning, properties: drawer, bodyStart } = headOf(text, start);
    if (planning) this.#readPlanning(item, planning);
    this.#drawerPlace = drawer?.start ?? bodyStart;
    if (!drawer) return bodyStart;
    fillFromProperties(item, drawer);
    for (const property of drawer.properties) {
      this.#line++;
      this.#readStamps(item, property.start, property.end - 1, true);
    }
    this.#line += 2;
    return drawer.end;
  }

  #readPlanning(item: ParsedItem, { start, end, entries }: Planning): void {
    let read = start;
    const found = { scheduled: false, deadline: false };
    for (const { kind, stamp: range, diary, start: from, end: to } of entries) {
      if (!range && !diary) continue;
      this.#readStamps(item, read, from);
      read = to;
      if (diary && kind !== "closed") this.#addDiary(item, diary, kind);
      if (!range) continue;
      this.#check(range.first);
      this.#check(range.last);
      if (kind === "closed") item.closed ??= momentOf(range.first);
      else if (range.first.active && !found[kind]) {
        found[kind] = true;
        const stamp = toStamp(range, kind, this.#line);
        if (stamp) item.stamps = appended(item.stamps, stamp);
        if (stamp?.repeat && (kind === "scheduled" || !item.repeat)) item.repeat = stamp.repeat;
      }
    }
    this.#readStamps(item, read, end - 1);
    this.#line++;
  }

  #readLine(start: number, end: number): void {
    const text = this.#text;
    const item = this.#item;
    const at = skipBlanks(text, start);
    const code = text.charCodeAt(at);
    if (code === 58) this.#readDrawerLine(start, at);
    else if (code === 42 && at === start) this.#warnOfStars(start);
    if (!item || isInert(text, at)) return;
    if (code === 67 && this.#readClock(item, at, end)) return;
    const diary = code === 37 || code === 38 ? diaryLineAt(text, start, end) : null;
    if (diary) this.#addDiary(item, diary, "event", diary.rest || null);
    else if (code === 45 || code === 43) this.#readListLine(item, at, end);
    else this.#readStamps(item, at, end);
  }

  #readListLine(item: ParsedItem, at: number, end: number): void {
    this.#readStamps(item, at, end);
    const line = logLineAt(this.#text, at);
    if (!line) return;
    const { to, from, stamp } = line;
    if (to !== null) this.#loggedStates.add(to);
    if (from !== null) this.#loggedStates.add(from);
    // Where a task does not repeat, its `CLOSED` stamp says what a closing note would.
    const repeats = item.habit || item.repeat !== null;
    const status = to === null
      ? repeats && "done"
      : this.#settings.workflow.keywords.get(to)?.status;
    const moment = stamp && momentOf(stamp);
    if (!moment || !status || status === "open") return;
    item.log = appended(item.log, { ...moment, outcome: status });
  }

  #readClock(item: ParsedItem, at: number, end: number): boolean {
    const clock = clockLineAt(this.#text, at);
    if (!clock) item.undatedMinutes += bareClockAt(this.#text, at) ?? 0;
    if (!clock || (!clock.to && skipBlanks(this.#text, clock.end) < end)) return false;
    this.#check(clock.from);
    this.#check(clock.to);
    const entry = toClockEntry(clock, this.#line);
    if (entry) item.clocks = appended(item.clocks, entry);
    return true;
  }

  #readDrawerLine(start: number, at: number): void {
    const name = drawerNameAt(this.#text, at);
    if (name === null) return;
    const upper = name.toUpperCase();
    if (upper === "END") {
      if (this.#drawer?.misread) this.#warnOfDrawer(true);
      this.#drawer = null;
    } else if (name === upper || upper === "PROPERTIES" || upper === "LOGBOOK") {
      // Other words between colons, such as `:smile:`, are more often prose than a drawer.
      const misread = upper === "PROPERTIES" && start === this.#drawerPlace;
      this.#drawer ??= { name, at, line: this.#line, misread };
    }
  }

  /** Reads the stamps of a part of a line. */
  #readStamps(item: ParsedItem, start: number, end: number, inProperty = false): void {
    if (this.#angle < start) this.#angle = this.#next("<", start);
    if (this.#square < start) this.#square = this.#next("[", start);
    if (this.#angle >= end && this.#square >= end) return;
    for (const found of stampsIn(this.#text, start, end)) {
      if ("expression" in found) {
        this.#addDiary(item, found, "event");
        continue;
      }
      this.#check(found.first);
      this.#check(found.last);
      const stamp = found.first.active ? toStamp(found, "event", this.#line) : null;
      if (stamp) {
        stamp.inProperty = inProperty;
        item.stamps = appended(item.stamps, stamp);
      } else if (!inProperty) item.noted ??= momentOf(found.first);
    }
  }

  #next(bracket: string, from: number): number {
    const at = this.#text.indexOf(bracket, from);
    return at < 0 ? this.#text.length : at;
  }

  #addDiary(
    item: ParsedItem,
    { expression, rule, rest }: DiaryExpression,
    kind: DateKind,
    label: string | null = null,
  ): void {
    if (!rule) return;
    const { time = null, endTime = null } = timeOfDayIn(rest) ?? {};
    const stamp = { kind, line: this.#line, expression, rule, time, endTime, label };
    item.diary = appended(item.diary, stamp);
  }

  #check(stamp: Timestamp | null): void {
    if (!stamp || this.#diagnostics.at(-LIMITS.lineWarnings)?.line === this.#line) return;
    const fault = stampFault(this.#text, stamp, this.#file, this.#line);
    if (fault) this.#diagnostics.push(fault);
  }

  /** A heading that is lost to Emacs too, although it looks like any other. */
  #warnOfStars(start: number): void {
    FALSE_HEADING.lastIndex = start;
    if (!FALSE_HEADING.test(this.#text)) return;
    this.#warn({ start, end: FALSE_HEADING.lastIndex }, this.#line, {
      rule: "false-heading",
      message: "A tab or a no-break space follows the stars, so this is read as prose",
      remedy: "Put a plain space there to make it a heading.",
    });
  }

  #warnOfBlock(word: Span): void {
    const opener = this.#text.slice(word.start, word.end);
    const closer = opener.replace(/begin/i, (begin) => begin === "BEGIN" ? "END" : "end");
    this.#warn(word, this.#line, {
      rule: "unclosed-block",
      message: `The block ${opener} is never closed, so it is read as prose`,
      remedy: `Add ${closer}. Inside a block, a line that starts with * needs a comma before it.`,
    });
  }

  #warnOfDrawer(closed: boolean): void {
    const { name, at, line } = this.#drawer!;
    this.#drawer = null;
    const fault = closed
      ? {
        rule: "invalid-drawer",
        message: "The property drawer holds a line that is no property, so it is read as prose",
        remedy: "Write each line as :KEY: value, and remove blank lines.",
      }
      : {
        rule: "unclosed-drawer",
        message: `The drawer :${name}: is never closed, so it is read as prose`,
        remedy: "Add an :END: line before the next heading.",
      };
    this.#warn({ start: at, end: at + name.length + 2 }, line, fault);
  }

  #warn({ start, end }: Span, line: number, fault: Diagnostic): void {
    const from = lineStart(this.#text, start);
    const excerpt = this.#text.slice(from, lineEnd(this.#text, start));
    const place = { file: this.#file, line, column: start - from + 1, length: end - start };
    this.#diagnostics.push({ ...fault, ...place, excerpt });
  }
}

/** An empty list is the one that all items share; any other is the item's own. */
function appended<T>(list: readonly T[], element: T): readonly T[] {
  if (list.length === 0) return [element];
  (list as T[]).push(element);
  return list;
}
