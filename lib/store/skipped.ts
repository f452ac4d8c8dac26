import type { DaybookError } from "../errors/errors.ts";
import type { Diagnostic } from "../model/diagnostic.ts";

/** The warning for a file that a scan has to pass over. One bad file never hides the others. */
export function skipped(file: string, error: DaybookError): Diagnostic {
  return {
    file,
    line: error.place.line,
    rule: "unreadable-file",
    message: `${error.message}, so it is left out`,
    remedy: error.remedy ?? "Check the file.",
  };
}
