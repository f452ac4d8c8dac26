import type { Diagnostic } from "../../model/diagnostic.ts";

export type Env = (name: string) => string | undefined;

/** What `-v`, `-vv` and `-vvv` add. */
export type Detail = "info" | "debug" | "trace";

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
