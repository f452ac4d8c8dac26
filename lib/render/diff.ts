import { structuredPatch } from "../deps/diff.ts";
import { RAW_TEXTS } from "../model/raw_texts.ts";
import type { FileChange, FileRename } from "../model/write.ts";
import { plain, plainLines } from "../text/plain.ts";
import type { Screen } from "./screen.ts";

/** Past this many changed lines a diff gets slow, so the whole file is shown as replaced. */
const MOST_CHANGED_LINES = 4000;

/** A unified diff, with git's `a/` and `b/`, and then what moves. */
export function renderDiff(
  changes: readonly FileChange[],
  screen: Screen,
  renames: readonly FileRename[] = [],
): string {
  const moves = renames.flatMap(({ from, to }) => [`rename from ${from}`, `rename to ${to}`]);
  const textOf = (change: FileChange, side: Side): string =>
    (screen.width === null ? textInFile(change, side) : null) ?? change[side] ?? "";
  return changes.flatMap((change) => [
    screen.paint("heading", `--- ${nameOf("a", change.path, change.before)}`),
    screen.paint("heading", `+++ ${nameOf("b", change.path, change.after)}`),
    ...hunkLines(textOf(change, "before"), textOf(change, "after")).map((line) => {
      const role = { "+": "added", "-": "removed", "@": "muted" } as const;
      const mark = line[0] as keyof typeof role;
      const shown = mark in role ? screen.paint(role[mark], plainLines(line)) : plainLines(line);
      return line.endsWith("\r") ? `${shown}\r` : shown;
    }),
  ]).concat(moves.map((line) => screen.paint("heading", plain(line)))).join("\n");
}

type Side = "before" | "after";

/** Null for a file with a lone CR, which is no line end to a patch. */
function textInFile(change: FileChange, side: Side): string | null {
  const raw = RAW_TEXTS.get(change)?.[side];
  return raw && !/\r(?!\n)/.test(raw) ? raw : null;
}

/** Without a tab after it, `patch` ends a name at its first space. */
function nameOf(side: string, path: string, text: string | null): string {
  return text === null ? "/dev/null" : `${side}/${plain(path)}${path.includes(" ") ? "\t" : ""}`;
}

function hunkLines(before: string, after: string): string[] {
  const options = { context: 3, maxEditLength: MOST_CHANGED_LINES };
  const hunks = structuredPatch("", "", before, after, "", "", options)?.hunks ??
    [replacement(before, after)];
  return hunks.flatMap(({ oldStart, oldLines, newStart, newLines, lines }) => [
    `@@ -${range(oldStart, oldLines)} +${range(newStart, newLines)} @@`,
    ...lines,
  ]);
}

function range(start: number, lines: number): string {
  return `${lines === 0 ? start - 1 : start},${lines}`;
}

function replacement(before: string, after: string) {
  const marked = (mark: string, text: string): string[] =>
    text === "" ? [] : text.replace(/\n$/, "").split("\n").map((line) => mark + line);
  const [removed, added] = [marked("-", before), marked("+", after)];
  const ending = (text: string) => /[^\n]$/.test(text) ? ["\\ No newline at end of file"] : [];
  const lines = removed.concat(ending(before), added, ending(after));
  return { oldStart: 1, oldLines: removed.length, newStart: 1, newLines: added.length, lines };
}
