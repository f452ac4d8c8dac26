import type { CheckResult, Problem } from "../check/types.ts";
import { excerptLines } from "../render/excerpt.ts";
import { count, plain } from "../text/plain.ts";
import { renderProblem } from "../render/problem.ts";
import type { Call } from "./command.ts";
import { printResult } from "./print.ts";

type Printing = Pick<Call, "format" | "print" | "say" | "screen">;

/** Prints the problems to stdout and a summary to stderr. Returns the exit status. */
export async function printProblems(
  call: Printing,
  result: CheckResult,
  { silentWhenClean = false } = {},
): Promise<number> {
  const { problems, fixed, changes, dryRun } = result;
  if (dryRun && changes.length > 0 && call.format === "text") {
    call.print((await import("../render/diff.ts")).renderDiff(changes, await call.screen()));
  }
  await printResult(call, problems, {
    async text() {
      if (problems.length === 0) return "";
      const { color } = await call.screen();
      return problems.map((problem) => inFull(problem, color)).join("\n");
    },
    quickfix: () => problems.map(inOneLine).join("\n"),
  });
  if (!dryRun) {
    for (const { ref, message, rule } of fixed) call.say(`${ref}: fixed: ${message} [${rule}]`);
  }
  const errors = problems.filter((problem) => problem.severity === "error").length;
  if (call.format === "text" && (problems.length > 0 || !silentWhenClean)) {
    call.say(summary(result, errors));
  }
  return errors > 0 ? 1 : 0;
}

function inFull(problem: Problem, color: boolean): string {
  return renderProblem(
    problem.severity,
    {
      ...problem,
      file: problem.ref.slice(0, problem.ref.lastIndexOf(":")),
      message: plain(`${problem.message} [${problem.rule}]`),
      excerpt: problem.excerpt ?? undefined,
    },
    color,
    excerptLines,
  );
}

function inOneLine({ ref, column, severity, message, rule }: Problem): string {
  return plain(`${ref}:${column}: ${severity}: ${message} [${rule}]`);
}

function summary({ problems, fixed, checked, dryRun }: CheckResult, errors: number): string {
  const warnings = problems.length - errors;
  const found = [errors > 0 && count(errors, "error"), warnings > 0 && count(warnings, "warning")];
  const fixable = problems.filter((problem) => problem.fixable).length;
  return [
    fixed.length > 0 && `${dryRun ? "Would fix" : "Fixed"} ${count(fixed.length, "problem")}.`,
    `${found.filter(Boolean).join(" and ") || "No problems"}${fixed.length > 0 ? " left" : ""}`,
    `in ${count(checked, "note")}.`,
    fixable > 0 && `\`daybook check --fix\` mends ${fixable}.`,
  ].filter(Boolean).join(" ");
}
