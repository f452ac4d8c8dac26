import { levelsOf } from "../check/report.ts";
import { environmentOf } from "../config/environment.ts";
import { recordPathOf, settingsFilesIn, userSettingsFiles } from "../config/locate.ts";
import { watchedFiles } from "../config/trust.ts";
import { dirname } from "../deps/path.ts";
import type { Diagnostic } from "../model/diagnostic.ts";
import type { OpenOptions } from "../model/open.ts";
import { Sessions } from "../notebook/sessions.ts";
import { faultLine } from "./fault_line.ts";
import { signatureOf } from "./summaries.ts";

/** Keeps the last good settings, and tells of each fault once. */
export class Settings {
  #sessions: Sessions | undefined;
  #faults: readonly string[] = [];
  #signature = "";
  /** The modules that the settings import. */
  #modules: readonly string[] = [];

  constructor(readonly options: OpenOptions, readonly tell: (message: string) => void) {}

  get sessions(): Sessions {
    return this.#sessions!;
  }

  /** Throws only if the notebook cannot even be opened without settings. */
  async load(): Promise<void> {
    const faults: string[] = [];
    const onWarning = (warning: Diagnostic) => void faults.push(faultLine(warning));
    // Not `reload`: settings that load may still name no rule, and must then not take over.
    const open = (more?: OpenOptions) =>
      Sessions.open(environmentOf({ ...this.options, untrusted: "skip", onWarning, ...more }));
    this.#signature = this.#present();
    try {
      const sessions = await open();
      levelsOf(sessions.start().settings);
      this.#sessions = sessions;
    } catch (error) {
      faults.push(faultLine(error));
      this.#sessions ??= await open({ config: false });
    }
    const known = this.#modules.join();
    const sources = await watchedFiles(this.#files().settings, this.options.cwd!).catch(() => []);
    this.#modules = sources.map(({ absolute }) => absolute);
    if (this.#modules.join() !== known) this.#signature = this.#present();
    for (const fault of new Set(faults)) if (!this.#faults.includes(fault)) this.tell(fault);
    this.#faults = [...faults];
  }

  /** Settings and trust records may lie outside every watched folder, so this is polled. */
  haveChanged(): boolean {
    return this.#present() !== this.#signature;
  }

  #present(): string {
    const { settings, records } = this.#files();
    return [...settings, ...records, ...this.#modules].map((path) => path + signatureOf(path))
      .join("\n");
  }

  #files(): { settings: string[]; records: string[] } {
    const { cwd, env, options: { config } } = environmentOf(this.options);
    const folders = new Set<string>();
    for (let folder of [cwd, this.#sessions?.start().paths.root ?? cwd]) {
      for (; !folders.has(folder); folder = dirname(folder)) folders.add(folder);
    }
    const own = config ? [config] : [...folders].flatMap(settingsFilesIn);
    return {
      settings: [...userSettingsFiles(env), ...own],
      records: [...folders].flatMap((folder) => recordPathOf(folder, env) ?? []),
    };
  }
}
