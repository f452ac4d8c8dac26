import schema from "../../daybook.schema.json" with { type: "text" };
import declarations from "../../templates/daybook.d.ts" with { type: "text" };
import { workflowOf } from "../dialects/keywords.ts";
import type { Config } from "../model/config/config.ts";
import type { Session } from "../session/session.ts";
import { readEmacsSettings } from "./emacs/settings.ts";
import { findLayout } from "./journal_layout.ts";
import { findKeywords } from "./keywords.ts";
import type { InitOptions, InitResult } from "./types.ts";

export async function init(session: Session, options: InitOptions = {}): Promise<InitResult> {
  const { notes, settings, paths } = session;
  const emacs = options.emacs?.length ? await readEmacsSettings(session, options.emacs) : null;
  const items = await notes.items();
  const files = await notes.files();
  const { open, closed } = await findKeywords(notes, items);
  const vaultDay = settings.vault?.periodicNotes.day ?? settings.graph?.day;
  const norgFiles = (await notes.files({ all: true })).filter((file) => file.endsWith(".norg"));
  const layout = vaultDay ? null : findLayout(files, norgFiles);

  const config: Config = {
    ...open.length + closed.length > 0 && {
      keywords: [[...new Set(["TODO", ...open, "|", "DONE", "CANCELLED", "CANCELED", ...closed])]],
    },
    ...layout && Object.keys(layout.journal).length > 0 && { journal: layout.journal },
    ...emacs?.settings,
  };
  const { value: notices, changes, dryRun } = await session.transact("init", options, (overlay) => {
    const has = (file: string): boolean => overlay.text(file) !== null;
    const isSetUp = has("daybook.config.json") || has("daybook.config.ts");
    const notices = [...emacs?.notices ?? []];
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
      notices.push(
        `Settings that match ${emacs ? "Emacs" : "the notes"}: ${JSON.stringify(config)}`,
      );
    }
    return notices;
  });

  const declared = workflowOf({ keywords: config.keywords }).keywords;
  const missing = [...open, ...closed].filter((word) => !declared.has(word));
  if (missing.length > 0) {
    const words = missing.join(", ");
    notices.push(`Emacs does not declare ${words}. If they are states, add them to "keywords".`);
  }
  const day = emacs?.settings.journal?.entries?.day.path;
  const marked = items.filter((item) => item.keyword !== null);
  const tasks = Map.groupBy(marked, (item) => item.dialect);
  return {
    notes: files.length,
    tasks: Object.fromEntries([...tasks].map(([dialect, group]) => [dialect, group.length])),
    keywords: [...new Set(marked.map((item) => item.keyword!)), ...open, ...closed],
    undeclared: [...open, ...closed],
    journal: day
      ? `a file a day, at ${day}.org`
      : vaultDay
      ? `as the ${vaultDay.plugin === "logseq" ? "Logseq graph" : "Obsidian vault"}'s settings say`
      : layout?.description ?? null,
    notices,
    changes,
    dryRun,
    settings: config,
    skipped: emacs?.skipped ?? [],
  };
}

/** JSON with a short list on one line, as people write it. */
function written(config: Config): string {
  return JSON.stringify(config, null, 2)
    .replace(
      /\[\n\s+("(?:.*",\n\s+")*.*")\n\s+\]/g,
      (_, inside) => `[${inside.replace(/\n\s+/g, " ")}]`,
    );
}

/** The files that `init` writes, the settings first. */
function settingsFiles(config: Config, typescript: boolean): Map<string, string> {
  if (!typescript) {
    return new Map([
      ["daybook.config.json", `${written({ $schema: "./daybook.schema.json", ...config })}\n`],
      ["daybook.schema.json", schema],
    ]);
  }
  const code = written({ ...config, recipes: [] }).replace(/^(\s+)"([a-z]\w*)":/gim, "$1$2:");
  return new Map([
    [
      "daybook.config.ts",
      `import type { Config } from "daybook";\n\nexport default ${code} satisfies Config;\n`,
    ],
    ["daybook.d.ts", declarations],
    ["deno.json", `${JSON.stringify({ imports: { daybook: "./daybook.d.ts" } }, null, 2)}\n`],
  ]);
}
