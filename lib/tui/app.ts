/** Joins the pure parts to the world: keys and disk in, effects and frames out. */
import { DaybookError } from "../errors/errors.ts";
import type { OpenOptions } from "../model/open.ts";
import type { Notebook } from "../notebook/types.ts";
import { watchNotes } from "../notebook/watch.ts";
import type { Screen } from "../render/screen.ts";
import { plain } from "../text/plain.ts";
import { formatDay, parseDay } from "../time/iso.ts";
import { loadContent, loadPane } from "./content.ts";
import { draw } from "./draw.ts";
import { entriesOn, isOfOneDay, isSameSubject, subjectOf } from "./pane.ts";
import { perform, readChoices, readPhrase } from "./perform.ts";
import {
  type Effect,
  type Event,
  initialState,
  type State,
  type Subject,
  type Tab,
} from "./state.ts";
import { Terminal } from "./terminal.ts";
import { update } from "./update.ts";

interface UiHost {
  readonly open: (options: OpenOptions) => Promise<Notebook>;
  /** Folders to watch besides the notebook's root. */
  readonly folders: readonly string[];
  readonly screen: Screen;
  readonly write: (text: string) => void;
  readonly edit: (path: string, line: number) => Promise<void>;
}

/** A read of the notebook lets keys through this often. */
const TURN_MS = 8;

export async function runUi(host: UiHost): Promise<void> {
  let app: App | undefined = undefined;
  let lastTurn = 0;
  const notebook = await host.open({
    ask: undefined,
    onWarning: ({ file, line, message }) =>
      app?.handle(complaint(`${[file, line].filter(Boolean).join(":")}: ${message}`)),
    onProgress: () =>
      performance.now() - lastTurn < TURN_MS
        ? undefined
        : new Promise((resume) =>
          setTimeout(() => {
            lastTurn = performance.now();
            resume();
          })
        ),
  });
  const { weekStart, locale, today } = await notebook.agendaWindow();
  const tabs: Tab[] = [
    { kind: "agenda" },
    { kind: "tasks" },
    { kind: "journal" },
    ...(await notebook.dashboardNames()).map((name): Tab => ({ kind: "dashboard", name })),
    { kind: "habits" },
  ];
  using terminal: Terminal = new Terminal(
    host.write,
    () => app?.handle({ type: "resize", ...terminal.size() }),
  );
  const state = initialState({ tabs, weekStart, locale, ...terminal.size() }, parseDay(today)!);
  app = new App(state, notebook, terminal, host);
  app.handle({ type: "resize", ...terminal.size() });
  app.reload();
  using _watcher = watchNotes([notebook.root, ...host.folders], () => app.reload());
  for await (const key of terminal.keys()) {
    const effect = app.handle({ type: "key", key });
    if (effect?.type === "quit") return;
    if (effect) await app.perform(effect);
  }
}

class App {
  #state: State;
  readonly #notebook: Notebook;
  readonly #terminal: Terminal;
  readonly #host: UiHost;
  readonly #list = new Reader(async () => {
    const { tabs, view } = this.#state;
    return {
      type: "loaded",
      view,
      content: await loadContent(this.#notebook, tabs[view.tab], view),
    };
  }, (event) => this.handle(event));
  readonly #pane = new Reader(async () => {
    const subject = subjectOf(this.#state);
    if (subject === null) return null;
    return {
      type: "pane",
      pane: await loadPane(this.#notebook, subject, this.#state.content.entries),
    };
  }, (event) => this.handle(event));

  constructor(state: State, notebook: Notebook, terminal: Terminal, host: UiHost) {
    this.#state = state;
    this.#notebook = notebook;
    this.#terminal = terminal;
    this.#host = host;
  }

  handle(event: Event): Effect | undefined {
    const old = this.#state;
    const [state, effect] = update(old, event);
    this.#state = state;
    this.#terminal.draw(draw(state, this.#host.screen));
    if (state.view !== old.view) this.reload();
    const isOutdated = state.content !== old.content ||
      !isSameSubject(subjectOf(state), subjectOf(old));
    if (isOutdated && state.shown?.tab === state.view.tab) this.#pane.read();
    return effect;
  }

  reload(): void {
    this.#list.read();
  }

  async perform(effect: Effect): Promise<void> {
    const notebook = this.#notebook;
    try {
      if (effect.type === "read") {
        return void this.handle(await readPhrase(notebook, effect.phrase, effect.future));
      }
      if (effect.type === "choices") {
        return void this.handle(await readChoices(notebook, effect.purpose, effect.item));
      }
      if (effect.type === "edit") {
        // A list from the middle of an edit would come before the news of where its item went.
        this.#list.pause();
        for (const event of await perform(notebook, effect.edit)) this.handle(event);
      } else if (effect.type === "open") {
        const { path, line } = await this.#placeOf(effect.subject);
        await this.#terminal.lend(() => this.#host.edit(path, line));
      } else if (effect.type === "suspend") await this.#terminal.suspend();
    } catch (error) {
      this.handle(failure(error));
    }
    this.handle({ type: "resize", ...this.#terminal.size() });
    this.#list.resume();
  }

  /** An item's line, or a day's entry, which is made if it is missing. */
  async #placeOf(subject: Subject): Promise<{ path: string; line: number }> {
    if (typeof subject !== "number") return await this.#notebook.open(subject);
    const entry = entriesOn(this.#state.content.entries, subject).find(isOfOneDay) ??
      await this.#notebook.journal(formatDay(subject));
    return { path: entry.path, line: 1 };
  }
}

function complaint(text: string): Event {
  return { type: "message", message: { text: plain(text), role: "warning" } };
}

function failure(error: unknown): Event {
  const remedy = error instanceof DaybookError && error.remedy ? `. ${error.remedy}` : "";
  return complaint(
    `${error instanceof Error ? error.message : error}${remedy}`.replace(/\s+/g, " "),
  );
}

/** Reads in the background, one read at a time. An outdated read is never handed on. */
class Reader {
  #reading = false;
  #outdated = false;
  #paused = false;

  constructor(
    readonly load: () => Promise<Event | null>,
    readonly handle: (event: Event) => void,
  ) {}

  async read(): Promise<void> {
    this.#outdated = true;
    if (this.#reading) return;
    this.#reading = true;
    while (this.#outdated && !this.#paused) {
      this.#outdated = false;
      const event = await this.load().catch(failure);
      if (event && !this.#outdated) this.handle(event);
    }
    this.#reading = false;
  }

  pause(): void {
    this.#paused = this.#outdated = true;
  }

  resume(): void {
    this.#paused = false;
    this.read();
  }
}
