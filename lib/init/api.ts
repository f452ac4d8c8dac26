import { findLayout, newLayout } from "./journal_layout.ts";
import { findKeywords } from "./keywords.ts";
import { settingsFiles } from "./settings_files.ts";
import type { InitOptions, InitResult } from "./types.ts";
import type { Config } from "../model/config/config.ts";
import type { Session } from "../session/session.ts";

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
