import type { Diagnostic, Finding } from "../model/diagnostic.ts";
import type { ParsedNote } from "../model/parsed.ts";
import type { Paths } from "../store/paths.ts";
import { LineIndex } from "../text/lines.ts";
import type { Levels } from "./rules.ts";
import type { Problem } from "./types.ts";

/** Each problem quotes its line, so one long line could otherwise fill the memory. */
const MOST_ON_A_LINE = 20;

/** Collects what the rules find as problems, without those that are switched off. */
export class Report {
  readonly #paths: Paths;
  readonly #levels: Levels;
  readonly #problems: Problem[] = [];

  constructor(paths: Paths, levels: Levels) {
    this.#paths = paths;
    this.#levels = levels;
  }

  addFindings({ file, text }: ParsedNote, findings: readonly Finding[]): void {
    const lines = new LineIndex(text);
    const counts = new Map<number, number>();
    for (const { start, end, fix, rule, message, remedy } of findings) {
      if (this.#levels(rule) === "off") continue;
      const { line, column } = lines.placeOf(start);
      counts.set(line, (counts.get(line) ?? 0) + 1);
      if (counts.get(line)! > MOST_ON_A_LINE) continue;
      const excerpt = lines.textOf(line);
      const length = Math.min(end - start, excerpt.length - column + 1);
      this.add({ rule, message, remedy, file, line, column, length, excerpt }, fix !== undefined);
    }
  }

  add(diagnostic: Diagnostic, fixable = false): void {
    const { file = "", line = 1, column = 1, length = 0, rule, message, remedy } = diagnostic;
    const severity = this.#levels(rule);
    if (severity === "off") return;
    const place = { ref: `${this.#paths.shown(file)}:${line}`, file, line, column, length };
    const excerpt = diagnostic.excerpt ?? null;
    this.#problems.push({ ...place, severity, rule, message, remedy, excerpt, fixable });
  }

  /** By file, line and column. */
  problems(): Problem[] {
    return this.#problems.toSorted((a, b) =>
      a.file === b.file ? a.line - b.line || a.column - b.column : a.file < b.file ? -1 : 1
    );
  }
}
