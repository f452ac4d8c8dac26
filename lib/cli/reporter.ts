import { RULES } from "../check/rules.ts";
import { DaybookError } from "../errors/errors.ts";
import type { Diagnostic } from "../model/diagnostic.ts";
import type { Host } from "../model/host.ts";
import { count, plainLines } from "../text/plain.ts";
import { renderProblem } from "../render/problem.ts";

/** On a terminal, more warnings about notes would bury the result. */
const MOST_WARNINGS = 3;
const PROGRESS_AFTER_MS = 1000;

/** Everything that goes to stderr. */
export class Reporter {
  quiet = false;
  debug = false;
  color = false;
  /** How many steps the command has added to the undo history. */
  writes = 0;
  readonly #host: Host;
  /** Warnings about notes wait for the end on a terminal, where a long listing cannot hide them. */
  #waiting: Diagnostic[] = [];
  #nextProgress = performance.now() + PROGRESS_AFTER_MS;
  #showsProgress = false;

  constructor(host: Host) {
    this.#host = host;
  }

  say(text: string): void {
    if (!this.quiet) this.#write(text);
  }

  warn(warning: Diagnostic): void {
    // What `check` would not list is never left out.
    if (!this.#host.terminal.stderr || !RULES.has(warning.rule)) this.#sayWarning(warning);
    // This one stands for many tasks.
    else if (warning.rule === "undeclared-keyword") this.#waiting.unshift(warning);
    else this.#waiting.push(warning);
  }

  progress(done: number, total: number): void {
    if (this.quiet || !this.#host.terminal.stderr) return;
    if (done >= total) return this.clearProgress();
    if (performance.now() < this.#nextProgress) return;
    this.#nextProgress = performance.now() + 100;
    this.#showsProgress = true;
    this.#host.stderr(`\rReading notes: ${done} of ${total}\x1b[K`);
  }

  clearProgress(): void {
    if (this.#showsProgress) this.#host.stderr("\r\x1b[K");
    this.#showsProgress = false;
  }

  finish(): void {
    this.clearProgress();
    const waiting = this.#waiting.splice(0);
    for (const warning of waiting.slice(0, MOST_WARNINGS)) this.#sayWarning(warning);
    if (waiting.length > MOST_WARNINGS) {
      const more = count(waiting.length - MOST_WARNINGS, "more warning");
      this.say(`… and ${more}. \`daybook check\` lists all ${waiting.length}.`);
    }
  }

  /** Reports an error, and returns the exit status that it stands for. */
  async fail(error: unknown): Promise<number> {
    this.finish();
    const known = knownError(error);
    const problem = { ...known.place, message: known.message, remedy: known.remedy };
    const marking = problem.excerpt ? await import("../render/excerpt.ts") : null;
    const width = marking && this.#host.terminal.stderr ? this.#host.columns() : null;
    this.#write(renderProblem("error", problem, this.color, marking?.excerptLines, width));
    if (this.writes > 0) {
      const each = this.writes > 1 ? `each of the ${this.writes} writes` : "that";
      this.#write(
        `  The notes were written before this error. \`daybook undo\` takes ${each} back.`,
      );
    }
    if (this.debug) this.#write(plainLines(Deno.inspect(error)));
    return known.exitCode;
  }

  #sayWarning(warning: Diagnostic): void {
    // An excerpt under every warning of every run would be noise; `check` shows them.
    this.say(renderProblem("warning", { ...warning, column: undefined }, this.color));
  }

  #write(text: string): void {
    this.clearProgress();
    this.#host.stderr(text.endsWith("\n") ? text : `${text}\n`);
  }
}

/** Any error, with a remedy. */
export function knownError(error: unknown): DaybookError {
  if (error instanceof DaybookError) return error;
  const message = error instanceof Error ? error.message : String(error);
  if (message.includes("--allow-")) {
    return new DaybookError(message, { remedy: "Run daybook with -A, or grant that permission." });
  }
  const fromSystem = message.includes("(os error");
  return new DaybookError(message.split("\n")[0], {
    remedy: fromSystem
      ? "Mend that, and try again."
      : "This is a fault in daybook. Please report it, with what --debug prints.",
  });
}
