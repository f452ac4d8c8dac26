import { DaybookError, FileError, UsageError } from "../../../errors/errors.ts";
import type { Host } from "../../../model/host.ts";
import { VERSION } from "../../../model/version.ts";
import { plain } from "../../../text/plain.ts";
import { badValue } from "../bad_value.ts";
import { YEARS } from "../flags.ts";
import { holidaysOf } from "../holidays.ts";
import { renderJson } from "../output/json.ts";
import { buildReport, type Report } from "../report.ts";
import { type Given, optionsOf, parseArguments, wholeNumber } from "./arguments.ts";
import { destinationOf } from "./destination.ts";
import { Log } from "./log.ts";

class Interruption extends DaybookError {}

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
    else destinationOf(given.get("output")?.[0] ?? "-", host)(await resultOf(given, host));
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
  if (shell) return [(await import("./completions.ts")).completionScript(shell)];
  const year = wholeNumber(given, "holidays");
  if (year !== undefined) {
    if (year >= YEARS.first && year <= YEARS.last) return renderJson(holidaysOf(year));
    throw badValue("holidays", year, `a year from ${YEARS.first} to ${YEARS.last}`);
  }
  const report = await interruptibleReport(given, host);
  const format = given.get("format")?.[0] ?? "json";
  if (format === "json") return renderJson("tasks" in report ? report.tasks : report.days);
  const { renderDocument } = await import("../output/document.ts");
  const { HTML, MARKDOWN } = await import("../output/styles.ts");
  return renderDocument(report, format === "html" ? HTML : MARKDOWN);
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
