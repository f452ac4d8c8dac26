/** Writes items as md-agenda.nvim does. */
import { RefusalError } from "../../errors/errors.ts";
import type { Edit, EditContext, Editor, NewTask, PlannedDate } from "../../model/dialect.ts";
import type { ParsedItem } from "../../model/parsed.ts";
import { spellingsOf } from "../../text/names.ts";
import { applySplices, replaceSpan } from "../../text/splice.ts";
import { workflowOf } from "../keywords.ts";
import { addNote, appendSection } from "../markdown/append.ts";
import {
  checkTag,
  headingText,
  inlineText,
  NO_CHANGE,
  setHeading,
  togglePlainBox,
  withMarksAsCode,
  withoutWords,
} from "../markdown/line_edits.ts";
import { badRepeat, cannotHold, keywordFor, repeatNeedsDate } from "../markdown/refusals.ts";
import { parseDateValue, propertyNamed } from "./body.ts";
import { countedProgress, parseHeading, typeOf } from "./heading.ts";
import {
  close,
  dateText,
  propertyLine,
  reopen,
  sectionOf,
  setDone,
  setProperty,
  setState,
  skip,
  twoRepeaters,
} from "./section.ts";

const noClocks = cannotHold(
  "An md-agenda item cannot hold a clock",
  "Clock a checklist task beneath it, or a markdown-org heading (## TODO Title), instead.",
);
const noPriority = cannotHold("An md-agenda item cannot hold a priority", "Use a tag instead.");

export const editor: Editor = {
  add,
  close,
  reopen,
  skip,
  setState,
  plan,
  setPriority: (_context, _item, priority) => priority === null ? NO_CHANGE : noPriority(),
  addTags(context, item, tags) {
    const section = sectionOf(context, item);
    return { splices: setHeading(section, withTags(section.written, tags)) };
  },
  removeTags(context, item, names) {
    const section = sectionOf(context, item);
    const gone = new Set(names.flatMap(spellingsOf));
    let written = section.written;
    for (const run of section.heading.tags.toReversed()) {
      const kept = run.names.filter((name) => !gone.has(name));
      if (kept.length === 0) written = withoutWords(written, [run]);
      else if (kept.length < run.names.length) {
        written = applySplices(written, [replaceSpan(run, `:${kept.join(":")}:`)]);
      }
    }
    return { splices: setHeading(section, written) };
  },
  setProperty(context, item, key, typed) {
    const value = typed === null ? null : typed.split("\n").join(" ");
    checkProperty(key, value ?? "");
    return { splices: setProperty(sectionOf(context, item), key, value) };
  },
  rename,
  setProgress(context, item, done) {
    if (item.progress) return { splices: setDone(sectionOf(context, item), done) };
    throw new RefusalError("This item has no progress indicator", {
      remedy: "Put one such as (0/5) in its title first.",
    });
  },
  toggle: togglePlainBox,
  addNote,
  addClock: noClocks,
  stopClock: noClocks,
  recount(context, item) {
    const done = countedProgress(context.note, item);
    return done === null ? NO_CHANGE : { splices: setDone(sectionOf(context, item), done) };
  },
};

function add(context: EditContext, parent: ParsedItem | null, task: NewTask): Edit {
  const { scheduled, deadline, repeat } = task;
  if (task.priority !== null) noPriority();
  if (repeat && !scheduled && !deadline) throw repeatNeedsDate();
  const lines: string[] = [];
  if (deadline) lines.push(propertyLine("Deadline", valueOf(deadline, scheduled ? null : repeat)));
  if (scheduled) lines.push(propertyLine("Scheduled", valueOf(scheduled, repeat)));
  const type = keywordFor(workflowOf(context.settings), null, "open");
  return appendSection(
    context,
    parent,
    withTags(`${type}: ${headingText(task.title)}`, task.tags),
    lines,
  );
}

export function valueOf(date: PlannedDate, repeat: string | null): string {
  if (date.endTime !== null) {
    throw new RefusalError("An md-agenda date cannot hold a range of times", {
      remedy: "Give the start time only.",
    });
  }
  if (repeat === null) return dateText(date);
  if (/^(?:\+\+|\.\+|\+)\d{1,9}[dwmyxz]$/.test(repeat)) return `${dateText(date)} ${repeat}`;
  throw badRepeat(repeat, "+1w, ++1m, .+3d or +1x");
}

function plan(
  context: EditContext,
  item: ParsedItem,
  kind: "scheduled" | "deadline",
  date: PlannedDate | null,
  repeat: string | null | undefined,
): Edit {
  const section = sectionOf(context, item);
  const [key, other] = kind === "scheduled" ? ["Scheduled", "Deadline"] : ["Deadline", "Scheduled"];
  if (!date) return { splices: setProperty(section, key, null) };
  if (item.keyword === null) {
    throw new RefusalError("md-agenda reads the dates of a heading only if it has a type", {
      remedy: "Give it one first: daybook state REF TODO",
    });
  }
  const read = (name: string) =>
    parseDateValue(propertyNamed(section.properties, name)?.value ?? "");
  if (repeat && read(other).repeat) throw twoRepeaters();
  const present = read(key);
  const value = valueOf({ ...date, time: date.time ?? present.date?.time ?? null }, repeat ?? null);
  const kept = repeat === undefined && (present.repeat ?? present.rest);
  return { splices: setProperty(section, key, kept ? `${value} ${kept}` : value) };
}

/** New tags join a closing `:a:b:` run, and are otherwise written with `#`. */
function withTags(written: string, tags: readonly string[]): string {
  tags.forEach(checkTag);
  const runs = parseHeading(written, null).tags;
  const present = new Set(runs.flatMap(({ names }) => names).flatMap(spellingsOf));
  const added = tags.filter((name) => !present.has(name));
  const joins = runs.at(-1)?.end === written.length && written.endsWith(":");
  return written + added.map((name) => joins ? `${name}:` : ` #${name}`).join("");
}

/** Dates with a command of their own. */
const COMMANDS = new Map([["scheduled", "schedule"], ["deadline", "deadline"], [
  "completion",
  "done",
]]);

function checkProperty(key: string, value: string): void {
  const command = COMMANDS.get(key.toLowerCase());
  if (command) {
    throw new RefusalError(`"${key}" is a date of the item, not a free property`, {
      remedy: `Use \`daybook ${command}\`.`,
    });
  }
  if (/^[\p{L}\p{N}_][^:`[\n]*$/u.test(key) && key === inlineText(key) && !value.includes("`")) {
    return;
  }
  throw new RefusalError(`An md-agenda property cannot be "${key}: ${value}"`, {
    remedy: "Use a key that starts with a letter and has no colon, and a value without backticks.",
  });
}

/** Tags and the progress indicator follow the new title, unless it brings its own. */
function rename(context: EditContext, item: ParsedItem, typed: string): Edit {
  const section = sectionOf(context, item);
  const { written, workflow, heading: { type, marks, progress } } = section;
  const title = withMarksAsCode(headingText(typed), (text) => {
    const word = text.split(/\s/, 1)[0];
    const name = typeOf(text, workflow)?.name ?? (workflow.keywords.has(word) ? word : "");
    return !type && name ? [{ start: 0, end: name.length }] : [];
  });
  const given = parseHeading(title, null);
  const textsOf = (text: string, spans: typeof marks) =>
    spans.map(({ start, end }) => text.slice(start, end));
  const brought = new Set(textsOf(title, given.marks));
  const kept = textsOf(written, marks.filter((mark) => mark !== progress || !given.progress))
    .filter((text) => !brought.has(text));
  return {
    splices: setHeading(section, [...type ? [`${type.name}:`] : [], title, ...kept].join(" ")),
  };
}
