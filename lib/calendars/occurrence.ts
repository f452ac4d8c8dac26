/** What a calendar expands to. It is plain data in no time zone, so that it can be cached. */
import type { Diagnostic } from "../model/diagnostic.ts";

export interface Alarm {
  /** What `seconds` count from. Negative ones are before it. */
  readonly from: "start" | "end" | "1970";
  readonly seconds: number;
}

/** What all occurrences of an event share. */
export interface EventText {
  readonly file: string;
  readonly line: number;
  readonly id: string | null;
  readonly title: string;
  readonly location: string | null;
  readonly repeat: string | null;
  readonly properties: Readonly<Record<string, string>>;
  readonly alarms: readonly Alarm[];
}

export interface Occurrence {
  /** Its index in `events`. */
  readonly event: number;
  /** `start` and `end` are seconds since 1970: in UTC for instants, and else on any wall clock. */
  readonly kind: "instants" | "floating" | "days";
  readonly start: number;
  /** It is no part of the occurrence. */
  readonly end: number | null;
  readonly isFirst: boolean;
}

export interface Expansion {
  readonly events: readonly EventText[];
  readonly occurrences: readonly Occurrence[];
  readonly warnings: readonly Diagnostic[];
}
