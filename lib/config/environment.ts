import type { Env } from "../store/paths.ts";
import { resolve } from "../deps/path.ts";
import type { Diagnostic } from "../model/diagnostic.ts";
import type { OpenOptions } from "../model/open.ts";
import { plain } from "../text/plain.ts";

/** A variable of the process. One that Deno does not let us read counts as unset. */
export function processEnv(name: string): string | undefined {
  try {
    return Deno.env.get(name);
  } catch {
    return undefined;
  }
}

/** Fills in the process for what the options leave out. */
export function environmentOf(options: OpenOptions): Environment {
  const { env = processEnv, onWarning = printWarning } = options;
  const seen = new Set<string>();
  return {
    options,
    cwd: resolve(options.cwd ?? Deno.cwd()),
    env: typeof env === "function" ? env : (name) => env[name],
    warn(warning) {
      const key = `${warning.file}:${warning.line}:${warning.message}`;
      if (!seen.has(key)) onWarning(warning);
      seen.add(key);
    },
  };
}

function printWarning({ file, line, message, remedy }: Diagnostic): void {
  const place = [file ?? "daybook", line].filter(Boolean).join(":");
  console.error("%s", plain(`${place}: warning: ${message}. ${remedy}`));
}

export interface Environment {
  readonly options: OpenOptions;
  readonly cwd: string;
  readonly env: Env;
  /** Here `diagnostic.file` is a path from the working directory. */
  readonly warn: (diagnostic: Diagnostic) => void;
}
