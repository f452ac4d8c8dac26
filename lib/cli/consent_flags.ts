import { UsageError } from "../errors/errors.ts";
import type { ConsentOptions } from "../blocks/types.ts";
import type { FlagValues } from "./command.ts";

/** The flags of the commands that may run source blocks. */
export const CONSENT_FLAGS = {
  yes: { help: "Run code, and reach outside the notebook, without asking", short: "y" },
  timeout: { help: "End a block, and all that it started, after this many seconds", value: "S" },
} as const;

export function consentOptions({ yes, timeout }: FlagValues<typeof CONSENT_FLAGS>): ConsentOptions {
  if (timeout === undefined || Number(timeout) > 0) {
    return { yes, timeout: timeout ? Number(timeout) : undefined };
  }
  throw new UsageError(`--timeout does not take "${timeout}"`, {
    remedy: "Give seconds above 0, such as 30 or 0.5.",
  });
}
