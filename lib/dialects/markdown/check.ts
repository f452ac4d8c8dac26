/** The rules of `check` for Markdown files, beyond what the readers themselves warn of. */
import type { Finding } from "../../model/diagnostic.ts";
import type { EditContext } from "../../model/dialect.ts";
import type { DialectName } from "../../model/item.ts";
import type { ParsedItem } from "../../model/parsed.ts";
import { scanMarkdown } from "../../syntax/markdown/scan.ts";
import { conflictMarkers } from "../check_conflicts.ts";
import { DIALECTS } from "../mod.ts";
import type { Document } from "../../syntax/markdown/block.ts";

/** An item with the index of its block. */
export interface Checked extends Document {
  readonly context: EditContext;
  readonly item: ParsedItem;
  readonly index: number;
}

type Loader = () => Promise<{ check(checked: Checked): Finding[] }>;

const CHECKERS: Partial<Record<DialectName, Loader>> = {
  "checklist": () => import("../checklist/check.ts"),
  "markdown-org": () => import("../markdown_org/check.ts"),
  "md-agenda": () => import("../md_agenda/check.ts"),
};

const loaded = new Map<DialectName, Awaited<ReturnType<Loader>>>();

export async function checkMarkdown(context: EditContext): Promise<Finding[]> {
  const { text, items } = context.note;
  const { blocks } = scanMarkdown(context.note);
  const fences = () => blocks.filter(({ kind, closed }) => kind === "fence" && closed);
  const findings = [conflictMarkers(text, fences)];
  let index = 0;
  for (const item of items) {
    const { dialect, line, level } = item;
    if (!loaded.has(dialect)) loaded.set(dialect, await CHECKERS[dialect]!());
    while (blocks[index].line < line) index++;
    // A task may share its line with the quotes and list items around it.
    while (level === 0 && blocks[index + 1]?.line === line && isContainer(blocks[index + 1].kind)) {
      index++;
    }
    findings.push(loaded.get(dialect)!.check({ text, blocks, context, item, index }));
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

function isContainer(kind: string): boolean {
  return kind === "item" || kind === "quote";
}
