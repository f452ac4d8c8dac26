import { loadSyntax, syntaxNameOf } from "../dialects/extensions.ts";
import { DIALECTS } from "../dialects/mod.ts";
import { DaybookError } from "../errors/errors.ts";
import type { Edit, EditContext, Editor, Outliner } from "../model/dialect.ts";
import type { DialectName } from "../model/item.ts";
import type { ParsedItem } from "../model/parsed.ts";
import { readSettingsOf } from "../model/settings.ts";
import { findAgain, type Target } from "../query/refs.ts";
import type { Session } from "../session/session.ts";
import type { Overlay } from "../store/overlay.ts";
import type { Now } from "../time/now.ts";
import type { WorkCalendar } from "../time/recurrence.ts";
import { EditedNote, type Mark } from "./edited_note.ts";

/** Stands in for the calendar, which is slow to load, beside items that count no working days. */
const NO_CALENDAR: WorkCalendar = {
  isWorkday() {
    throw new Error("The calendar is loaded only for an item that repeats by working days");
  },
};

/** One run of a plan: the notes that it works on, and the dialects' writers. */
export class EditRun {
  readonly session: Session;
  readonly overlay: Overlay;
  readonly now: Now;
  readonly #sheets = new Map<string, EditedNote>();
  readonly #editors = new Map<DialectName, Editor>();

  constructor(session: Session, overlay: Overlay, now: Now) {
    this.session = session;
    this.overlay = overlay;
    this.now = now;
  }

  async sheet(file: string, like = file): Promise<EditedNote> {
    const key = `${syntaxNameOf(file)} ${this.session.paths.guard(file, "write")}`;
    let sheet = this.#sheets.get(key);
    if (!sheet) {
      this.#sheets.set(key, sheet = new EditedNote(this.overlay, file, like));
      await sheet.read();
    }
    return sheet;
  }

  /** Finds a target in the overlay. Find them all before the first edit. */
  async find(target: Target): Promise<{ sheet: EditedNote; item: ParsedItem }> {
    const { file } = target.item;
    const sheet = await this.sheet(file);
    return { sheet, item: findAgain(this.session, sheet.note, target) };
  }

  async editor(dialect: DialectName): Promise<Editor> {
    if (!this.#editors.has(dialect)) this.#editors.set(dialect, await DIALECTS[dialect].editor());
    return this.#editors.get(dialect)!;
  }

  async outliner(sheet: EditedNote): Promise<Outliner> {
    return (await loadSyntax(sheet.file))!.outliner();
  }

  /** Asks a dialect something about an item, or about the whole note, and places its refusal. */
  async ask<T>(
    sheet: EditedNote,
    item: ParsedItem | null,
    question: (context: EditContext) => T,
  ): Promise<T> {
    const { session, now } = this;
    const countsWorkdays = item?.stamps.some((stamp) => stamp.rule?.unit === "wd");
    const calendar = countsWorkdays ? await session.calendar() : NO_CALENDAR;
    const settings = readSettingsOf(session.settings);
    try {
      return question({ note: sheet.note, settings, now, zone: session.zone, calendar });
    } catch (error) {
      if (error instanceof DaybookError && error.exitCode === 1 && !error.place.file) {
        Object.assign(error.place, { file: sheet.path, line: error.place.line ?? item?.line });
      }
      throw error;
    }
  }

  /** Brings the progress cookies of these items in line with their children. */
  async recount(sheet: EditedNote, marks: Iterable<Mark>): Promise<void> {
    const edits: { edit: Edit }[] = [];
    for (const [item, own] of Map.groupBy(marks, (mark) => sheet.itemAt(mark))) {
      if (!item) continue;
      const editor = await this.editor(item.dialect);
      const distant = own.every((mark) => mark.distant);
      edits.push({ edit: await this.ask(sheet, item, (at) => editor.recount(at, item, distant)) });
    }
    await sheet.apply(edits);
  }
}
