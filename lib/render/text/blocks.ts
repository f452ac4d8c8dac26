/** Source blocks, their runs and tangled files as text. */
import { widest } from "./cells.ts";
import type { BlockRun, SourceBlock, TangledFile } from "../../blocks/types.ts";
import { count, plain, plainLines } from "../../text/plain.ts";
import type { Screen } from "../screen.ts";
import { displayWidth, padEnd, truncate } from "../../text/width.ts";

/** How much of a result is shown when the note has all of it. */
const PREVIEW_LINES = 10;
/** A cell past this width does not widen its column. */
const WIDEST_COLUMN = 40;

function kindOf({ kind, language }: SourceBlock): string {
  return plain(
    kind === "block" ? language ?? "text" : kind === "inline" ? `src_${language}` : "call",
  );
}

export function renderBlocks(blocks: readonly SourceBlock[], screen: Screen): string {
  const rows = blocks.map((block) => {
    const args = Object.entries(block.headerArgs).map(([name, value]) =>
      `:${name} ${value}`.trim()
    );
    const code = truncate(plain(block.code.trim().split("\n", 1)[0]), WIDEST_COLUMN);
    return [plain(block.ref), kindOf(block), plain(block.name ?? ""), code, plain(args.join(" "))];
  });
  const widths = [0, 1, 2, 3].map((column) =>
    Math.min(WIDEST_COLUMN, widest(rows, (row) => displayWidth(row[column])))
  );
  return rows.map((row) => {
    const [ref, ...cells] = widths.map((width, column) =>
      width === 0 ? "" : `${padEnd(row[column], width)}  `
    );
    const rest = (cells.join("") + row[4]).trimEnd();
    return screen.paint("ref", ref) +
      (screen.width === null
        ? rest
        : truncate(rest, Math.max(10, screen.width - displayWidth(ref))));
  }).join("\n");
}

export function renderRuns(runs: readonly BlockRun[], screen: Screen): string {
  return runs.flatMap((run) => {
    const what = [kindOf(run), plain(run.name ?? "")].join(" ").trim();
    const status = screen.paint(
      run.status === "ran" ? "done" : "muted",
      run.reason ? `skipped: ${plain(run.reason)}` : run.status,
    );
    const lines = run.result?.trim() ? plainLines(run.result).trimEnd().split("\n") : [];
    const isSilent = /\bsilent\b/.test(run.headerArgs.results ?? "");
    const shown = isSilent || lines.length <= PREVIEW_LINES
      ? lines
      : [...lines.slice(0, PREVIEW_LINES), `… ${count(lines.length - PREVIEW_LINES, "more line")}`];
    return [
      `${screen.paint("ref", plain(run.ref))}  ${what}  ${status}`,
      ...shown.map((line) => `  ${line}`.trimEnd()),
    ];
  }).join("\n");
}

export function renderTangled(files: readonly TangledFile[], checking: boolean): string {
  return files.map(({ path, blocks, changed, error }) => {
    if (error !== null) return `${plain(path)} cannot be tangled, and stays as it is`;
    if (!changed) return `${plain(path)} is up to date`;
    return checking
      ? `${plain(path)} is out of date`
      : `Wrote ${plain(path)} from ${count(blocks, "block")}`;
  }).join("\n");
}
