import type { Screen } from "../render/screen.ts";
import type { FileChange, FileRename, WriteResult } from "../model/write.ts";

import type { Call } from "./command.ts";

/** Plain text, or how to lay it out for the screen, which only then is loaded. */
type Text = string | ((screen: Screen) => string | Promise<string>);

/** A call of any command, whatever its flags. */
export type Printing = Omit<Call, "flags">;

/** Prints a result as JSON if `--format` asks for it, and otherwise its text. */
export async function printResult(call: Printing, value: unknown, text: Text): Promise<void> {
  if (call.format === "json") return printJson(call, value);
  if (call.format !== "jsonl") {
    return call.print(typeof text === "string" ? text : await text(await call.screen()));
  }
  const rows: readonly unknown[] = Array.isArray(value) ? value : [value];
  // In pieces, so that a long result is never held twice.
  for (let at = 0; at < rows.length; at += 500) {
    call.print(rows.slice(at, at + 500).map((row) => toJson(row)).join("\n"));
  }
}

/** What JSON allows in a string, but a terminal takes for a command or reorders text by. */
const CONTROLS = /[\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g;

function toJson(value: unknown, indent?: number): string {
  const json = JSON.stringify(value, null, indent)
    ?.replace(CONTROLS, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`);
  // A note's stray bytes are lone surrogates in its text, which many readers of JSON refuse.
  if (!json?.includes("\\udc")) return json;
  return json.replace(/\\(?:udc..|.)/g, (escape) => escape.length > 2 ? "\ufffd" : escape);
}

/** An array goes out in pieces, since as one string a long one would not fit in memory. */
function printJson(call: Printing, value: unknown): void {
  if (!Array.isArray(value) || value.length === 0) {
    return call.print(toJson(value, 2));
  }
  for (let at = 0; at < value.length; at += 500) {
    const rows = toJson(value.slice(at, at + 500), 2).slice(2, -2);
    call.print(`${at === 0 ? "[\n" : ""}${rows}${at + 500 < value.length ? "," : "\n]"}`);
  }
}

/** Prints what a write did as `printResult` does. In text, a dry run prints its diff instead. */
export function printWrite(
  call: Printing,
  result: WriteResult,
  value: unknown,
  text: Text,
): Promise<void> {
  if (!result.dryRun) return printResult(call, value, text);
  const { changes, renames = [] } = result;
  if (changes.length + renames.length === 0) call.say("Nothing would change.");
  return printResult(call, value, () => diffOf(call, changes, renames));
}

export async function diffOf(
  call: Printing,
  changes: readonly FileChange[],
  renames: readonly FileRename[] = [],
): Promise<string> {
  return (await import("../render/diff.ts")).renderDiff(changes, await call.screen(), renames);
}
