import type { Finding } from "../../model/diagnostic.ts";
import { isClosed } from "../../model/item_facts.ts";
import { codeSpans, skipSpaces } from "../../syntax/markdown/inline.ts";
import {
  badClock,
  clockFindings,
  planningWordFindings,
  planningWords,
  stampFindings,
} from "../../syntax/org/check_stamps.ts";
import { clockLineAt } from "../../syntax/org/timestamp.ts";
import { insertAt, type Span } from "../../text/splice.ts";
import { proseUnder, type TrimmedLine } from "../../syntax/markdown/block.ts";
import type { Checked } from "../markdown/reader.ts";
import { bodyUnder } from "./body.ts";

const DATED_SPAN = /^`\w+:? *[<[]\d{4}-[^`]*`$/;

export function check(checked: Checked): Finding[] {
  const { text, context, item, index } = checked;
  const body = bodyUnder(checked, index);
  const read = new Set(body?.planning.map(({ start }) => start));
  return [
    ...body?.planning.flatMap(({ range }) => stampFindings(text, range)) ?? [],
    ...body?.clocks.flatMap((clock) => clockFindings(text, clock, context.zone)) ?? [],
    ...proseUnder(checked, index)
      .filter(({ start }) => "`sdcSDC".includes(text[start]))
      // Under a heading that is no task, anything less is as likely to be about the syntax.
      .filter(({ start, end }) => item.keyword !== null || DATED_SPAN.test(text.slice(start, end)))
      .flatMap((line) => unreadFindings(checked, line, read)),
  ];
}

/** What was meant as planning or a clock on a line, and is not among the `read` offsets. */
function unreadFindings(checked: Checked, line: TrimmedLine, read: ReadonlySet<number>): Finding[] {
  const { text, item } = checked;
  const { start, end, block } = line;
  const written = text.slice(start, end);
  const misplaced = (message: string, remedy: string, fix?: Finding["fix"]): Finding[] => [
    { start, end, rule: "misplaced-planning", message, remedy, fix },
  ];

  const inCode = written[0] === "`";
  const spans = inCode ? codeSpans(written) : [{ start: 0, end: written.length }];
  return spans.flatMap((span) => {
    let from = start + span.start;
    while (text[from] === "`") from++;
    from = skipSpaces(text, from);
    const inside = { start: from, end: start + span.end };
    if (inCode && text.startsWith("CLOCK:", from)) {
      return clockLineAt(text, from) ? [] : badClock(text, inside);
    }
    const words = planningWords(text, inside);
    if (words[0]?.start !== from) return [];
    const [first] = words;
    if (inCode && block.parent < 0) {
      return words.filter((word) => !read.has(word.start)).flatMap((word) =>
        word.written === "CLOSED:" && word.stamp?.active
          ? activeClosed(word.stamp)
          : planningWordFindings(text, word, !isClosed(item))
      );
    }
    if (!first.stamp) return [];
    if (block.parent >= 0) {
      return misplaced(
        "Planning is not read inside a list or a quote",
        "Give it a line of its own under the heading, in backticks.",
      );
    }
    const isPure = words.at(-1)!.stamp?.end === end && !written.includes("`");
    return misplaced(
      "In Markdown, planning is read only in backticks",
      "Put a backtick at each end of the line.",
      isPure ? [insertAt(start, "`"), insertAt(end, "`")] : undefined,
    );
  });
}

function activeClosed({ start, end }: Span): Finding[] {
  return [{
    start,
    end,
    rule: "bad-planning",
    message: "CLOSED: is read only with a date in square brackets",
    remedy: "Write [ and ] in place of < and >.",
    fix: [{ start, end: start + 1, text: "[" }, { start: end - 1, end, text: "]" }],
  }];
}
