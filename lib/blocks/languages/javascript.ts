import { literalOf } from "../value.ts";
import { drive } from "./driven.ts";
import driver from "./javascript_driver.js" with { type: "text" };
import { checkName, type Runner, withScript } from "./runner.ts";
import { SCRIPT_ENTRY } from "./script_entry.ts";

/** A static import, which cannot stand inside the function that a block becomes. */
const IMPORT =
  /^import\s(?:[\w$*{},\s]{1,2000}?from\s?)?(["'])([^"'\n]+)\1(?: with \{[^}\n]*\})?;?/gm;

function ownRuntime(): string[] {
  const flags = ["run", "--allow-all", "--quiet", "--no-config", "--no-lock"];
  return [Deno.execPath(), ...Deno.build.standalone ? [SCRIPT_ENTRY] : flags];
}

/** A module that exports the block as a function. Every line keeps its number. */
async function moduleOf(code: string, folder: string): Promise<string> {
  const { pathToFileURL } = await import("node:url");
  let imports = "";
  const body = code.replace(IMPORT, (statement: string, quote: string, from: string) => {
    const target = /^\.\.?\//.test(from) ? new URL(from, pathToFileURL(`${folder}/`)).href : from;
    const resolved = statement.replace(quote + from + quote, () => JSON.stringify(target));
    imports += `${resolved.replaceAll("\n", " ")};`;
    return statement.replace(/.+/g, "");
  });
  return `${imports}export default async function () {${body}\n}\n`;
}

export const javascript: Runner = {
  hasSessions: true,
  assign: (name, value, args) =>
    `var ${checkName(name, args, /^[\p{L}_$][\p{L}\p{N}_$]*$/u)}=${literalOf(value, "null")};`,

  async run(job) {
    const { workshop, code, session } = job;
    const source = session === null ? await moduleOf(code, job.folder) : code;
    const command = withScript(job.command ?? ownRuntime(), workshop.write("mjs", driver));
    return drive(job, command, workshop.write(job.extension === "ts" ? "mts" : "mjs", source));
  },
};
