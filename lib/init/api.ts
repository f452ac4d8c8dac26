import schema from "../../daybook.schema.json" with { type: "text" };
import declarations from "../../templates/daybook.d.ts" with { type: "text" };
import { isKnownClosed, undeclaredKeywords } from "../dialects/keywords.ts";
import { syntaxNameOf } from "../dialects/mod.ts";
import type { Config, JournalConfig } from "../model/config/config.ts";
import type { ParsedItem } from "../model/parsed.ts";
import type { Session } from "../session/session.ts";
import { validDay } from "../time/civil.ts";
import { strftime } from "../time/strftime.ts";
import type { InitOptions, InitResult } from "./types.ts";

export async function init(session: Session, options: InitOptions = {}): Promise<InitResult> {
  const { notes, settings, paths } = session;
  const items = await notes.items();
  const files = await notes.files();
  const { open, closed } = findKeywords(items);
  const vaultDay = settings.vault?.periodicNotes.day;
  const norgFiles = (await notes.files({ all: true })).filter((file) => file.endsWith(".norg"));
  const layout = vaultDay ? null : findLayout([...files, ...norgFiles]) ?? newLayout(files);

  const config: Config = {
    ...open.length + closed.length > 0 && {
      keywords: [[...new Set(["TODO", ...open, "|", "DONE", "CANCELLED", "CANCELED", ...closed])]],
    },
    ...layout && Object.keys(layout.journal).length > 0 && { journal: layout.journal },
  };
  const { value: notices, changes, dryRun } = await session.transact("init", options, (overlay) => {
    const has = (file: string): boolean => overlay.text(file) !== null;
    const isSetUp = has("daybook.config.json") || has("daybook.config.ts");
    const notices: string[] = [];
    // Settings that are there already have the last word, so TypeScript beside them starts empty.
    for (const [file, text] of settingsFiles(isSetUp ? {} : config, options.typescript ?? false)) {
      const twins = file === "daybook.config.json" ? ["daybook.config.ts"] : [`${file}c`];
      const present = [file, ...twins].find(has);
      if (present === undefined) overlay.write(file, text);
      else notices.push(`${paths.shown(present)} is there already, and stays as it is.`);
      if (present?.startsWith("deno.") && !overlay.text(present)?.includes('"daybook"')) {
        notices.push('For editors, add "daybook": "./daybook.d.ts" to its "imports".');
      }
    }
    if (isSetUp && Object.keys(config).length > 0) {
      notices.push(`Settings that match the notes: ${JSON.stringify(config)}`);
    }
    return notices;
  });

  const marked = items.filter((item) => item.keyword !== null);
  const tasks = Map.groupBy(marked, (item) => item.dialect);
  return {
    notes: files.length,
    tasks: Object.fromEntries([...tasks].map(([dialect, group]) => [dialect, group.length])),
    keywords: [...new Set(marked.map((item) => item.keyword!)), ...open, ...closed],
    undeclared: [...open, ...closed],
    journal: vaultDay ? "as the Obsidian vault's settings say" : layout?.description ?? null,
    notices,
    changes,
    dryRun,
  };
}

/** The keywords that headings use without their being declared, by what they seem to mean. */
function findKeywords(items: readonly ParsedItem[]): Record<"open" | "closed", string[]> {
  const found = { open: [] as string[], closed: [] as string[] };
  for (const [word, group] of undeclaredKeywords(items)) {
    const mostlyClosed = group.filter((item) => item.closed).length * 2 > group.length;
    found[isKnownClosed(word) || mostlyClosed ? "closed" : "open"].push(word);
  }
  return found;
}

/** JSON with a short list on one line, as people write it. */
function written(config: Config): string {
  return JSON.stringify(config, null, 2)
    .replace(/\[\n\s+("[^[\]{}]*)\n\s+\]/g, (_, inside) => `[${inside.replace(/\n\s+/g, " ")}]`);
}

/** The files that `init` writes, the settings first. */
function settingsFiles(config: Config, typescript: boolean): Map<string, string> {
  if (!typescript) {
    return new Map([
      ["daybook.config.json", `${written({ $schema: "./daybook.schema.json", ...config })}\n`],
      ["daybook.schema.json", schema],
    ]);
  }
  const code = written({ ...config, recipes: [] }).replace(/^(\s+)"(\w+)":/gm, "$1$2:");
  return new Map([
    [
      "daybook.config.ts",
      `import type { Config } from "daybook";\n\nexport default ${code} satisfies Config;\n`,
    ],
    ["daybook.d.ts", declarations],
    ["deno.json", `${JSON.stringify({ imports: { daybook: "./daybook.d.ts" } }, null, 2)}\n`],
  ]);
}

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

/** The layout that most of the dated files follow. */
function findLayout(files: readonly string[]): Layout | null {
  const layouts = files.flatMap((file) => layoutOf(file) ?? []);
  const groups = [...Map.groupBy(layouts, (layout) => JSON.stringify(layout.journal)).values()];
  return groups.sort((a, b) => b.length - a.length)[0]?.[0] ?? null;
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
