import { UsageError } from "../../errors/errors.ts";

/** The error for a flag's value. `expected` ends the sentence "It takes …". */
export function badValue(flag: string, value: unknown, expected: string): UsageError {
  return new UsageError(`--${flag} cannot be "${value}"`, { remedy: `It takes ${expected}.` });
}
