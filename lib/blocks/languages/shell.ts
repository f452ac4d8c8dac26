import type { HeaderArgs } from "../header_args.ts";
import { cellText, isTable, printedTable, textOf, type Value } from "../value.ts";
import { checkName, type LanguageRunner, printed, withScript } from "./runner.ts";

export function quote(text: string): string {
  return `'${text.replaceAll("'", `'"'"'`)}'`;
}

/** A table as lines of cells, as shells get it in a variable and on their standard input. */
export function shellText(value: Value, args: HeaderArgs): string {
  const rule = args.get("hlines") === "yes" ? args.get("hline-string") ?? "hline" : undefined;
  return textOf(value, args.get("separator"), rule);
}

/** As in Org, a table is an array keyed by its first column, and a list a plain array. */
function bashArray(name: string, value: Value[], args: HeaderArgs): string {
  const rows = isTable(value) ? value.filter((row) => row !== null) : [];
  if (rows[0]?.length > 1) {
    const entries = rows.map(([key, ...rest]) =>
      `\n${name}[${quote(cellText(key))}]=${quote(textOf(rest))}`
    );
    return `unset ${name}\ndeclare -A ${name}${entries.join("")}`;
  }
  const words = value.map((element) => quote(shellText([element], args)));
  return `unset ${name}\ndeclare -a ${name}=( ${words.join(" ")} )`;
}

/** The marker's own commands are kept out of a trace by `set -x`. */
function request(script: string, marker: string): string {
  const ending = `echo ${marker} $?; echo ${marker} 0 >&9`;
  return `. ${quote(script)} </dev/null; { ${ending}; } 9>&2 2>/dev/null`;
}

export function shell(program: string): LanguageRunner {
  return {
    hasSessions: true,

    assign(name, value, args) {
      checkName(name, args, /^[A-Za-z_]\w*$/);
      if (program === "bash" && Array.isArray(value)) return bashArray(name, value, args);
      return `${name}=${quote(shellText(value, args))}`;
    },

    async run(job) {
      const { blockRunner, args } = job;
      const command = job.command ?? [program];
      // A shell's value is its exit status, but only for a block that asks for a value.
      const statusFile = job.results.collection === "value" ? blockRunner.path("status") : null;
      const ending = statusFile ? `\necho $? > ${quote(statusFile)}\n` : "\n";
      const shebang = args.get("shebang");
      const script = blockRunner.write(
        job.extension,
        `${shebang ? `${shebang}\n` : ""}${job.code}${ending}`,
      );
      const isAlone = job.session === null || shebang || args.raw("stdin") || args.raw("cmdline");
      const interpreter = shebang?.replace(/^#!\s*/, "").trim().split(/\s+/) ?? command;
      const exit = isAlone
        ? await job.start(withScript(interpreter, script))
        : await job.ask(command, (marker) => request(script, marker));
      if (statusFile === null) return printed(exit);
      const text = blockRunner.read(statusFile)?.trim() ?? "0";
      return { ...exit, text, read: () => printedTable(text) };
    },
  };
}
