import { dirname, resolve } from "../../../deps/path.ts";
import { DaybookError, FileError, UsageError } from "../../../errors/errors.ts";
import type { Host } from "../../../model/host.ts";
import { VERSION } from "../../../model/version.ts";
import { fileError, isLink, statOf, writeAll } from "../../../store/disk.ts";
import { plain, plainLines } from "../../../text/plain.ts";
import { badValue, YEARS } from "../flags.ts";
import { Log } from "../log.ts";
import { render, renderJson } from "../output.ts";
import { buildReport, type Report } from "../report.ts";
import { holidaysOf } from "../series.ts";
import { type Given, optionsOf, parseArguments, wholeNumber } from "./arguments.ts";
import { completionScript } from "./completions.ts";

class Interruption extends DaybookError {}

const CHUNK_LENGTH = 1 << 16;
const SIGNALS: Deno.Signal[] = ["SIGINT", Deno.build.os === "windows" ? "SIGBREAK" : "SIGTERM"];

/** Runs a command line of markdown-org-extract, and returns that tool's exit status. */
export async function runExtract(
  words: readonly string[],
  host: Host,
  printHelp: () => Promise<void>,
): Promise<number> {
  try {
    const given = parseArguments(words);
    if (given.has("help")) await printHelp();
    else {
      const output = given.get("output")?.[0] ?? "-";
      // It is checked at once, but not touched before there is a result.
      const path = output === "-" ? null : outputPath(output, host.cwd);
      const chunks = chunksOf(await resultOf(given, host));
      try {
        write(chunks, path, host);
      } catch (error) {
        const name = path ? `--output ${output}` : "stdout";
        throw fileError(`write to ${name}`, name, error);
      }
    }
    return 0;
  } catch (error) {
    const { message, remedy } = error instanceof DaybookError
      ? error
      : { message: String(error), remedy: "This is a fault in daybook. Please report it." };
    host.stderr(`error: ${plain(message)}\n${remedy ? `  ${plain(remedy)}\n` : ""}`);
    if (error instanceof UsageError) return 2;
    if (error instanceof Interruption) return 130;
    return error instanceof FileError ? 74 : 70;
  }
}

async function resultOf(given: Given, host: Host): Promise<Iterable<string>> {
  if (given.has("version")) return [`markdown-org-extract 0.19.0 (daybook ${VERSION})\n`];
  const shell = given.get("completions")?.[0];
  if (shell) return [completionScript(shell)];
  const year = wholeNumber(given, "holidays");
  if (year !== undefined) {
    if (year >= YEARS.first && year <= YEARS.last) return renderJson(holidaysOf(year));
    throw badValue("holidays", year, `a year from ${YEARS.first} to ${YEARS.last}`);
  }
  return render(await interruptibleReport(given, host), given.get("format")?.[0] ?? "json");
}

async function interruptibleReport(given: Given, host: Host): Promise<Report> {
  const log = new Log(given, host);
  const scan = new AbortController();
  const stop = () => scan.abort(new Interruption("Interrupted, so nothing was written"));
  for (const signal of SIGNALS) Deno.addSignalListener(signal, stop);
  try {
    return await buildReport({ ...optionsOf(given), signal: scan.signal }, {
      cwd: host.cwd,
      env: (name) => host.env(name),
      warn: (warning) => log.warn(warning),
      note: (detail, text) => log.note(detail, text),
    });
  } finally {
    for (const signal of SIGNALS) Deno.removeSignalListener(signal, stop);
    log.finish();
  }
}

function outputPath(output: string, cwd: string): string {
  const path = resolve(cwd, output);
  if (output === "" || !statOf(dirname(path))?.isDirectory) {
    throw badValue("output", output, "a file in a folder that exists");
  }
  if (isLink(path)) throw badValue("output", output, "a file that is no symlink");
  return path;
}

/** To stdout, without a path. */
function write(chunks: Iterable<string>, path: string | null, host: Host): void {
  using file = path ? Deno.openSync(path, { write: true, create: true, truncate: true }) : null;
  for (const chunk of chunks) {
    if (file) writeAll(file, new TextEncoder().encode(chunk));
    else host.stdout(host.terminal.stdout ? plainLines(chunk) : chunk);
  }
}

function* chunksOf(pieces: Iterable<string>): Generator<string> {
  let chunk = "";
  for (const piece of pieces) {
    chunk += piece;
    if (chunk.length < CHUNK_LENGTH) continue;
    yield chunk;
    chunk = "";
  }
  yield chunk;
}
