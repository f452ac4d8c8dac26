import { assertEquals, assertStringIncludes } from "../support/deps.ts";
import { type Files, sandbox } from "../support/sandbox.ts";

type Command = string | string[];

export const lines = (...lines: string[]) => lines.map((line) => line + "\n").join("");

export const vault = (settings: object): Files => ({
  ".obsidian/plugins/obsidian-tasks-plugin/data.json": JSON.stringify(settings),
});

/** Some fields of every item of `a.md`, in the order of their lines. */
export async function read(text: string, fields: string, files: Files = {}): Promise<unknown[][]> {
  using box = sandbox({ "a.md": text, ...files });
  const rows = await box.rows("list --all");
  return rows.sort((a, b) => a.line - b.line).map((row) =>
    fields.split(" ").map((key) => row[key])
  );
}

/** The text of `a.md` after some commands. */
export async function edit(text: string, commands: Command[], files: Files = {}): Promise<string> {
  using box = sandbox({ "a.md": text, ...files });
  for (const command of commands) await box.ok(command);
  return box.read("a.md");
}

export async function refuses(text: string, command: Command, reason: string, files: Files = {}) {
  using box = sandbox({ "a.md": text, ...files });
  const { code, stderr } = await box.run(command);
  assertStringIncludes(stderr, reason);
  assertEquals([code, box.read("a.md")], [1, text]);
}
