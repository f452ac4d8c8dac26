import type { Place } from "../errors/errors.ts";
import { plain, plainLines } from "./plain.ts";
import { displayWidth } from "./width.ts";

export interface Problem extends Place {
  readonly message: string;
  readonly remedy: string | null;
}

/** The most characters of an excerpt on either side of its mark. */
const CONTEXT = 60;

/** `file:line:column: severity: cause`, then the marked excerpt, then the remedy. */
export function renderProblem(
  severity: "error" | "warning",
  problem: Problem,
  color: boolean,
): string {
  const { file, line, column, message, remedy } = problem;
  const paint = (text: string): string =>
    color ? `\x1b[1;${severity === "error" ? 31 : 33}m${text}\x1b[0m` : text;
  const place = file === undefined
    ? "daybook"
    : [plain(file), line, line && column].filter(Boolean).join(":");
  return [
    `${place}: ${paint(`${severity}:`)} ${plainLines(message)}`,
    ...excerptLines(problem, paint).map((text) => `    ${text}`),
    ...remedy ? [`  ${plainLines(remedy).replaceAll("\n", "\n  ")}`] : [],
  ].join("\n");
}

function excerptLines(
  { excerpt, column, length = 1 }: Place,
  paint: (text: string) => string,
): string[] {
  if (!excerpt) return [];
  const at = Math.max(0, (column ?? 1) - 1);
  const end = at + Math.min(length, CONTEXT);
  const before = (at > CONTEXT ? "…" : "") + plain(excerpt.slice(Math.max(0, at - CONTEXT), at));
  const marked = plain(excerpt.slice(at, end));
  const after = plain(excerpt.slice(end, end + CONTEXT)) +
    (excerpt.length > end + CONTEXT ? "…" : "");
  if (column === undefined) return [before + marked + after];
  const carets = paint("^".repeat(Math.max(1, displayWidth(marked))));
  return [before + marked + after, " ".repeat(displayWidth(before)) + carets];
}
