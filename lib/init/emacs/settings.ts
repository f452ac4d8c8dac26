/** The settings that do for daybook what the variables of Emacs init files do for Org. */
import { isTree } from "../../config/source.ts";
import { asInteger } from "../../lisp/arguments.ts";
import { excerptOf } from "../../lisp/print.ts";
import { isNil, type Lisp, nameOf } from "../../lisp/values.ts";
import type { Config, OrgLogging, OrgPriorities } from "../../model/config/config.ts";
import type { JournalConfig } from "../../model/config/journal.ts";
import type { Session } from "../../session/session.ts";
import { statOf } from "../../store/disk.ts";
import { WEEKDAY_NAMES } from "../../time/civil.ts";
import { formatTime } from "../../time/iso.ts";
import type { SkippedSetting } from "../types.ts";
import { capturesOf } from "./captures.ts";
import { check, Converter, listOf, skip, textOf } from "./converter.ts";
import { dashboardsOf, daysOf } from "./dashboards.ts";
import { readVariables } from "./variables.ts";

export interface EmacsSettings {
  readonly settings: Config;
  readonly skipped: readonly SkippedSetting[];
  readonly notices: readonly string[];
}

export async function readEmacsSettings(
  session: Session,
  files: readonly string[],
): Promise<EmacsSettings> {
  const { cwd, root } = session.paths;
  const converter = new Converter(await readVariables(files, cwd, session.env, root), session);
  const settings = withoutGaps(settingsOf(converter)) as Config;
  return { settings, skipped: converter.skipped(), notices: converter.notices };
}

const isOn = (value: Lisp) => !isNil(value);
const numberOf = (value: Lisp) => Number(asInteger(value));

function settingsOf(converter: Converter): Config {
  /** A variable as the setting at `key`, unless daybook would refuse it there. */
  const take = <T>(key: string, names: string | string[], convert: (value: Lisp) => T) =>
    converter.take(names, (value) => {
      const result = convert(value);
      check(
        key.split(".").reduceRight<unknown>((inner, name) => ({ [name]: inner }), result) as object,
      );
      return result;
    });
  const words = (value: Lisp) => converter.each(listOf(value), textOf);
  const hidden = (["scheduled", "deadline"] as const).filter((kind) =>
    converter.take(`org-agenda-skip-${kind}-if-done`, isOn)
  );
  const startOn = converter.take(
    "org-agenda-start-on-weekday",
    (day) => isNil(day) ? null : WEEKDAY_NAMES[numberOf(day) % 7] ?? skip("It is no weekday"),
  );
  return {
    keywords: take("keywords", "org-todo-keywords", (value) => keywordsOf(value, converter)),
    inbox: take("inbox", "org-default-notes-file", (file) => converter.note(textOf(file))),
    dayStartsAt: take(
      "dayStartsAt",
      "org-extend-today-until",
      (hour) => formatTime(numberOf(hour) * 60),
    ),
    org: {
      logDone: converter.take("org-log-done", loggingOf) ?? false,
      logRepeat: converter.take("org-log-repeat", loggingOf),
      logReschedule: converter.take("org-log-reschedule", loggingOf),
      logRedeadline: converter.take("org-log-redeadline", loggingOf),
      logIntoDrawer: take(
        "org.logIntoDrawer",
        ["org-log-into-drawer", "org-log-state-notes-into-drawer"],
        (drawer) => typeof drawer === "string" ? drawer : isOn(drawer),
      ) ?? false,
      ...converter.take("org-archive-location", (place) => archiveOf(textOf(place), converter)),
      priorities: prioritiesOf(converter),
      tagsExcludeFromInheritance: converter.take("org-tags-exclude-from-inheritance", words),
      propertyInheritance: converter.take(
        "org-use-property-inheritance",
        (keys) => nameOf(keys) === "t" || words(keys),
      ),
      enforceDependencies: converter.take("org-enforce-todo-dependencies", isOn),
      adaptIndentation: converter.take("org-adapt-indentation", isOn),
    },
    agenda: {
      files: converter.take("org-agenda-files", (files) => agendaFilesOf(files, converter)),
      days: take("agenda.days", ["org-agenda-span", "org-agenda-ndays"], daysOf),
      startOn: startOn === null ? undefined : startOn ?? "monday",
      // A negative number says to Emacs that no stamp may have another period.
      deadlineWarningDays: take(
        "agenda.deadlineWarningDays",
        "org-deadline-warning-days",
        (days) => Math.abs(numberOf(days)),
      ),
      hideDone: hidden,
    },
    journal: journalOf(converter),
    captures: converter.take("org-capture-templates", (value) => capturesOf(value, converter)),
    dashboards: converter.take(
      "org-agenda-custom-commands",
      (value) => dashboardsOf(value, converter),
    ),
  };
}

/** Without the keys that have no value, or an empty one. */
function withoutGaps(tree: object): object {
  return Object.fromEntries(
    Object.entries(tree).map(([key, value]) => [key, isTree(value) ? withoutGaps(value) : value])
      .filter(([, value]) =>
        typeof value === "object" ? Object.keys(value).length > 0 : value !== undefined
      ),
  );
}

function loggingOf(value: Lisp): OrgLogging {
  if (isNil(value)) return false;
  if (nameOf(value) === "note") return "note";
  const isTime = nameOf(value) === "t" || nameOf(value) === "time";
  return isTime ? "time" : skip(`${excerptOf(value)} is not time, note, t or nil`);
}

function keywordsOf(value: Lisp, converter: Converter): string[][] | undefined {
  const parts = listOf(value);
  // The oldest form is one sequence, as a plain list of words.
  const sequences = converter.each(typeof parts[0] === "string" ? [parts] : parts, (sequence) => {
    const [kind, ...rest] = listOf(sequence);
    const words = (typeof kind === "string" ? [kind, ...rest] : rest).map((word) =>
      textOf(word).trim()
    );
    // To Emacs, a second bar means nothing.
    const kept = words.filter((word, at) => word !== "|" || at === words.indexOf("|"));
    check({ keywords: [kept] });
    return kept;
  });
  return sequences.length > 0 ? sequences : undefined;
}

/** A relative place is from the note that is archived, and so stays as it is. */
function archiveOf(place: string, converter: Converter): Config["org"] {
  const archiveLocation = place.replace(/^[~/].*?(?=::)/, (file) => converter.path(file));
  check({ org: { archiveLocation } });
  return { archiveLocation, archiveFromRoot: archiveLocation !== place || undefined };
}

function prioritiesOf(converter: Converter): OrgPriorities | undefined {
  const [highest, lowest, usual] = ["highest", "lowest", "default"].map((which) =>
    converter.take([`org-priority-${which}`, `org-${which}-priority`], (value) => {
      const code = numberOf(value);
      return code >= 0 && code <= 90
        ? code
        : skip("A priority must be a capital letter or a number");
    })
  );
  if ((highest ?? lowest ?? usual) === undefined) return undefined;
  // A number below that of ?A is a priority itself, unless the range is written as ?1 to ?9.
  const firstCharacter = (highest ?? 0) >= 48 && (lowest ?? 65) <= 57 ? 48 : 65;
  const text = (code: number | undefined, letter: string) => {
    if (code === undefined) return (highest ?? 65) >= 65 ? letter : undefined;
    return code >= firstCharacter ? String.fromCharCode(code) : `${code}`;
  };
  return { highest: text(highest, "A"), lowest: text(lowest, "C"), default: text(usual, "B") };
}

function agendaFilesOf(value: Lisp, converter: Converter): string[] {
  if (typeof value === "string") skip("It names a file that lists the agenda's files");
  const globs = converter.each(listOf(value), (entry) => {
    const written = textOf(entry);
    const path = converter.path(written);
    const isFolder = statOf(converter.session.paths.absolute(path))?.isDirectory ??
      !/\.[^/]+$/.test(written);
    const glob = (isFolder ? path : converter.note(written)).replace(/[[\]{}]/g, "\\$&");
    return isFolder ? pathIn(glob, "*.org") : glob;
  });
  return [...new Set(globs)];
}

const pathIn = (folder: string, name: string) => folder === "" ? name : `${folder}/${name}`;

/** The day's entry of org-journal, or else of org-roam. */
function journalOf(converter: Converter): JournalConfig | undefined {
  const valueOf = (name: string) => converter.variables.get(name);
  const entry = (folder: string, name: string): JournalConfig => {
    const path = pathIn(converter.path(folder).replaceAll("%", "%%"), name);
    return { extension: "org", entries: { day: { path } } };
  };
  const journal = converter.take("org-journal-dir", (folder) => {
    const type = nameOf(valueOf("org-journal-file-type")) ?? "daily";
    if (type !== "daily") skip(`Its files are ${type}, not daily`);
    const format = textOf(valueOf("org-journal-file-format") ?? "");
    if (!format.endsWith(".org")) skip("It needs an org-journal-file-format that ends in .org");
    return entry(textOf(folder), format.slice(0, -".org".length));
  });
  if (journal) {
    converter.take(["org-journal-file-format", "org-journal-file-type"], isOn);
    return journal;
  }
  const dailies = converter.take("org-roam-dailies-directory", (value) => {
    const folder = textOf(value);
    if (/^[~/]/.test(folder)) return entry(folder, "%Y-%m-%d");
    const above = valueOf("org-roam-directory") ?? skip("It needs org-roam-directory");
    return entry(`${textOf(above)}/${folder}`, "%Y-%m-%d");
  });
  if (dailies) converter.take("org-roam-directory", isOn);
  return dailies;
}
