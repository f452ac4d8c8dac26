/** What still works, and what does not, in a notebook that is not trusted. */
import { TrustError } from "../errors/errors.ts";
import type { Settings } from "../model/settings.ts";
import { type Env, resolvePath } from "../store/paths.ts";
import type { Layer } from "./layer.ts";
import { isTree } from "./merge.ts";

/** The settings that hold paths. */
const PATH_HOLDERS = ["files", "journal", "captures", "blocks", "publish"] as const;

/** The places outside the notebook that the user's own settings name. */
export function namedPlaces(layers: readonly Layer[], root: string, env: Env): string[] {
  const values: unknown[] = layers.flatMap(({ config }) => PATH_HOLDERS.map((key) => config[key]));
  const places: string[] = [];
  for (const value of values) {
    if (Array.isArray(value) || isTree(value)) values.push(...Object.values(value));
    else if (
      typeof value === "string" && /^(~\/|\/[^/%*{]+\/|\.\.\/|[a-z]:[\\/])[^\n]*$/i.test(value)
    ) {
      // A pattern stands for the folder in which it starts to vary.
      places.push(resolvePath(root, value.replace(/[^/]*[%*?{[].*/, ""), env));
    }
  }
  return places;
}

/** Settings in which using a language that untrusted layers define is a `TrustError`. */
export function withholdPrograms(settings: Settings, untrusted: readonly Layer[]): Settings {
  if (!settings.languages) return settings;
  const languages = { ...settings.languages };
  for (const layer of untrusted) {
    for (const name of Object.keys(layer.config.languages ?? {})) {
      Object.defineProperty(languages, name, {
        enumerable: false,
        get() {
          throw new TrustError(`"languages.${name}" would start a program, which needs trust`, {
            file: layer.name,
            remedy: "Read the setting, then run `daybook trust`.",
          });
        },
      });
    }
  }
  return { ...settings, languages };
}
