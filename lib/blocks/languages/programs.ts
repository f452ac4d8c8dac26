/** The languages that one call of a program runs. Each is a row of `PROGRAMS`. */
import { splitLines } from "../code_text.ts";
import { cellsValue, literalOf, printedTable, readScalar, textOf, type Value } from "../value.ts";
import * as assignments from "./assignments.ts";
import { drawDitaa, drawDot, drawGnuplot, drawPlantuml } from "./drawings.ts";
import luaDriver from "./lua_driver.lua" with { type: "text" };
import perlDriver from "./perl_driver.pl" with { type: "text" };
import rDriver from "./r_driver.R" with { type: "text" };
import rubyDriver from "./ruby_driver.rb" with { type: "text" };
import {
  assigning,
  checkName,
  type Declare,
  type Job,
  type LanguageRunner,
  type Outcome,
  printed,
  surrounded,
} from "./runner.ts";
import { quote, shellText } from "./shell.ts";

type Run = (job: Job, program: readonly string[]) => Promise<Outcome>;

interface Row extends Pick<LanguageRunner, "assign" | "declare" | "draws"> {
  readonly program: string;
  /** The header argument that names another program. */
  readonly programArgument?: string;
  readonly run: Run;
}

/** What a code needs to be a whole program. */
interface Frame {
  readonly declare: Declare;
  readonly main: readonly [open: string, close: string];
  /** Lines that cannot stand inside `main`. */
  readonly outside: RegExp;
}

const C: Frame = {
  declare: assignments.c,
  main: ["int main() {", "return 0;\n}"],
  outside: /^#[ \t]*include\b.*/gm,
};
const GO: Frame = {
  declare: assignments.go,
  main: ["func main() {", "}"],
  outside: /^import\s*(?:\([^()]*\)|.*)/gm,
};
const RUST: Frame = { declare: assignments.rust, main: ["fn main() {", "}"], outside: /^#!\[.*/gm };

const PROGRAMS: Readonly<Record<string, Row>> = {
  perl: {
    program: "perl",
    assign: assignments.perl,
    run: driven(perlDriver, { readText: tabSeparated }),
  },
  ruby: { program: "ruby", assign: assignments.ruby, run: driven(rubyDriver) },
  lua: { program: "lua", assign: assignments.lua, run: driven(luaDriver) },
  r: { program: "Rscript", assign: assignments.r, run: runR },
  awk: { program: "awk", run: runAwk },
  jq: { program: "jq", run: runJq },
  c: { program: "gcc", declare: C.declare, run: compiled(C, ["-I."]) },
  "c++": { program: "g++", declare: C.declare, run: compiled(C, ["-I."]) },
  cpp: { program: "g++", declare: C.declare, run: compiled(C, ["-I."]) },
  go: { program: "go", declare: GO.declare, run: runGo },
  rust: { program: "rustc", declare: RUST.declare, run: compiled(RUST, []) },
  dot: { program: "dot", programArgument: "cmd", draws: true, run: drawDot },
  plantuml: { program: "plantuml", assign: assignments.plantuml, draws: true, run: drawPlantuml },
  gnuplot: {
    program: "gnuplot",
    declare: assigning(assignments.gnuplot),
    draws: true,
    run: drawGnuplot,
  },
  ditaa: { program: "ditaa", draws: true, run: drawDitaa },
};

export function programRunner(language: string): LanguageRunner | undefined {
  if (!Object.hasOwn(PROGRAMS, language)) return undefined;
  const { program, programArgument, run, ...rest } = PROGRAMS[language];
  const command: LanguageRunner["program"] = (args) => {
    const words = programArgument ? args.split(programArgument) : [];
    return words.length > 0 ? words : [program];
  };
  return {
    ...rest,
    hasSessions: false,
    program: command,
    run: (job) => run(job, command(job.args)),
  };
}

/**
 * A driver runs the file that DAYBOOK_SCRIPT names, and writes JSON to the file DAYBOOK_REPLY:
 * `data` is the value, as text in arrays with null for a rule, and `text` may be its printed form.
 */
function driven(
  driver: string,
  { env, readText }: { env?: Record<string, string>; readText?: (text: string) => Value } = {},
): Run {
  const scalars = (data: Value): Value =>
    Array.isArray(data) ? data.map(scalars) : typeof data === "string" ? readScalar(data) : data;
  return async (job, program) => {
    const { blockRunner, extension } = job;
    const script = blockRunner.write(extension, `${job.code}\n`);
    if (job.results.collection === "output") {
      const exit = await job.start([...program, script]);
      return { ...exit, read: () => (readText ?? printedTable)(exit.stdout) };
    }
    const reply = blockRunner.path("json");
    const exit = await job.start([...program, blockRunner.write(extension, driver)], {
      env: { ...env, DAYBOOK_SCRIPT: script, DAYBOOK_REPLY: reply },
    });
    const { data, text = textOf(data) }: { data: Value; text?: string } = JSON.parse(
      blockRunner.read(reply) ?? '{"data":""}',
    );
    return {
      ...exit,
      text,
      read: () => readText && typeof data === "string" ? readText(data) : scalars(data),
    };
  };
}

/** As in Org, Perl's text is a table if it has tabs or several lines. */
function tabSeparated(text: string): Value {
  return cellsValue(splitLines(text).map((line) => line.split("\t")));
}

const R_DEVICES: Readonly<Record<string, string>> = {
  ...{ jpg: "jpeg", tif: "tiff", ps: "postscript", eps: "postscript" },
  ...Object.fromEntries(["svg", "pdf", "jpeg", "tiff", "bmp"].map((type) => [type, type])),
};

/** Under `:results graphics file`, what the code plots goes to the file. */
function runR(job: Job, program: readonly string[]): Promise<Outcome> {
  const { args, file, results } = job;
  const run = driven(rDriver, { env: { DAYBOOK_COLNAMES: args.choice("colnames") } });
  if (file === null || results.format !== "graphics") return run(job, program);
  const sizes = ["width", "height", "res", "pointsize"].filter((name) => Number(args.get(name)))
    .map((name) => `, ${name} = ${Number(args.get(name))}`);
  const device = R_DEVICES[file.type] ?? "png";
  const code = `${device}(${assignments.quoted(file.path)}${sizes.join("")}); ${job.code}`;
  return run({ ...job, code, results: { collection: "output" } }, program);
}

/** The end of the command of a program that reads `:in-file`, or else its standard input. */
function inputWords({ args, expandHome }: Job): string {
  const file = args.get("in-file");
  // Alone, awk would take `a=b.txt` for an assignment.
  const path = file && expandHome(file).replace(/^(?=-|\w+=)/, "./");
  return `${args.get("cmd-line") ?? args.get("cmdline") ?? ""} ${path ? quote(path) : ""}`.trim();
}

async function runAwk(job: Job, program: readonly string[]): Promise<Outcome> {
  const variables = [...job.variables].flatMap(([name, value]) => {
    const text = assignments.quoted(shellText(value, job.args)).slice(1, -1);
    return ["-v", `${checkName(name, job.args)}=${text}`];
  });
  const script = job.blockRunner.write("awk", `${job.code}\n`);
  return printed(
    await job.start([...program, ...variables, "-f", script], { cmdline: inputWords(job) }),
  );
}

async function runJq(job: Job, program: readonly string[]): Promise<Outcome> {
  const variables = [...job.variables].flatMap((
    [name, value],
  ) => ["--argjson", checkName(name, job.args), literalOf(value, "null")]);
  const script = job.blockRunner.write("jq", `${job.code}\n`);
  const exit = await job.start([...program, ...variables, "-f", script], {
    cmdline: inputWords(job),
    // Without any input, jq would not run the filter at all.
    stdin: job.args.raw("stdin") ? undefined : "null",
  });
  const isTable = job.results.type === "table" || job.results.type === "vector";
  return { ...exit, read: () => isTable ? printedTable(exit.stdout) : exit.stdout.trimEnd() };
}

const COMMENT_OR_TEXT = /\/\/.*|\/\*[^]*?(?:\*\/|$)|'\\?"'|"(?:[^"\\\n]|\\.)*"?/g;

function wholeProgram({ code, args, variables }: Job, { declare, main, outside }: Frame): string {
  const hasMain = /\bmain\s*\(/.test(code.replace(COMMENT_OR_TEXT, ""));
  const whole = hasMain || args.choice("main") === "no"
    ? code
    : [...code.match(outside) ?? [], main[0], code.replace(outside, ""), main[1]].join("\n");
  return `${surrounded(whole, declare(variables, args))}\n`;
}

function compiled(frame: Frame, options: readonly string[]): Run {
  return async (job, program) => {
    const { args, blockRunner } = job;
    const source = blockRunner.write(job.extension, wholeProgram(job, frame));
    const binary = blockRunner.path("exe");
    const [flags, libs] = ["flags", "libs"].map((name) => args.get(name) ?? "");
    // rustc would assume the oldest edition, and refuses to be given two.
    const edition = frame === RUST && !flags.includes("--edition") ? ["--edition=2021"] : [];
    const built = await job.start([...program, ...options, ...edition, "-o", binary], {
      cmdline: `${flags} ${quote(source)} ${libs}`,
      stdin: "",
    });
    const exit = await job.start([binary]);
    return printed({ ...exit, stderr: built.stderr + exit.stderr });
  };
}

async function runGo(job: Job, program: readonly string[]): Promise<Outcome> {
  const { args, blockRunner } = job;
  const imports = args.split("imports").map((name) => `import "${name.replaceAll('"', "")}"; `);
  const code = wholeProgram({ ...job, code: job.code.replace(/^package \w+/m, "") }, GO);
  const source = blockRunner.write("go", `package main; ${imports.join("")}${code}`);
  return printed(await job.start([...program, "run", ...args.split("flags"), source]));
}
