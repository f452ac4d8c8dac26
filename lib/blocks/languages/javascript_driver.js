// Runs JavaScript and TypeScript source blocks. The protocol is described in driven.ts.
import { readFileSync, writeFileSync } from "node:fs";
import * as modules from "node:module";
import process from "node:process";
import { createInterface } from "node:readline";
import { pathToFileURL } from "node:url";
import { inspect } from "node:util";
import { Script } from "node:vm";

/** How daybook's binary says that a module was not compiled into it. */
const FAILED_PACKAGE = /not found:? (jsr|https?):|could not find (constraint|package)/i;

function textOf(value, pretty) {
  if (typeof value === "string" || value === undefined) return value ?? "";
  const layout = pretty ? {} : { breakLength: Infinity, compact: true };
  return inspect(value, { depth: null, maxArrayLength: null, maxStringLength: null, ...layout });
}

function dataOf(value, table, depth = 0) {
  if (table && value?.constructor === Object) value = Object.entries(value);
  if (Array.isArray(value) && depth < 50) {
    const rows = depth === 0 && value.some(Array.isArray);
    return Array.from(
      value,
      (part) => rows && part === null ? null : dataOf(part, false, depth + 1),
    );
  }
  const isNumber = Number.isFinite(value) || typeof value === "bigint";
  return isNumber ? { number: String(value) } : textOf(value);
}

/** As in a REPL, declarations last, and the value is that of the last expression. */
function evaluateInSession(filename) {
  let code = readFileSync(filename, "utf8");
  if (filename.endsWith("ts")) code = modules.stripTypeScriptTypes(code, { mode: "transform" });
  let script;
  try {
    script = new Script(code, { filename });
  } catch {
    // It may hold `return` or `await`, which need a function.
    script = new Script(`(async () => {${code}\n})()`, { filename });
  }
  return script.runInThisContext();
}

async function serve({ script, reply, pretty, table, marker }) {
  try {
    const value = marker
      ? await evaluateInSession(script)
      : await (await import(pathToFileURL(script).href)).default?.();
    if (reply) {
      writeFileSync(
        reply,
        JSON.stringify({ text: textOf(value, pretty), data: dataOf(value, table) }),
      );
    }
    return 0;
  } catch (error) {
    const isOurs = (line) =>
      /^\s+at /.test(line) && (line.includes(import.meta.url) || /\b(node|ext):/.test(line));
    console.error(
      String(error?.stack ?? error).split("\n").filter((line) => !isOurs(line)).join("\n"),
    );
    if (globalThis.Deno?.build.standalone && FAILED_PACKAGE.test(error?.message)) {
      console.error(
        "The daybook binary cannot load packages or URLs. Install daybook with npm or Deno.",
      );
    }
    return 1;
  }
}

globalThis.require = modules.createRequire(`${process.cwd()}/`);
const request = process.env.DAYBOOK_REQUEST;
delete process.env.DAYBOOK_REQUEST;
if (request === undefined) {
  for await (const line of createInterface({ input: process.stdin })) {
    const request = JSON.parse(line);
    const ending = `${request.marker} ${await serve(request)}`;
    console.log(ending);
    console.error(ending);
  }
} else if (await serve(JSON.parse(request)) !== 0) process.exit(1);
