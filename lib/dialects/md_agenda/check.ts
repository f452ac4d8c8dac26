import { countedProgress, parseHeading } from "./heading.ts";
import type { Finding } from "../../model/diagnostic.ts";
import { insertAt } from "../../text/splice.ts";
import { proseUnder, type TrimmedLine } from "../../syntax/markdown/block.ts";
import type { Checked } from "../markdown/reader.ts";
import { parseDateValue, propertiesUnder, type Property, propertyNamed } from "./body.ts";

const LIKE_DATE = /^(Scheduled|Deadline):\s*(`?)(?=\d{4}-\d|\$\()/i;

export function check(checked: Checked): Finding[] {
  const { text, blocks, item, index } = checked;
  if (item.keyword === null) return staleProgress(checked);
  const properties = propertiesUnder(text, blocks[index]);
  const lastRead = properties.at(-1)?.line ?? 0;
  const taken = new Set(
    ["scheduled", "deadline"].filter((key) => propertyNamed(properties, key)),
  );
  return [
    ...twoRepeaters(checked, properties),
    ...proseUnder(checked, index).filter(({ line }) => line > lastRead)
      .flatMap((line) => unreadDate(checked, line, taken)),
    ...staleProgress(checked),
  ];
}

function staleProgress({ text, blocks, index, context, item }: Checked): Finding[] {
  const done = countedProgress(context.note, item);
  if (done === null || done === item.progress!.done) return [];
  const { textStart, textEnd } = blocks[index];
  const start = textStart + parseHeading(text.slice(textStart, textEnd), null).progress!.start + 1;
  const end = text.indexOf("/", start);
  return [{
    start,
    end,
    rule: "stale-cookie",
    message: `This progress says ${text.slice(start, end)}, but the count is ${done}`,
    remedy: `Write ${done}.`,
    fix: [{ start, end, text: `${done}` }],
  }];
}

function twoRepeaters({ item }: Checked, properties: readonly Property[]): Finding[] {
  const [first, second] = item.stamps.filter((stamp) => stamp.rule);
  if (!first || !second || item.status === "done" || item.status === "cancelled") return [];
  const { value, valueStart } = properties.find(({ line }) => line === second.line)!;
  const start = valueStart + value.lastIndexOf(second.repeat!);
  return [{
    start,
    end: start + second.repeat!.length,
    rule: "two-repeaters",
    message: "Both dates have a repeater, so this item cannot be completed",
    remedy: "Keep one. A deadline without a repeater is the end of the series.",
  }];
}

function unreadDate(
  { text, blocks }: Checked,
  { start, end, block }: TrimmedLine,
  taken: ReadonlySet<string>,
): Finding[] {
  const written = text.slice(start, end);
  const [opening, key, tick] = LIKE_DATE.exec(written) ?? [];
  const holder = blocks[block.parent];
  // In a nested list, the date is that of the point above it.
  if (!opening || taken.has(key.toLowerCase()) || holder?.parent >= 0) return [];
  const inList = holder?.kind === "item" && start === block.from;
  if (inList && tick && written.includes("`", opening.length)) {
    return [{
      start,
      end,
      rule: "misplaced-planning",
      message: "Dates are read only up to the first other text under a heading",
      remedy: "Move this line directly under the heading.",
    }];
  }
  const { date, rest } = parseDateValue(written.slice(opening.length));
  const isPure = inList && !tick && date && rest === "";
  return [{
    start,
    end,
    rule: "bad-planning",
    message: `This is not read as the item's ${key.toLowerCase()} date`,
    remedy: `Write it as - ${key}: \`2026-03-10 00:00\``,
    fix: isPure ? [insertAt(start + opening.length, "`"), insertAt(end, "`")] : undefined,
  }];
}
