import type { HookStatus } from "../git/types.ts";
import type { Notebook } from "../notebook/types.ts";
import { plain } from "../text/plain.ts";
import type { Call } from "./command.ts";
import { printResult } from "./print.ts";

/** Hooks run unasked, so they and their commands never ask, and go on without untrusted code. */
export function openForHooks(call: Pick<Call, "open">): Promise<Notebook> {
  return call.open({ untrusted: "skip", ask: undefined });
}

export function printHooks(
  call: Pick<Call, "format" | "print">,
  hooks: readonly HookStatus[],
  root: string,
): Promise<void> {
  const lines = hooks.map(({ name, path, installed, logs, chained }) => {
    const facts = [installed ? "installed" : "not installed"];
    if (logs) facts.push("logs commits");
    if (chained) facts.push("runs the earlier hook first");
    return `${name.padEnd(11)}  ${facts.join(", ")}  (${path})`;
  });
  if (hooks.some((hook) => hook.installed)) lines.push(`Notebook: ${root}`);
  return printResult(call, hooks, { text: () => lines.map(plain).join("\n") });
}
