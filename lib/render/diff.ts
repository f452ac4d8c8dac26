import { structuredPatch } from "../deps/diff.ts";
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
  return changes.flatMap((change) => [
    screen.paint("heading", `--- ${nameOf("a", change.path, change.before)}`),
    screen.paint("heading", `+++ ${nameOf("b", change.path, change.after)}`),
    ...hunkLines(change.before ?? "", change.after ?? "").map((line) => {
      const role = { "+": "added", "-": "removed", "@": "muted" } as const;
      const mark = line[0] as keyof typeof role;
      return mark in role ? screen.paint(role[mark], plainLines(line)) : plainLines(line);
    }),
  ]).concat(moves.map((line) => screen.paint("heading", plain(line)))).join("\n");
}

function nameOf(side: string, path: string, text: string | null): string {
  return text === null ? "/dev/null" : `${side}/${plain(path)}`;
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
  const lines = removed.concat(added);
  return { oldStart: 1, oldLines: removed.length, newStart: 1, newLines: added.length, lines };
}
