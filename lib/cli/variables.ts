import { UsageError } from "../errors/errors.ts";

/** Reads the values of `--var KEY=VALUE`. */
export function readVariables(pairs: readonly string[]): Record<string, string> {
  return Object.fromEntries(pairs.map((pair) => {
    const equals = pair.indexOf("=");
    if (equals > 0) return [pair.slice(0, equals).trim(), pair.slice(equals + 1)];
    throw new UsageError(`Cannot read "${pair}" as a variable`, {
      remedy: "Write --var KEY=VALUE.",
    });
  }));
}
