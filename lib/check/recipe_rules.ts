/** The rules that recipes add to `check`. */
import { RecipeError } from "../errors/errors.ts";
import type { ReportedProblem } from "../model/config/recipe_parts.ts";
import { dateContext } from "../model/date_context.ts";
import type { Finding } from "../model/diagnostic.ts";
import type { ParsedNote } from "../model/parsed.ts";
import type { Session } from "../session/session.ts";
import { toItem } from "../session/to_item.ts";
import { lineEnd } from "../text/lines.ts";
import type { Levels } from "./report.ts";

export function recipeChecker(
  session: Session,
  levels: Levels,
): (note: ParsedNote) => Promise<Finding[]> {
  const checks = Object.entries(session.settings.checks ?? {})
    .filter(([rule]) => levels(rule) !== "off");
  const context = dateContext(session.now().today);
  return async ({ file, text, items: parsed, scan }) => {
    const findings: Finding[] = [];
    // A note that could not be read is reported as that, and is not an empty note.
    if (!scan) return findings;
    let starts: number[] | undefined;
    for (const [rule, { run }] of checks) {
      const report = (problem: ReportedProblem): void => {
        const { line, column = 1, message, remedy = "" } = problem ?? {};
        starts ??= [0, ...text.matchAll(/\n(?!$)/g).map(({ index }) => index + 1)];
        const isPlace = line - 1 in starts && Number.isInteger(column) && column >= 1;
        if (!isPlace || typeof message !== "string" || typeof remedy !== "string") {
          throw new RecipeError(`"checks.${rule}" reported ${JSON.stringify(problem)}`, {
            file: session.paths.shown(file),
            remedy: `Report a message and a line from 1 to ${starts.length}; columns start at 1.`,
          });
        }
        const end = lineEnd(text, starts[line - 1]);
        const start = Math.min(starts[line - 1] + column - 1, end);
        findings.push({ start, end, rule, message, remedy });
      };
      // Its own copies, since a check may sort or change them.
      const items = parsed.map((item) => toItem(session, item));
      await run({ ...context, file, text, items, report });
    }
    return findings;
  };
}
