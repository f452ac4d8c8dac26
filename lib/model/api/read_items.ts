import type { Config } from "../config/config.ts";
import type { Diagnostic } from "../diagnostic.ts";

/** Options of `readItems`. `keywords` and `timeZone` are the settings of those names. */
export interface ReadItemsOptions extends Pick<Config, "keywords" | "timeZone"> {
  /** The name that the items' `file` and `ref` get; `note.md` by default. */
  readonly file?: string;
  /** Gets each warning, such as for an impossible date. */
  readonly onWarning?: (warning: Diagnostic) => void;
}
