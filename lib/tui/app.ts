/** Joins the pure parts to the world: keys and disk in, effects and frames out. */
import type { EditResult } from "../edit/types.ts";
import { DaybookError } from "../errors/errors.ts";
import type { OpenOptions } from "../model/open.ts";
import type { Notebook } from "../notebook/types.ts";
import { dayName } from "../render/day_words.ts";
import type { Screen } from "../render/screen.ts";
import { plain } from "../text/plain.ts";
import { parseDay } from "../time/iso.ts";
import { loadContent } from "./content.ts";
import { draw } from "./draw.ts";
import { type Edit, type Effect, type Event, initialState, type State, type Tab } from "./state.ts";
import { Terminal } from "./terminal.ts";
import { update } from "./update.ts";
import { watchNotes } from "./watch.ts";

export interface UiHost {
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
      app?.complain(`${[file, line].filter(Boolean).join(":")}: ${message}`),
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
  #loading = false;
  #outdated = false;

  constructor(state: State, notebook: Notebook, terminal: Terminal, host: UiHost) {
    this.#state = state;
    this.#notebook = notebook;
    this.#terminal = terminal;
    this.#host = host;
  }

  handle(event: Event): Effect | undefined {
    const { view } = this.#state;
    const [state, effect] = update(this.#state, event);
    this.#state = state;
    this.#terminal.draw(draw(state, this.#host.screen));
    if (state.view !== view) this.reload();
    return effect;
  }

  complain(text: string): void {
    this.handle({ type: "message", message: { text: plain(text), role: "warning" } });
  }

  /** Reads the view in the background, one read at a time. An outdated read is never shown. */
  async reload(): Promise<void> {
    this.#outdated = true;
    if (this.#loading) return;
    this.#loading = true;
    while (this.#outdated) {
      this.#outdated = false;
      const { tabs, view } = this.#state;
      try {
        const content = await loadContent(this.#notebook, tabs[view.tab], view);
        if (!this.#outdated) this.handle({ type: "loaded", view, content });
      } catch (error) {
        if (!this.#outdated) this.#report(error);
      }
    }
    this.#loading = false;
  }

  async perform(effect: Effect): Promise<void> {
    const notebook = this.#notebook;
    try {
      if (effect.type === "read") {
        return void this.handle(await readPhrase(notebook, effect.phrase, effect.future));
      }
      if (effect.type === "edit") {
        for (const event of await perform(notebook, effect.edit)) this.handle(event);
      } else if (effect.type === "open") {
        const { path, line } = await notebook.open(effect.item);
        await this.#terminal.lend(() => this.#host.edit(path, line));
      } else if (effect.type === "suspend") await this.#terminal.suspend();
    } catch (error) {
      this.#report(error);
    }
    this.handle({ type: "resize", ...this.#terminal.size() });
    this.reload();
  }

  #report(error: unknown): void {
    const remedy = error instanceof DaybookError && error.remedy ? `. ${error.remedy}` : "";
    this.complain(`${error instanceof Error ? error.message : error}${remedy}`);
  }
}

const VERBS: Record<Edit["action"], string> = {
  done: "Done",
  cancel: "Cancelled",
  reopen: "Reopened",
  skip: "Skipped",
  clockIn: "Clocked in",
  clockOut: "Clocked out",
  schedule: "Scheduled",
  deadline: "Deadline set",
  priority: "Priority set",
  progress: "Progress set",
  tag: "Tagged",
  add: "Added",
  undo: "Undid",
};

/** Makes an edit through the API that the command line uses, and gives the events that follow. */
export async function perform(notebook: Notebook, edit: Edit): Promise<Event[]> {
  const say = (text: string): Event => ({
    type: "message",
    message: { text: plain(`${VERBS[edit.action]}: ${text}`), role: "done" },
  });
  if (edit.action === "undo") return [say((await notebook.undo()).undone.label)];
  const { edits } = await call(notebook, edit);
  const changed = edits.flatMap(({ before, after }): Event[] =>
    before && after ? [{ type: "edited", before, after }] : []
  );
  const last = edits.at(-1);
  if (!last) return changed;
  const { before, after, next, notices } = last;
  const facts = [(after ?? before)?.title, next && `Next on ${next.replace("T", " ")}`, ...notices];
  return [...changed, say(facts.filter(Boolean).join(". "))];
}

function call(notebook: Notebook, edit: Edit): Promise<EditResult> {
  if (edit.action === "add") return notebook.add(edit.title, { scheduled: edit.scheduled });
  if (!("item" in edit)) return notebook.clockOut();
  if (!("value" in edit)) return notebook[edit.action](edit.item);
  const { action, item, value } = edit;
  if (action === "tag") return notebook.tag(item, value.split(/[\s,]+/));
  if (action === "progress") return notebook.progress(item, value);
  return notebook[action](item, value.toLowerCase() === "none" ? null : value);
}

/** Finds out what a phrase in the calendar means. */
export async function readPhrase(
  notebook: Notebook,
  phrase: string,
  future: boolean,
): Promise<Event> {
  const unread = (meaning: string): Event => ({ type: "read", phrase, day: null, meaning });
  if (future && phrase.trim().toLowerCase() === "none") return unread("Removes the date");
  const date = await notebook.date(phrase, { future }).catch(() => null);
  if (!date) return unread("Not a date yet");
  const times = [date.time, date.endTime].filter(Boolean).join("–");
  const meaning = `${dayName(date.start, "%A %-d %B %Y", notebook.settings.locale)} ${times}`;
  return { type: "read", phrase, day: parseDay(date.start), meaning };
}
