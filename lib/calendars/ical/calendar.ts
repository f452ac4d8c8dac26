/** Reads and expands a calendar. This folder alone loads the three libraries. */
import { DaybookError } from "../../errors/errors.ts";
import { LIMITS } from "../../errors/limits.ts";
import type { Diagnostic } from "../../model/diagnostic.ts";
import { readBytes } from "../../store/disk.ts";
import type { Paths } from "../../store/paths.ts";
import type { DayRange } from "../../time/civil.ts";
import type { EventText, Expansion, Occurrence } from "../occurrence.ts";
import { calendarWarning } from "../sources.ts";
import { type Component, readComponents, Unreadable, valueOf } from "./components.ts";
import { type Event, readEvent } from "./event.ts";
import { TooMany } from "./rule.ts";
import { occurrencesOf, type Series, seriesOf } from "./series.ts";
import { DAY } from "./values.ts";
import { Zones } from "./zones.ts";

const REMEDY = "Correct it in the program that keeps the calendar.";

export class ParsedCalendar {
  readonly warnings: Diagnostic[] = [];
  readonly series: readonly Series[];
  readonly #name: string;
  readonly #zones = new Zones();

  constructor(name: string, files: readonly string[], paths: Paths) {
    this.#name = name;
    this.series = seriesOf(files.flatMap((file) => this.#eventsIn(file, paths)));
  }

  /** Null if those days have more than `most` occurrences. */
  expand(days: DayRange, most: number): Expansion | null {
    const events: EventText[] = [];
    const occurrences: Occurrence[] = [];
    const warnings = [...this.warnings];
    // No zone is more than 15 hours from UTC.
    const [from, to] = [(days.from - 0.625) * DAY, (days.to + 1.625) * DAY];
    for (const series of this.series) {
      try {
        const found = occurrencesOf(series, from, to);
        if (found.length === 0) continue;
        const event = events.push(series.event.text) - 1;
        for (const occurrence of found) occurrences.push({ event, ...occurrence });
        if (occurrences.length > most) return null;
      } catch (error) {
        if (error instanceof TooMany) return null;
        warnings.push(this.#leftOut(series.event.text, error));
      }
    }
    return { events, occurrences, warnings };
  }

  #eventsIn(file: string, paths: Paths): Event[] {
    const components = this.#componentsIn(file, paths);
    const definitions = new Map(
      components.filter(({ name }) => name === "VTIMEZONE").map((zone) => [idOf(zone), zone]),
    );
    const unknown = new Set<string>();
    const definedZones = () =>
      [...definitions.keys()].flatMap((name) => this.#zones.find(name, definitions) ?? []);
    return components.filter(({ name }) => name === "VEVENT").flatMap((component) => {
      const place = { file, line: component.line };
      const warn = (message: string) => this.warnings.push(this.#warning(place, message));
      const zoneNamed = (name: string) => {
        const zone = this.#zones.find(name, definitions);
        if (!zone && !unknown.has(name)) {
          unknown.add(name);
          warn(`The time zone "${name}" is unknown, so its times are shown as they are written`);
        }
        return zone;
      };
      try {
        return readEvent(component, { file, zoneNamed, definedZones, warn });
      } catch (error) {
        this.warnings.push(this.#leftOut(place, error));
        return [];
      }
    });
  }

  #componentsIn(file: string, paths: Paths): Component[] {
    const warn = (fault: string, remedy: string) =>
      this.warnings.push({ ...calendarWarning(this.#name, fault, remedy), file });
    try {
      const bytes = readBytes(paths.absolute(file), file, LIMITS.calendarBytes);
      const components = bytes && readComponents(bytes);
      if (components) return components;
      warn("has a file that is no iCalendar", "Export it again, as an .ics file.");
    } catch (error) {
      if (!(error instanceof DaybookError)) throw error;
      warn(`has a file that is left out. ${error.message}`, "Check the file.");
    }
    return [];
  }

  #leftOut(place: Pick<EventText, "file" | "line">, error: unknown): Diagnostic {
    if (error instanceof TooMany) error = new Unreadable("has a rule that repeats too often");
    if (!(error instanceof Unreadable)) throw error;
    return this.#warning(place, `The event ${error.message}, so it is left out`);
  }

  #warning({ file, line }: Pick<EventText, "file" | "line">, cause: string): Diagnostic {
    const message = `${cause} (calendar "${this.#name}")`;
    return { file, line, rule: "calendar-event", message, remedy: REMEDY };
  }
}

function idOf(zone: Component): string {
  try {
    return valueOf(zone, "TZID");
  } catch {
    return "";
  }
}
