/** The rules of `check` for Markdown files, beyond what the readers themselves warn of. */
import type { Finding } from "../../model/diagnostic.ts";
import type { EditContext } from "../../model/dialect.ts";
import type { DialectName } from "../../model/item.ts";
import type { ParsedItem } from "../../model/parsed.ts";
import { scanMarkdown } from "../../syntax/markdown/scan.ts";
import { conflictMarkers } from "../check_conflicts.ts";
import { DIALECTS } from "../mod.ts";
import { locate } from "./locate.ts";
import { READERS } from "./readers.ts";
import type { ItemReader } from "./source.ts";

/** Even a repeated `import()` is slow when each of many items makes one. */
const checkers = new Map<DialectName, Awaited<ReturnType<ItemReader["checker"]>>>();

export async function checkMarkdown(context: EditContext): Promise<Finding[]> {
  const { text, items } = context.note;
  const { blocks } = scanMarkdown(context.note);
  const fences = () => blocks.filter(({ kind, closed }) => kind === "fence" && closed);
  const findings = [conflictMarkers(text, fences)];
  for (const item of items) {
    const dialect = item.dialect as keyof typeof READERS;
    if (!checkers.has(dialect)) checkers.set(dialect, await READERS[dialect].checker());
    findings.push(checkers.get(dialect)!.check({ ...locate(context.note, item), context, item }));
    if (item.progress && item.subtasks > 0) findings.push(await staleProgress(context, item));
  }
  return findings.flat();
}

async function staleProgress(context: EditContext, item: ParsedItem): Promise<Finding[]> {
  const { splices } = (await DIALECTS[item.dialect].editor()).recount(context, item);
  const { text } = context.note;
  return splices.filter(({ start, end, text: right }) => text.slice(start, end) !== right)
    .map((splice) => ({
      start: splice.start,
      end: splice.end,
      rule: "stale-cookie",
      message: `This progress says ${
        text.slice(splice.start, splice.end)
      }, but the count is ${splice.text}`,
      remedy: `Write ${splice.text}.`,
      fix: [splice],
    }));
}
