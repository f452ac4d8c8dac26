import { PRIORITY } from "../../../dialects/markdown_org/heading.ts";
import { type Block, isSectionStart, sectionEnd } from "../../../syntax/markdown/block.ts";
import { Scanner } from "../../../syntax/markdown/scanner.ts";
import { cleanText } from "../../../text/lines.ts";
import type { Warn } from "../context.ts";
import type { FoundTask } from "../entry.ts";
import type { ExtractEntry } from "../types.ts";
import { totalOf } from "./clocks.ts";
import { Inlines } from "./inlines.ts";
import { propertyFields } from "./properties.ts";
import { type Reading, readSection } from "./section.ts";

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
