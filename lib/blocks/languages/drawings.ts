/** How the programs that draw are called. Each leaves its picture in the block's `:file`. */
import { realPath } from "../../store/disk.ts";
import { momentOf, timestampAt } from "../../syntax/org/timestamp.ts";
import { strftime } from "../../time/strftime.ts";
import type { HeaderArgs } from "../header_args.ts";
import { cellText, textOf, type Value } from "../value.ts";
import { gnuplot, gnuplotText } from "./assignments.ts";
import { type Job, type Outcome, printed, type Variables } from "./runner.ts";

/** Replaces each `$name` with the bare value. */
function filled(code: string, variables: Variables): string {
  return code.replace(/\$([\p{L}\p{N}_]+)((?:-[\p{L}\p{N}_]+)*)/gu, (whole, first, rest) => {
    if (variables.has(first + rest)) return textOf(variables.get(first + rest)!);
    return variables.has(first) ? textOf(variables.get(first)!) + rest : whole;
  });
}

export async function drawDot(job: Job, program: readonly string[]): Promise<Outcome> {
  const { path, type } = job.file!;
  const script = job.blockRunner.write("dot", `${filled(job.code, job.variables)}\n`);
  const format = /(?:^|\s)-T/.test(job.args.get("cmdline") ?? "") ? [] : [`-T${type}`];
  return printed(await job.start([...program, script, ...format, "-o", path]));
}

export async function drawPlantuml(job: Job, program: readonly string[]): Promise<Outcome> {
  const { path, type } = job.file!;
  // Definitions count only after the opening line.
  const opening = /^[ \t]*@start.*\n/m.exec(job.code)?.[0];
  const stdin = opening
    ? `${opening}${job.code.replace(opening, "")}\n`
    : `@startuml\n${job.code}\n@enduml\n`;
  const format = `-t${type === "tex" ? "latex" : type}`;
  const exit = await job.start([...program, "-headless", "-charset", "UTF-8", format, "-p"], {
    stdin,
  });
  Deno.writeFileSync(path, exit.bytes);
  return printed({ ...exit, stdout: "" });
}

export async function drawDitaa(job: Job, program: readonly string[]): Promise<Outcome> {
  const { path, type } = job.file!;
  const script = job.blockRunner.write("txt", `${job.code}\n`);
  const format = type === "png" ? [] : [`--${type}`];
  // Debian's is a link to a jar, which the kernel of a container cannot start.
  const real = realPath(job.findProgram(program[0])!);
  const command = real.endsWith(".jar")
    ? ["java", ...job.args.split("java"), "-jar", real]
    : program;
  return printed(await job.start([...command, script, path, "-o", "-e", "UTF-8", ...format]));
}

const TERMINALS: Readonly<Record<string, string>> = {
  eps: "postscript eps",
  ps: "postscript",
  jpg: "jpeg",
  txt: "dumb",
};
const TIME_FORMAT = "%Y-%m-%d-%H:%M:%S";

/** A table as a data file for gnuplot, with Org's timestamps in the format of `:timefmt`. */
function plotData(rows: readonly Value[], args: HeaderArgs): string {
  function field(cell: Value): string {
    const text = cellText(cell);
    const stamp = timestampAt(text, 0);
    const moment = stamp && momentOf(stamp);
    if (moment) return strftime(args.get("timefmt") ?? TIME_FORMAT, moment);
    if (text === "") return args.get("missing") ?? "";
    return /[\s"]/.test(text) ? `"${text.replaceAll('"', '""').replaceAll("\n", " ")}"` : text;
  }
  return rows.filter((row) => row !== null)
    .map((row) => `${(Array.isArray(row) ? row : [row]).map(field).join("\t")}\n`).join("");
}

export async function drawGnuplot(job: Job, program: readonly string[]): Promise<Outcome> {
  const { args, blockRunner } = job;
  const { path, type } = job.file!;
  const variables = new Map([...job.variables].map(([name, value]) => [
    name,
    Array.isArray(value) ? blockRunner.write("dat", plotData(value, args)) : value,
  ]));
  const setting = (what: string, text?: string) => text ? `set ${what} ${gnuplotText(text)}` : [];
  const each = (name: string) => args.list(name)?.map(cellText) ?? [args.get(name) || []].flat();
  const tics = (axis: string) => {
    const labels = args.list(`${axis}labels`)?.filter(Array.isArray)
      .map(([at, label]) => `${gnuplotText(cellText(label))} ${cellText(at)}`);
    return labels ? `set ${axis}tics (${labels.join(", ")})` : [];
  };
  const timeFormat = args.get("timefmt") ?? (args.isOn("timeind") ? TIME_FORMAT : undefined);
  const lines = [
    [...variables].map(([name, value]) => gnuplot(name, value, args)),
    `set term ${args.get("term") ?? TERMINALS[type] ?? type}`,
    setting("output", path),
    setting("xdata time; set timefmt", timeFormat),
    tics("x"),
    tics("y"),
    each("set").map((option) => `set ${option}`),
    each("line"),
    setting("title", args.get("title")),
    setting("datafile missing", args.get("missing")),
    filled(job.code, variables),
    "set output\n",
  ];
  return printed(await job.start([...program, blockRunner.write("gp", lines.flat().join("\n"))]));
}
