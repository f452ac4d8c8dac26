import type { Diagnostic } from "../../model/diagnostic.ts";
import type { Host } from "../../model/host.ts";
import type { Env } from "../../store/paths.ts";
import { plain } from "../../text/plain.ts";
import type { Given } from "./program/arguments.ts";

/** What `-v`, `-vv` and `-vvv` add. */
type Detail = "info" | "debug" | "trace";

/** The process around one run. */
export interface Context {
  readonly cwd: string;
  readonly env: Env;
  /** A warning's kind is its `rule`. */
  warn(warning: Diagnostic): void;
  note(detail: Detail, text: string): void;
}

/** Warns of something at a place that the receiver knows. */
export type Warn = (fault: Pick<Diagnostic, "rule" | "message" | "remedy" | "line">) => void;

const LEVELS = ["off", "error", "warn", "info", "debug", "trace"];
const MOST_OF_A_KIND = 20;
/** A warning quotes a note, whose lines may be of any length. */
const LONGEST_MESSAGE = 400;

/** Warnings and remarks on stderr. */
export class Log {
  readonly #host: Host;
  readonly #level: number;
  readonly #color: boolean;
  readonly #kinds = new Map<string, number>();

  constructor(given: Given, host: Host) {
    const verbosity = given.has("quiet") ? -1 : given.get("verbose")?.length ?? 0;
    this.#host = host;
    this.#level = levelOf(host.env("RUST_LOG") ?? "") ?? LEVELS.indexOf("warn") + verbosity;
    this.#color = usesColor(given, host);
  }

  warn({ file, line, rule, message, remedy }: Diagnostic): void {
    const number = (this.#kinds.get(rule) ?? 0) + 1;
    this.#kinds.set(rule, number);
    if (number > MOST_OF_A_KIND) return;
    const place = file === undefined ? "" : `${file}${line ? `:${line}` : ""}: `;
    const cause = message.length > LONGEST_MESSAGE
      ? `${message.slice(0, LONGEST_MESSAGE)}…`
      : message;
    this.note("warn", `${place}${cause}. ${remedy}`);
  }

  /** Says how many warnings were held back. */
  finish(): void {
    for (const [rule, number] of this.#kinds) {
      const more = number - MOST_OF_A_KIND;
      if (more > 0) this.note("warn", `… and ${more} more of the kind ${rule}`);
    }
  }

  note(level: "warn" | Detail, text: string): void {
    if (LEVELS.indexOf(level) > this.#level) return;
    const [label, code] = level === "warn" ? ["warning:", 33] : [`${level}:`, 34];
    this.#host.stderr(`${this.#color ? `\x1b[1;${code}m${label}\x1b[0m` : label} ${plain(text)}\n`);
  }
}

/** The level that `RUST_LOG` sets, for every program or for the home tool by name. */
function levelOf(filter: string): number | undefined {
  const directives = filter.toLowerCase().split(",").map((text) => text.trim().split("="));
  const own = directives.findLast(([target]) => target.startsWith("markdown_org_extract"));
  const name = own
    ? own[1] ?? "trace"
    : directives.findLast(([word]) => LEVELS.includes(word))?.[0];
  return name !== undefined && LEVELS.includes(name) ? LEVELS.indexOf(name) : undefined;
}

function usesColor(given: Given, host: Host): boolean {
  const mode = given.has("no-color") ? "never" : given.get("color")?.[0] ?? "auto";
  if (mode !== "auto") return mode === "always";
  if (host.env("NO_COLOR") !== undefined) return false;
  if ((host.env("CLICOLOR_FORCE") || "0") !== "0") return true;
  return host.env("CLICOLOR") !== "0" && host.terminal.stderr;
}
