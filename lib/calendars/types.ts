/** A calendar of the `calendars` setting. */
export interface OutsideCalendar {
  /** Its name in the settings. */
  readonly name: string;
  /** Its file or folder, from the working directory; null for one with a `url`. */
  readonly path: string | null;
  /** The host of its `url`. The rest of that is a secret. */
  readonly host: string | null;
  /** How many events it has that can be shown. A series counts once. */
  readonly events: number;
  /** When it was last fetched or found unchanged, such as `2026-03-10T09:30`. */
  readonly syncedAt: string | null;
}

/** Why a sync or a reminder failed, while the others went on. */
export interface Failure {
  /** The cause. */
  readonly message: string;
  /** What to do about it. */
  readonly remedy: string;
}

/** What `calendarsSync` did for one calendar. */
export interface CalendarSync {
  /** Its name in the settings. */
  readonly name: string;
  /** The host of its `url`. */
  readonly host: string | null;
  /** After a failure, the old copy stays in use. */
  readonly status: "fetched" | "unchanged" | "failed";
  /** Why it failed. */
  readonly error: Failure | null;
}

/** The calendars whose events the agenda shows. */
export interface OutsideCalendars {
  /** The calendars of the settings. It fetches nothing. */
  calendars(): Promise<OutsideCalendar[]>;
  /** Fetches the calendars that have a `url`, or the named ones. One that fails stops no other. */
  calendarsSync(names?: readonly string[]): Promise<CalendarSync[]>;
}
