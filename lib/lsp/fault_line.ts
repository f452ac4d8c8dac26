import { DaybookError } from "../errors/errors.ts";
import type { Diagnostic } from "../model/diagnostic.ts";

/** A warning or an error as one line: its place, its cause and its remedy. */
export function faultLine(fault: unknown): string {
  const { file, line, message = String(fault), remedy } = (
    fault instanceof DaybookError
      ? { ...fault.place, message: fault.message, remedy: fault.remedy }
      : fault ?? {}
  ) as Partial<Diagnostic>;
  const place = [file, line].filter(Boolean).join(":");
  return `${place && `${place}: `}${message}${remedy ? `. ${remedy}` : ""}`;
}
