import type { Place } from "../errors/errors.ts";
import type { excerptLines } from "./excerpt.ts";
import { plain, plainLines } from "../text/plain.ts";

const INDENT = "    ";

export interface Problem extends Place {
  readonly message: string;
  readonly remedy: string | null;
}

/**
 * `file:line:column: severity: cause`, then the marked excerpt, then the remedy. `excerpt` is passed
 * in because it needs the tables of character widths, which most runs never load.
 */
export function renderProblem(
  severity: "error" | "warning",
  problem: Problem,
  color: boolean,
  excerpt: typeof excerptLines = () => [],
  width: number | null = null,
): string {
  const { file, line, column, message, remedy } = problem;
  const paint = (text: string): string =>
    color ? `\x1b[1;${severity === "error" ? 31 : 33}m${text}\x1b[0m` : text;
  const place = file === undefined
    ? "daybook"
    : [plain(file), line, line && column].filter(Boolean).join(":");
  return [
    `${place}: ${paint(`${severity}:`)} ${plainLines(message)}`,
    ...excerpt(problem, paint, (width ?? Infinity) - INDENT.length).map((text) => INDENT + text),
    ...remedy ? [`  ${plainLines(remedy).replaceAll("\n", "\n  ")}`] : [],
  ].join("\n");
}
