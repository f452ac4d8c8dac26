/** The rules of `check` for Markdown files, beyond what the readers themselves warn of. */
import type { Finding } from "../../model/diagnostic.ts";
import type { EditContext } from "../../model/dialect.ts";
import type { DialectName } from "../../model/item.ts";
import { drawingStart } from "../../syntax/markdown/matter.ts";
import { scanMarkdown } from "../../syntax/markdown/scan.ts";
import { conflictMarkers } from "../check_conflicts.ts";
import { locate } from "./locate.ts";
import type { ItemReader, Readers } from "./reader.ts";

/** Even a repeated `import()` is slow when each of many items makes one. */
const checkers = new Map<DialectName, Awaited<ReturnType<ItemReader["checker"]>>>();

export async function checkMarkdown(context: EditContext, readers: Readers): Promise<Finding[]> {
  const { text, items } = context.note;
  const { blocks, outline } = scanMarkdown(context.note);
  const fences = () => blocks.filter(({ kind, closed }) => kind === "fence" && closed);
  const findings = [conflictMarkers(text.slice(0, drawingStart(text)), fences)];
  for (const item of items) {
    const { dialect } = item;
    if (!checkers.has(dialect)) checkers.set(dialect, await readers[dialect]!.checker());
    const { index } = locate(context.note, item);
    findings.push(checkers.get(dialect)!.check({ text, blocks, outline, index, context, item }));
  }
  return findings.flat();
}
