import { type Environment, processEnv } from "../config/environment.ts";
import type { Setup } from "../config/load.ts";
import { locatePlainFolder } from "../config/locate.ts";
import { scopeOf, templatesOf } from "../config/scope.ts";
import { UsageError } from "../errors/errors.ts";
import type { Diagnostic } from "../model/diagnostic.ts";
import { computeDate } from "../model/date_context.ts";
import { readSettingsOf } from "../model/settings.ts";
import type { Session } from "../session/session.ts";
import { DiskStore } from "../store/disk_store.ts";
import { createPaths, userFolder } from "../store/paths.ts";
import type { NoteIndex, NoteStore, Scope, StoreContext, VaultRules } from "../store/types.ts";
import { formatMoment, parseTime } from "../time/iso.ts";
import { isZone, type Now, readClock, type Zone } from "../time/now.ts";
import type { WorkCalendar } from "../time/recurrence.ts";
import { createFacade } from "./facade.ts";
import type { Transactions } from "./transaction.ts";
import type { Notebook } from "./types.ts";

/** What belongs to one call. */
interface CallOptions {
  /** Stops a read of many notes, with the signal's reason. */
  readonly signal?: AbortSignal;
  /** Gets the call's warnings, with paths from the working directory, in place of `onWarning`. */
  readonly warn?: (diagnostic: Diagnostic) => void;
  /** The events whose handlers led to this call. */
  readonly causes?: readonly string[];
  /** Spares the call a walk of the notebook, and a read of every note for an ID or a clock. */
  readonly index?: NoteIndex;
}

/** What follows from the settings, and so lasts until they are loaded again. */
interface Loaded {
  readonly setup: Setup;
  readonly zone: Zone;
  readonly now: () => Now;
  calendar?: Promise<WorkCalendar>;
}

/** An open notebook, which starts a session for each call. */
export class Sessions {
  readonly #environment: Environment;
  #loaded: Loaded;
  /** Loaded by the first transaction. */
  #transactions: Transactions | undefined;

  static async open(environment: Environment): Promise<Sessions> {
    return new Sessions(environment, await load(environment));
  }

  private constructor(environment: Environment, loaded: Loaded) {
    this.#environment = environment;
    this.#loaded = loaded;
  }

  /** Loads the settings again. If that throws, those that were in force stay so. */
  async reload(): Promise<void> {
    this.#loaded = await load(this.#environment);
  }

  /** Each of its methods is a call of its own. */
  notebook(call: CallOptions = {}): Notebook {
    return createFacade(() => this.#transactions?.current() ?? this.start(call));
  }

  start(call: CallOptions = {}): Session {
    return this.#sessionOn(new DiskStore(this.#contextOf(call)), call);
  }

  #contextOf({ signal, index, warn = this.#environment.warn }: CallOptions): StoreContext {
    const { setup: { settings, root, outerRoot, reach, dirs }, now } = this.#loaded;
    const { options, cwd, env } = this.#environment;
    const paths = createPaths(root, outerRoot, cwd, env, reach);
    const today = () => now().today;
    let scope: Promise<Scope> | undefined;
    const { vault, journal } = settings;
    const hasRules = vault &&
      (vault.hasDayPlanner || vault.ignoreFilters.length + vault.templateNames.length > 0);
    // A function can date a planner's lines otherwise, with no change to their note.
    const isComputed = vault?.hasDayPlanner &&
      [journal?.root, journal?.entries?.day?.path].some((value) => typeof value === "function");
    let rules: Promise<VaultRules> | undefined;
    const vaultRules = () =>
      rules ??= import("./vault_rules.ts").then(({ vaultRules }) => vaultRules(this.start()));
    return {
      vaultRules: hasRules ? vaultRules : undefined,
      paths,
      index,
      today,
      scope: () => scope ??= scopeOf(settings, dirs, paths),
      templates: templatesOf(settings, paths),
      settings: readSettingsOf(settings),
      computedDate: (name) => computeDate(settings.computedDates, name, today),
      cacheFolder: options.cache === false || isComputed ? null : userFolder("cache", env),
      stateFolder: userFolder("state", env),
      warn: (warning) => warn({ ...warning, file: warning.file && paths.shown(warning.file) }),
      progress(done, total) {
        signal?.throwIfAborted();
        return options.onProgress?.(done, total);
      },
    };
  }

  #sessionOn(notes: NoteStore, call: CallOptions, isOverlaid = false): Session {
    const loaded = this.#loaded;
    const { setup, zone, now } = loaded;
    const environment = this.#environment;
    const { options, env } = environment;
    const notebookOf = () => isOverlaid ? createFacade(() => session) : this.notebook(call);
    let notebook: Notebook | undefined;
    const session: Session = {
      ...{ setup, environment, settings: setup.settings, zone, now, env, notes },
      paths: notes.context.paths,
      warn: notes.context.warn,
      prompter: options.ask ?? null,
      get notebook() {
        return notebook ??= notebookOf();
      },
      over: (overlay) => this.#sessionOn(overlay, call, true),
      calendar: () =>
        loaded.calendar ??= import("../time/work_calendar.ts")
          .then(({ loadWorkCalendar }) => loadWorkCalendar(setup.settings.calendar)),
      async transact(label, { dryRun }, plan) {
        const { transact } = await import("../store/transaction.ts");
        const time = formatMoment(now());
        const step = { label, time, dryRun: Boolean(options.dryRun || dryRun) };
        const done = await transact(notes, step, plan);
        const { value: _value, ...written } = done;
        if (!isOverlaid) options.onWrite?.(written);
        return done;
      },
      transaction: async (run, options) => {
        const { Transactions } = await import("./transaction.ts");
        return (this.#transactions ??= new Transactions()).run(session, run, options);
      },
      emit: async (name, event) => {
        if (isOverlaid || !setup.layers.some(({ config }) => config.on?.[name])) return;
        const causes = call.causes ?? [];
        const handling = this.start({ ...call, causes: [...causes, name] });
        await (await import("./events.ts")).emit(handling, causes, name, event);
      },
    };
    return session;
  }
}

async function load(environment: Environment): Promise<Loaded> {
  const setup = await setupOf(environment);
  const zone = zoneOf(setup, environment);
  const fixed = environment.options.now ?? (environment.env("DAYBOOK_NOW") || null);
  const dayStartsAt = parseTime(setup.settings.dayStartsAt ?? "00:00") ?? 0;
  const now = (): Now => readClock(fixed, zone, dayStartsAt);
  // An unreadable `now` fails here, not halfway through an edit.
  now();
  return { setup, zone, now };
}

async function setupOf(environment: Environment): Promise<Setup> {
  const plain = locatePlainFolder(environment);
  if (!plain) return (await import("../config/load.ts")).loadSetup(environment);
  const { folder: root, dirs } = plain;
  return {
    root,
    outerRoot: root,
    dirs,
    settings: { vault: null },
    layers: [],
    reach: { trusted: false, named: dirs },
  };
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
