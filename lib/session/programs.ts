import { resolve } from "../deps/path.ts";
import type { Session } from "./session.ts";

/** Relative folders of the PATH are left out: a notebook could supply what they hold. */
export function findProgram({ env }: Pick<Session, "env">, name: string): string | null {
  const windows = Deno.build.os === "windows";
  for (const folder of (env("PATH") ?? "").split(windows ? ";" : ":")) {
    if (!/^(?:[/\\]|[a-z]:)/i.test(folder)) continue;
    const path = resolve(folder, windows ? `${name}.exe` : name);
    try {
      const { isFile, mode } = Deno.statSync(path);
      if (isFile && (windows || (mode ?? 0) & 0o111)) return path;
    } catch {
      // Not in this folder.
    }
  }
  return null;
}
