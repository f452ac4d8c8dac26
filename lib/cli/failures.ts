import { type Problem, renderProblem } from "../render/problem.ts";
import { wantsColor } from "./call.ts";
import type { Call } from "./command.ts";

/** Reports errors that did not stop the command, also under `--quiet`, and gives the exit status. */
export function printFailures(
  { host, flags }: Pick<Call, "host"> & { readonly flags: object },
  failures: readonly Problem[],
): number {
  const color = wantsColor(host, "stderr", "color" in flags ? flags.color : undefined);
  for (const failure of failures) host.stderr(`${renderProblem("error", failure, color)}\n`);
  return failures.length > 0 ? 1 : 0;
}
