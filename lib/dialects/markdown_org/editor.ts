/** Writes items so that markdown-org-extract reads them. */
import { RefusalError } from "../../errors/errors.ts";
import type { Edit, EditContext, Editor, NewTask } from "../../model/dialect.ts";
import type { ParsedItem } from "../../model/parsed.ts";
import { fenceBody } from "../../syntax/markdown/block.ts";
import { formatActive, formatClock } from "../../syntax/org/timestamp_write.ts";
import { lineStart } from "../../text/lines.ts";
import { sameName } from "../../text/names.ts";
import { applySplices, insertAt, replaceSpan } from "../../text/splice.ts";
import { isRepeater } from "../../time/recurrence.ts";
import { type Workflow, workflowOf } from "../keywords.ts";
import { addNote, appendSection } from "../markdown/append.ts";
import {
  changeText,
  headingText,
  NO_CHANGE,
  togglePlainBox,
  withMarksAsCode,
  withoutWords,
} from "../markdown/line_edits.ts";
import { badRepeat, cannotHold, keywordFor, repeatNeedsDate } from "../markdown/refusals.ts";
import { typeOf } from "../md_agenda/heading.ts";
import { PROPERTIES_INFO } from "./body.ts";
import { cookiesIn, parseHeading } from "./read.ts";
import {
  addLine,
  close,
  endClock,
  lineLike,
  removeLabelled,
  reopen,
  restamp,
  rewriteHeading,
  sectionOf,
  setState,
  skip,
} from "./section.ts";

const noTags = cannotHold(
  "A markdown-org heading cannot hold tags",
  "Put them in the file's front matter, or use a checklist line or an md-agenda heading.",
);

export const editor: Editor = {
  add,
  close,
  reopen,
  skip,
  setState,
  plan(context, item, kind, date, repeat) {
    const section = sectionOf(context, item);
    const label = kind === "scheduled" ? "SCHEDULED" : "DEADLINE";
    if (!date) return { splices: removeLabelled(section, label) };
    checkRepeat(repeat);
    const stamp = section.planning.find((part) => part.label === label)?.range.first;
    if (!stamp) return { splices: [addLine(section, `${label}: ${formatActive(date, repeat)}`)] };
    const { text } = restamp(section.text, stamp, { ...date, repeat });
    return { splices: changeText(stamp.start, section.text.slice(stamp.start, stamp.end), text) };
  },
  setPriority(context, item, value) {
    const section = sectionOf(context, item);
    const { written, heading: { priority, keywordEnd } } = section;
    if (value === null) {
      return { splices: rewriteHeading(section, withoutWords(written, cookiesIn(written))) };
    }
    const cookie = cookieOf(value);
    const splice = priority
      ? replaceSpan(priority, cookie)
      : insertAt(keywordEnd, keywordEnd > 0 ? ` ${cookie}` : `${cookie} `);
    return { splices: rewriteHeading(section, applySplices(written, [splice])) };
  },
  addTags: noTags,
  removeTags: noTags,
  setProperty,
  rename(context, item, typed) {
    const section = sectionOf(context, item);
    const { written, workflow, heading: { priority, keywordEnd } } = section;
    const lead = [written.slice(0, keywordEnd), priority && cookieOf(priority.value)].filter(
      Boolean,
    );
    const title = titleText(typed, lead.length === 0 ? workflow : null);
    return { splices: rewriteHeading(section, [...lead, title].join(" ")) };
  },
  setProgress: cannotHold(
    "A markdown-org heading cannot hold progress",
    "Use an md-agenda heading such as ## TODO: Title (0/5).",
  ),
  toggle: togglePlainBox,
  addNote,
  addClock(context, item, from, to) {
    const section = sectionOf(context, item);
    const clock = formatClock(from, to, context.zone);
    const top = section.clocks[0]?.holder;
    const start = top ? lineStart(section.text, top.start) : 0;
    // Above a clock that shares its line with other text, the new one could land in a code span.
    const alone = top && section.text.slice(start, top.start).trim() === "";
    return {
      splices: [
        alone ? insertAt(start, lineLike(section.text, top, clock)) : addLine(section, clock),
      ],
    };
  },
  stopClock: (context, item, clock, to) => ({
    splices: [endClock(context, sectionOf(context, item), clock, to)],
  }),
  recount: () => NO_CHANGE,
};

function add(context: EditContext, parent: ParsedItem | null, task: NewTask): Edit {
  const { scheduled, deadline, repeat, priority } = task;
  if (task.tags.length > 0) noTags();
  if (repeat && !scheduled && !deadline) throw repeatNeedsDate();
  checkRepeat(repeat);
  const lines: string[] = [];
  if (scheduled) lines.push(`\`SCHEDULED: ${formatActive(scheduled, repeat)}\``);
  if (deadline) lines.push(`\`DEADLINE: ${formatActive(deadline, repeat)}\``);
  const keyword = keywordFor(workflowOf(context.settings), null, "open");
  const words = [keyword, priority && cookieOf(priority), titleText(task.title, null)];
  return appendSection(context, parent, words.filter(Boolean).join(" "), lines);
}

function checkRepeat(repeat: string | null | undefined): void {
  if (repeat && (!isRepeater(repeat) || /[xz]/.test(repeat))) {
    throw badRepeat(repeat, "+1w, ++1m, .+3d or +1wd");
  }
}

function cookieOf(priority: string): string {
  const cookie = `[#${priority}]`;
  if (cookiesIn(cookie)[0]?.value === priority) return cookie;
  throw new RefusalError(`A markdown-org heading cannot hold the priority ${priority}`, {
    remedy: "Choose a letter, a number from 0 to 64, or none.",
  });
}

/** With a workflow, the title stands first in its heading, where it could be read as a keyword. */
function titleText(typed: string, workflow: Workflow | null): string {
  return withMarksAsCode(headingText(typed), (title) => {
    const end = workflow &&
      (typeOf(title, workflow)?.name.length ?? parseHeading(title, workflow).keywordEnd);
    return end ? [{ start: 0, end }, ...cookiesIn(title)] : cookiesIn(title);
  });
}

function setProperty(
  context: EditContext,
  item: ParsedItem,
  key: string,
  typed: string | null,
): Edit {
  const { text, block, planning, clocks, properties, propertyFences } = sectionOf(context, item);
  const named = properties.filter((property) => sameName(property.key, key));
  if (typed === null) {
    const splices = [...Map.groupBy(named, (property) => property.block)].flatMap(
      ([fence, gone]) => {
        const emptied = gone.length === properties.filter(({ block }) => block === fence).length;
        return (emptied ? [fence] : gone).map((span) => replaceSpan(span, ""));
      },
    );
    return { splices };
  }
  if (!/^[^\s:][^:\n]*$/.test(key)) {
    throw new RefusalError(`A property's key cannot be "${key}"`, {
      remedy: "Use one line without a colon.",
    });
  }
  const value = typed.split("\n").join(" ").trim();
  const present = named.at(-1);
  if (present) {
    const gap = text[present.valueStart - 1] === ":" && present.value === "" && value ? " " : "";
    return { splices: changeText(present.valueStart, present.value, gap + value) };
  }
  const line = `${key}: ${value}`.trimEnd() + "\n";
  const fence = propertyFences.at(-1);
  if (fence) {
    return { splices: [insertAt(fenceBody(text, fence).end, " ".repeat(fence.indent) + line)] };
  }
  const offset = [...planning, ...clocks]
    .reduce((end, { holder }) => Math.max(end, holder.block.end), block.end);
  return { splices: [insertAt(offset, `\`\`\`${PROPERTIES_INFO}\n${line}\`\`\`\n`)] };
}
