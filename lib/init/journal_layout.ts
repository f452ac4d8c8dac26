/** The journal's layout, as the names of a notebook's files show it. */
import { syntaxNameOf } from "../dialects/mod.ts";
import type { JournalConfig } from "../model/config/journal.ts";
import { validDay } from "../time/civil.ts";
import { strftime } from "../time/strftime.ts";

interface Layout {
  readonly description: string;
  readonly journal: JournalConfig;
}

/** A day's entry in each preset. The group is the journal's root. */
const PRESETS = [
  ["journal.nvim", /^(?:(.+)\/)?\d{4}\/\d\d-\p{L}+\/daily\/\d\d-\p{L}+\.\w+$/u],
  ["daily-notes.nvim", /^(?:(.+)\/)?daily\/\d{4}-\d\d-\d\d\.\w+$/],
  ["neorg", /^(?:(.+)\/)?\d{4}\/\d\d\/\d\d\.norg$/],
] as const;

const DATE = /(?<!\d)((?:19|20)\d\d)([-_./]?)(\d\d)([-_./]?)(\d\d)(?!\d)(?=[^/]*$)/;
const DEFAULT_PATH = "journal/%Y/%Y-%m-%d";

/** The layout that most of the dated files follow. One file alone settles nothing. */
export function findLayout(notes: readonly string[], norgFiles: readonly string[]): Layout | null {
  const layouts = [...notes, ...norgFiles].flatMap((file) => layoutOf(file) ?? []);
  if (layouts.length === 0) return newLayout(notes);
  const groups = [...Map.groupBy(layouts, (layout) => JSON.stringify(layout.journal)).values()];
  return groups.sort((a, b) => b.length - a.length)[0]?.[1] ?? null;
}

/** For notes with no journal yet: one in Org, if that is what most of them are in. */
function newLayout(files: readonly string[]): Layout | null {
  if (files.filter((file) => syntaxNameOf(file) === "org").length * 2 <= files.length) return null;
  return {
    description: "none found, so new entries go in journal/, in Org",
    journal: { extension: "org" },
  };
}

function layoutOf(file: string): Layout | null {
  const [, stem, extension] = /^(.*)\.(md|markdown|org|norg)$/i.exec(file) ?? [];
  if (stem === undefined) return null;
  const other = extension === "md" || extension === "norg" ? {} : { extension };
  for (const [preset, pattern] of PRESETS) {
    const match = pattern.exec(file);
    if (!match) continue;
    const root = match[1] === undefined ? {} : { root: match[1] };
    const description = `as ${preset} keeps it${match[1] ? `, in ${match[1]}/` : ""}`;
    return { description, journal: { preset, ...root, ...other } };
  }
  const path = patternOf(stem);
  if (path === null) return null;
  const entries = path === DEFAULT_PATH ? {} : { entries: { day: { path } } };
  return {
    description: `a file a day, at ${path}.${extension}`,
    journal: { ...other, ...entries },
  };
}

/** A path with every part of its date turned into strftime's. A name with a title in it is none. */
function patternOf(stem: string): string | null {
  const match = DATE.exec(stem);
  const day = match && validDay(Number(match[1]), Number(match[3]), Number(match[5]));
  if (!match || day === null || stem.includes("%")) return null;
  const generalise = (text: string, codes: readonly string[]): string =>
    text.replace(
      /\p{L}+|\d+/gu,
      (word) => codes.find((code) => strftime(code, { day, time: null }) === word) ?? word,
    );
  const after = generalise(stem.slice(match.index + match[0].length), ["%A", "%a"]);
  if (/[\p{L}\d]/u.test(after.replace(/%[Aa]/g, ""))) return null;
  const before = generalise(stem.slice(0, match.index), ["%Y", "%m", "%B", "%b"]);
  return `${before}%Y${match[2]}%m${match[4]}%d${after}`;
}
