import type { Notebook } from "../../notebook/types.ts";
import type { CheckResult, Problem } from "../../check/types.ts";
import { excerptLines } from "../../render/excerpt.ts";
import { renderProblem } from "../../render/problem.ts";
import type { Screen } from "../../render/screen.ts";
import { count, plain } from "../../text/plain.ts";
import { type Call, defineCommand } from "../command.ts";
import { diffOf, printResult } from "../print.ts";

/** An old notebook has thousands of one kind, which would bury the others. */
const MOST_OF_A_RULE = 5;

export default [
  defineCommand("check", "Checking and git hooks", {
    summary: "Find the mistakes that make a task drop off the agenda",
    usage: "[FILE…]",
    description: "Prints each problem as `file:line:column: severity: message [rule]`, with the " +
      "line and a remedy. The exit status is 1 if there is an error; warnings leave it 0. The " +
      "`check.rules` setting makes a rule an `error` or a `warning`, or switches it `off`.",
    flags: {
      fix: { help: "Mend the problems that have one right answer" },
      staged: { help: "Check what is staged in git, with the rules that need one file only" },
      rule: {
        value: "NAME",
        repeatable: true,
        help: "Report, count and mend only what this rule finds",
      },
      all: { help: `On a terminal, show more than ${MOST_OF_A_RULE} problems of each rule` },
    },
    formats: ["text", "json", "jsonl", "quickfix"],
    writes: true,
    complete: { kinds: ["path"] },
    examples: [
      ["check", "Check the whole notebook"],
      ["check work.org journal", "Report on one note and one folder"],
      ["check --fix --dry-run", "Show what would be mended"],
      ["check --rule misplaced-drawer --fix", "Mend one kind of problem"],
      ["check --staged", "Check what the next commit will hold"],
    ],
    async run(call) {
      const { fix, staged, rule: rules, all } = call.flags;
      const notebook = await (staged ? openForHooks(call) : call.open());
      const result = await notebook.check({ files: call.args, staged, fix, rules });
      return printProblems(call, result, { all: all || rules.length > 0 });
    },
  }),
];

/** Hooks run unasked, so they and their commands never ask, and go on without untrusted code. */
export function openForHooks(call: Pick<Call, "open">): Promise<Notebook> {
  return call.open({ untrusted: "skip", ask: undefined });
}

/** Prints the problems to stdout and a summary to stderr. Returns the exit status. */
export async function printProblems(
  call: Call,
  result: CheckResult,
  { silentWhenClean = false, all = false } = {},
): Promise<number> {
  const { problems, fixed, changes, dryRun } = result;
  if (dryRun && changes.length > 0 && call.format === "text") {
    call.print(await diffOf(call, changes));
  }
  await printResult(
    call,
    problems,
    (screen) =>
      call.format === "quickfix"
        ? problems.map(inOneLine).join("\n")
        : inText(problems, all || !call.host.terminal.stdout ? Infinity : MOST_OF_A_RULE, screen),
  );
  if (!dryRun) {
    for (const { ref, message, rule } of fixed) call.say(`${ref}: fixed: ${message} [${rule}]`);
  }
  const errors = problems.filter((problem) => problem.severity === "error").length;
  if (call.format === "text" && (problems.length > 0 || !silentWhenClean)) {
    call.say(summary(result, errors));
  }
  return errors > 0 ? 1 : 0;
}

/** The first `most` problems of each rule, then a line for each rule that has more. */
function inText(problems: readonly Problem[], most: number, screen: Screen): string {
  const byRule = [...Map.groupBy(problems, ({ rule }) => rule)];
  const shown = new Set(byRule.flatMap(([, own]) => own.slice(0, most)));
  return [
    ...problems.filter((problem) => shown.has(problem)).map((problem) => inFull(problem, screen)),
    ...byRule.filter(([, own]) => own.length > most).map(([rule, own]) =>
      `… and ${own.length - most} more of this kind: daybook check --rule ${rule}`
    ),
  ].join("\n");
}

function inFull(problem: Problem, { color, width }: Screen): string {
  const shown = {
    ...problem,
    file: problem.ref.slice(0, problem.ref.lastIndexOf(":")),
    message: plain(`${problem.message} [${problem.rule}]`),
    excerpt: problem.excerpt ?? undefined,
  };
  return renderProblem(problem.severity, shown, color, excerptLines, width);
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
