import {
  cellsValue,
  cellText,
  csvRows,
  isNumeral,
  numberLiteral,
  type Numeral,
  printedTable,
  type Value,
} from "../value.ts";
import type { Job, LanguageRunner } from "./runner.ts";

const MODES = ["csv", "column", "html", "line", "list"];
/** Comments, dot commands, quoted text, and variables outside them. */
const TOKEN = /--.*|\/\*[^]*?(?:\*\/|(?![^]))|^\..*|'[^']*'?|"[^"]*"?|`[^`]*`?|\[[^\]]*\]?|\$\w+/gm;

function csv(table: readonly Value[]): string {
  const field = (cell: Value) => `"${cellText(cell).replaceAll('"', '""')}"`;
  return table.filter((row) => row !== null)
    .map((row) => `${(Array.isArray(row) ? row : [row]).map(field).join(",")}\n`).join("");
}

/** Replaces `$name`, quoted for the place where it stands. A table is the path of a CSV file. */
function substitute({ code, variables, blockRunner }: Job): string {
  const values = new Map<string, string | Numeral>(
    [...variables].map(([name, value]) =>
      [
        `$${name}`,
        Array.isArray(value) ? blockRunner.write("csv", csv(value)) : value ?? "",
      ] as const
    ),
  );
  const fill = (text: string, write: (text: string) => string) =>
    text.replace(/\$\w+/g, (name) => values.has(name) ? write(cellText(values.get(name)!)) : name);
  const doubling = (quote: string) => (text: string) => text.replaceAll(quote, quote + quote);

  return code.replace(TOKEN, (token) => {
    const value = values.get(token);
    if (value !== undefined) {
      // A space keeps a negative number from making a comment of the minus before it.
      return isNumeral(value)
        ? numberLiteral(value).replace(/^-/, " -")
        : `'${doubling("'")(value)}'`;
    }
    if (/^['"`]/.test(token)) return fill(token, doubling(token[0]));
    if (token[0] !== ".") return token;
    // In a dot command, only double quotes take escapes.
    const escape = (text: string) =>
      text.replace(/["\\\n\r]/g, (char) => JSON.stringify(char).slice(1, -1));
    return token.replace(/"(?:[^"\\]|\\.)*"?|'[^']*'?|\S+/g, (word) => {
      if (fill(word, escape) === word) return word;
      return word[0] === '"'
        ? fill(word, escape)
        : `"${fill(escape(word.replace(/^'|'$/g, "")), escape)}"`;
    });
  });
}

export const sqlite: LanguageRunner = {
  hasSessions: true,

  async run(job) {
    const { args, blockRunner, session } = job;
    const hasHeader = args.get("colnames") === "yes" || args.isOn("header");
    const mode = MODES.find((name) => args.isOn(name)) ?? (args.get("separator") ? "list" : "csv");
    const database = args.get("db") ||
      (session === null ? ":memory:" : blockRunner.sessionFile(session));
    const exit = await job.start([
      ...job.command ?? ["sqlite3"],
      ...[
        "-batch",
        "-bail",
        "-init",
        blockRunner.write("sql", ""),
        `-${mode}`,
        hasHeader ? "-header" : "-noheader",
      ],
      ...args.isOn("echo") ? ["-echo"] : [],
      ...["separator", "nullvalue"].flatMap((name) =>
        args.get(name) ? [`-${name}`, args.get(name)!] : []
      ),
      database.startsWith("-") ? `./${database}` : job.expandHome(database),
    ], { stdin: `${substitute(job)}\n` });
    const text = exit.stdout.replaceAll("\r\n", "\n");
    return {
      ...exit,
      text,
      read() {
        const table = mode === "csv" ? cellsValue(csvRows(text)) : printedTable(text);
        return hasHeader && Array.isArray(table) && table.length > 0
          ? table.toSpliced(1, 0, null)
          : table;
      },
    };
  },
};
