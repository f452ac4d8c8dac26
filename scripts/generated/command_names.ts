import { type Command, GROUPS } from "../../lib/cli/command.ts";

const FOLDER = new URL("../../lib/cli/commands/", import.meta.url);

/** Every definition in `lib/cli/commands/`, in the order of `--help`. */
export async function definedCommands(): Promise<{ file: string; command: Command }[]> {
  const files = [...Deno.readDirSync(FOLDER)].map(({ name }) => name);
  const found = new Map<string, { file: string; command: Command }>();
  for (const file of files.filter((name) => name.endsWith(".ts")).sort()) {
    const commands: readonly Command[] = (await import(new URL(file, FOLDER).href)).default;
    for (const command of commands) {
      const other = found.get(command.name);
      if (other) throw new Error(`${other.file} and ${file} both define "${command.name}"`);
      found.set(command.name, { file, command });
    }
  }
  const orderOf = ({ order }: Command): number => order ?? Number.MAX_SAFE_INTEGER;
  return [...found.values()].sort(({ command: a }, { command: b }) =>
    GROUPS.indexOf(a.group) - GROUPS.indexOf(b.group) || orderOf(a) - orderOf(b)
  );
}

/** The router's list: a line for each run of commands that share a file. */
export async function commandNames(): Promise<string> {
  const runs: { file: string; names: string[] }[] = [];
  for (const { file, command } of await definedCommands()) {
    if (runs.at(-1)?.file !== file) runs.push({ file, names: [] });
    runs.at(-1)!.names.push(JSON.stringify(command.name));
  }
  const lines = runs.map(({ file, names }) =>
    `  { load: () => import("./commands/${file}"), names: [${names.join(", ")}] },\n`
  );
  return `// Written by \`deno task generate\`.

/** The commands in the order of \`--help\`, by the file that is loaded when one of them runs. */
// deno-fmt-ignore
export const COMMAND_NAMES = [
${lines.join("")}];
`;
}
