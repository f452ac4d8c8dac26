/**
 * Languages whose blocks are run by a driver of ours. A driver takes a request as JSON: from the
 * variable DAYBOOK_REQUEST, or in a session as lines on its standard input. It writes the
 * block's value to the file `reply`, as `{text, data}` with `data` in the form of a `Value`.
 */
import { literalOf, type Value } from "../value.ts";
import {
  checkName,
  type Job,
  type LanguageRunner,
  type Outcome,
  printed,
  withScript,
} from "./runner.ts";
import { SCRIPT_ENTRY } from "./script_entry.ts";
import javascriptDriver from "./javascript_driver.js" with { type: "text" };
import pythonDriver from "./python_driver.py" with { type: "text" };

async function drive(
  job: Job,
  command: readonly string[],
  script: string,
): Promise<Outcome> {
  const { blockRunner, results } = job;
  const reply = results.collection === "output" ? null : blockRunner.path("json");
  const request = {
    script,
    reply,
    pretty: results.format === "pp",
    table: results.type === "table" || results.type === "vector" || results.type === "list",
  };
  const exit = job.session === null
    ? await job.start(command, { env: { DAYBOOK_REQUEST: JSON.stringify(request) } })
    : await job.ask(command, (marker) => JSON.stringify({ ...request, marker }));
  if (reply === null) return printed(exit);
  const { text, data }: { text: string; data: Value } = JSON.parse(
    blockRunner.read(reply) ?? '{"text":"","data":""}',
  );
  return { ...exit, text, read: () => data };
}

export const python: LanguageRunner = {
  hasSessions: true,
  assign: (name, value, args) => `${checkName(name, args)}=${literalOf(value, "None")}`,

  run(job) {
    const { args, blockRunner, results } = job;
    const program = args.get("python")?.split(/\s+/) ?? job.command ??
      [Deno.build.os === "windows" ? "python" : "python3"];
    const value = results.collection === "output" ? undefined : args.get("return");
    const code = [args.get("preamble"), job.code, value && `return ${value}`].filter(Boolean).join(
      "\n",
    );
    return drive(
      job,
      withScript(program, blockRunner.write("py", pythonDriver)),
      blockRunner.write("py", `${code}\n`),
    );
  },
};

/** A static import, which cannot stand inside the function that a block becomes. */
const IMPORT =
  /^import\s(?:[\w$*{},\s]{1,2000}?from\s?)?(["'])([^"'\n]+)\1(?: with \{[^}\n]*\})?;?/gm;

function ownRuntime(): string[] {
  const flags = ["run", "--allow-all", "--quiet", "--no-config", "--no-lock"];
  return [Deno.execPath(), ...Deno.build.standalone ? [SCRIPT_ENTRY] : flags];
}

/** A module that exports the block as a function. Every line keeps its number. */
async function moduleOf(code: string, folder: string): Promise<string> {
  // A `node:` module is slow to load.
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

export const javascript: LanguageRunner = {
  hasSessions: true,
  assign: (name, value, args) =>
    `var ${checkName(name, args, /^[\p{L}_$][\p{L}\p{N}_$]*$/u)}=${literalOf(value, "null")};`,

  async run(job) {
    const { blockRunner, code, session } = job;
    const source = session === null ? await moduleOf(code, job.folder) : code;
    const command = withScript(
      job.command ?? ownRuntime(),
      blockRunner.write("mjs", javascriptDriver),
    );
    return drive(job, command, blockRunner.write(job.extension === "ts" ? "mts" : "mjs", source));
  },
};
