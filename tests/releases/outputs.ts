/** Runs a command on the first release's notes, and describes the fields of what it prints. */
import { runProgram } from "../support/programs.ts";
import { sandbox } from "../support/sandbox.ts";
import { NOTES } from "./first/notebook.ts";

/**
 * For each place in an output, such as `$[].dates[]`, the fields of the objects there, in order.
 * A field is `name:type`, or `name` alone where it is null. A CSV file has its columns at `$`.
 */
export type Fields = Map<string, Set<string>>;

/** `call` is a command with its `--format`, after any that prepare for it and a ` && `. */
export async function fieldsPrintedBy(call: string): Promise<Fields> {
  // The editor changes what it is given, and so gives `block edit` work to report.
  using box = sandbox({ ...NOTES, "../editor": '#!/bin/sh\necho "echo bye" > "$1"\n' });
  Deno.chmodSync(`${box.home}/editor`, 0o755);
  const env = { EDITOR: `${box.home}/editor` };
  if (call.startsWith("hooks")) await runProgram("git", ["init", "-q"], { cwd: box.dir });
  if (call.startsWith("init")) Deno.removeSync(`${box.dir}/daybook.config.json`);
  const commands = call.split(" && ");
  const last = commands.pop()!;
  for (const command of commands) await box.ok(command, { env });
  const { stdout, stderr } = await box.run(last, { env });
  if (stdout === "") throw new Error(`"${call}" printed nothing. ${stderr}`);

  const fields: Fields = new Map();
  const lines = stdout.trim().split(/\r?\n/);
  if (call.endsWith("csv")) fields.set("$", new Set([lines[0].replaceAll(",", " ")]));
  else if (call.endsWith("json")) collect(JSON.parse(stdout), "$", fields);
  else for (const line of lines) collect(JSON.parse(line), "$", fields);
  return fields;
}

function collect(value: unknown, place: string, fields: Fields): void {
  if (Array.isArray(value)) return value.forEach((one) => collect(one, `${place}[]`, fields));
  if (value === null) return;
  const entries = typeof value === "object" ? Object.entries(value) : [["", value]];
  const names = entries.map(([name, one]) =>
    one === null ? name : `${name}:${Array.isArray(one) ? "array" : typeof one}`
  );
  if (names.length > 0) fields.set(place, (fields.get(place) ?? new Set()).add(names.join(" ")));
  for (const [name, one] of entries) {
    if (typeof one === "object") collect(one, `${place}.${name}`, fields);
  }
}
