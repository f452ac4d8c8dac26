import type { Environment, Setup } from "../config/load.ts";
import { scopeOf, templatesOf } from "../config/scope.ts";
import { UsageError } from "../errors/errors.ts";
import type { Notebook } from "./types.ts";
import { computeDate } from "../model/computed_dates.ts";
import type { Session } from "../session/session.ts";
import { readSettingsOf } from "../model/settings.ts";
import { createNotes } from "../store/notes.ts";
import { createPaths } from "../store/paths.ts";
import type { Store } from "../store/store.ts";
import { userFolder } from "../store/user_folders.ts";
import { formatMoment, parseTime } from "../time/iso.ts";
import { isZone, type Now, readClock, type Zone } from "../time/now.ts";
import type { WorkCalendar } from "../time/recurrence.ts";
import { createFacade } from "./facade.ts";
import { processEnv } from "../config/environment.ts";

/** A session with what only `api/` itself needs. */
export interface OpenSession extends Session {
  readonly setup: Setup;
  readonly environment: Environment;
  readonly store: Store;
  /** The same notebook for an event handler, which remembers the events that led to it. */
  within(event: string): OpenSession;
  readonly causes: readonly string[];
}

export function createSession(setup: Setup, environment: Environment): OpenSession {
  const { settings } = setup;
  const { options, cwd, env } = environment;
  const zone = zoneOf(setup, environment);
  const fixed = options.now ?? (env("DAYBOOK_NOW") || null);
  const dayStartsAt = parseTime(settings.dayStartsAt ?? "00:00") ?? 0;
  const now = (): Now => readClock(fixed, zone, dayStartsAt);
  // An unreadable `now` fails here, not halfway through an edit.
  now();

  const paths = createPaths(setup.root, cwd, env, setup.reach);
  const store: Store = {
    paths,
    scope: () => scopeOf(settings, setup.dirs, paths),
    reading: {
      settings: readSettingsOf(settings),
      computedDate: (name) => computeDate(settings.computedDates, name, store.today),
      readBeside(path, beside) {
        const file = paths.resolve(path, beside);
        paths.guard(file, "read");
        const text = notes.readText(file);
        return text === null ? null : { file, text };
      },
    },
    cacheFolder: options.cache === false ? null : userFolder("cache", env),
    stateFolder: userFolder("state", env),
    today: () => now().today,
    warn: (warning) =>
      environment.warn({ ...warning, file: warning.file && paths.shown(warning.file) }),
    progress: options.onProgress ?? (() => {}),
  };
  const notes = createNotes(store, templatesOf(settings, paths));
  let calendar: Promise<WorkCalendar> | undefined;

  function sessionFor(causes: readonly string[]): OpenSession {
    let notebook: Notebook | undefined;
    const session: OpenSession = {
      setup,
      environment,
      store,
      causes,
      settings,
      zone,
      paths,
      notes,
      now,
      env,
      warn: store.warn,
      prompter: options.ask ?? null,
      get notebook() {
        return notebook ??= createFacade(session);
      },
      within: (event) => sessionFor([...causes, event]),
      calendar: () =>
        calendar ??= import("../time/work_calendar.ts")
          .then(({ loadWorkCalendar }) => loadWorkCalendar(settings.calendar)),
      async transact(label, { dryRun }, plan) {
        const { transact } = await import("../store/transaction.ts");
        const step = {
          label,
          time: formatMoment(now()),
          dryRun: Boolean(options.dryRun || dryRun),
        };
        const done = await transact(store, step, plan);
        options.onWrite?.({ changes: done.changes, dryRun: done.dryRun });
        return done;
      },
      async emit(name, event) {
        if (!setup.layers.some(({ config }) => config.on?.[name])) return;
        await (await import("./events.ts")).emit(session, name, event);
      },
    };
    return session;
  }
  return sessionFor([]);
}

function zoneOf({ settings }: Setup, { options, env }: Environment): Zone {
  if (options.timeZone !== undefined && !isZone(options.timeZone)) {
    throw new UsageError(`There is no time zone "${options.timeZone}"`, {
      remedy: "Name an IANA zone such as Europe/Berlin, or UTC.",
    });
  }
  // The process's own TZ is the system's zone already.
  const variable = env("TZ");
  const replaced = variable && variable !== processEnv("TZ") && isZone(variable);
  return options.timeZone ?? settings.timeZone ?? (replaced ? variable : null);
}
