/** Running the user's TypeScript. The caller has made sure that it is trusted. */
import { DaybookError, type Place, RecipeError } from "../errors/errors.ts";
import { computedMoment, loadExports } from "../model/date_context.ts";
import type { Item } from "../model/item.ts";
import { offsetOfLine } from "../text/lines.ts";
import { fileUrlOf, importedPath, localModules, pathOfUrl } from "./modules.ts";
import { isTree, keyName, type KeyPath, placeAt, readSource, type Source } from "./source.ts";

const OUR_CODE = new URL("..", import.meta.url).href;

const DEFAULT_IMPORT = /^import (?!type\b)[\w$]+[^;"']{0,200}from ["'](\.{0,2}\/[^"'\n]+)["']/gm;

/** The text that each module had when it was last imported. */
const importedTexts = new Map<string, string>();
/** How often code has changed, or failed to load, in this process. */
let changes = 0;
let passingOnQueries: Promise<unknown> | undefined;

/**
 * The query under which to import some modules as they are now. Deno keeps a module, or its failure,
 * for good under its URL, so after a change they all need new ones.
 */
async function queryFor(modules: readonly Source[]): Promise<string> {
  if (modules.some(({ absolute, text }) => text !== (importedTexts.get(absolute) ?? text))) {
    changes++;
  }
  for (const { absolute, text } of modules) importedTexts.set(absolute, text);
  if (changes === 0) return "";
  // Only a long-running program gets here, and pays for loading a `node:` module.
  await (passingOnQueries ??= import("node:module").then(({ registerHooks }) =>
    registerHooks({
      resolve(specifier, context, next) {
        const resolved = next(specifier, context);
        const query = /\?changes=\d+$/.exec(context.parentURL ?? "")?.[0];
        const isLocal = /^(\.{0,2}\/|file:)[^?#]*$/.test(specifier) &&
          !resolved.url.startsWith(OUR_CODE);
        return query && isLocal ? { ...resolved, url: resolved.url + query } : resolved;
      },
    })
  ));
  return `?changes=${changes}`;
}

/** The default export of the first module. The others are those that it imports, if known. */
export async function defaultExportOf(modules: readonly Source[], cwd: string): Promise<unknown> {
  const [entry] = modules;
  let module: { default?: unknown };
  try {
    // Without any query, a script that is the running program would wait for itself.
    module = await import(fileUrlOf(entry.absolute) + (await queryFor(modules) || "?entry"));
  } catch (error) {
    changes++;
    const place = await placeOfImport(error, entry, cwd);
    throw recipeError("Cannot load it", error, cwd, () => place);
  }
  if (module.default !== undefined) return module.default;
  throw new RecipeError("The file has no default export", {
    file: entry.path,
    line: 1,
    remedy: "Add one: `export default …`.",
  });
}

/** Deno names a module that is missing, but not the line that imports it. */
async function placeOfImport(error: unknown, entry: Source, cwd: string): Promise<Place> {
  const name = /not found "[^"]*(\/[^"/?]+)[?"]/.exec(String(error))?.[1];
  for (const source of name ? await localModules(entry, cwd) : []) {
    const at = source.text.search(new RegExp(`${RegExp.escape(name!)}["']`));
    if (at >= 0) return placeAt(source, at + 1, name!.length - 1);
  }
  return { file: entry.path };
}

interface LoadedSettings {
  readonly value: unknown;
  readonly modules: readonly Source[];
  /** The module that a recipe is the default export of. */
  readonly homes: ReadonlyMap<unknown, Source>;
}

export async function loadSettings(source: Source, cwd: string): Promise<LoadedSettings> {
  const modules = await localModules(source, cwd);
  if (mayUseExports(modules)) await loadExports();
  const value = await defaultExportOf(modules, cwd);
  const query = await queryFor(modules);
  const homes = new Map<unknown, Source>();
  for (const [, specifier] of source.text.matchAll(DEFAULT_IMPORT)) {
    const path = importedPath(specifier, source.absolute);
    const home = modules.find((module) => module.absolute === path);
    // These have run already, so this only looks them up.
    const module = home && await import(fileUrlOf(home.absolute) + query).catch(() => null);
    if (home && module) homes.set(module.default, home);
  }
  return { value, modules, homes };
}

/** Code that uses `daybook` says that word, or imports a module that is not among these. */
export function mayUseExports(modules: readonly Source[]): boolean {
  const known = new Set<string | null>(modules.map(({ absolute }) => absolute));
  return modules.some(({ absolute, text }) => {
    const code = text.replace(/^import type .*/gm, "");
    return /daybook|\b(?:import|require)\s*\(/.test(code) ||
      code.matchAll(/\b(?:from|import)\s*["']([^"']*)/g)
        .some(([, specifier]) => !known.has(importedPath(specifier, absolute)));
  });
}

export function placeOfExport(source: Source): Place {
  const at = source.text.search(/^export default/m);
  return at < 0 ? { file: source.path, line: 1 } : placeAt(source, at, "export default".length);
}

/** The settings that a recipe stands for: itself, or what it returns without options. */
export function settingsOf(recipe: unknown, name: string, source: Source, cwd: string): unknown {
  const place = (): Place => placeOfExport(source);
  let settings: unknown;
  try {
    settings = typeof recipe === "function" ? recipe() : recipe;
  } catch (error) {
    throw recipeError(`${name} failed`, error, cwd, place);
  }
  if (isTree(settings) && !(settings instanceof Promise)) return settings;
  if (settings instanceof Promise) settings.catch(() => {});
  const found = settings instanceof Promise ? "a promise" : Deno.inspect(settings).slice(0, 60);
  throw new RecipeError(`${name} must give an object of settings, not ${found}`, {
    ...place(),
    remedy: "Export an object, or a function that returns one at once.",
  });
}

/** How the binary says that a module was not compiled into it. */
const FAILED_PACKAGE =
  /(module not found:?|could not resolve) ["']?(npm|jsr|https?):|could not find (constraint|package)/i;

/** Says what failed and where, from the first frame in the user's own code, else at `fallback`. */
export function recipeError(
  what: string,
  error: unknown,
  cwd: string,
  fallback: () => Place,
): DaybookError {
  // Our own errors name their note or query already.
  if (error instanceof DaybookError) return error;
  const message = uncoloured(error instanceof Error ? error.message : Deno.inspect(error));
  const cause = (typeof error === "string" ? error : message).split("\n")[0]
    .replace(/,? at file:\/\/\S+/, "").replace(/file:\/\/[^\s"']+/g, (url) => pathOfUrl(url))
    .replace(/\.$/, "");
  const remedy = Deno.build.standalone && FAILED_PACKAGE.test(message)
    ? "The daybook binary cannot load packages or URLs. Install daybook with npm or Deno."
    : "Mend the recipe; --debug shows its stack, and --no-config runs without it.";
  return new RecipeError(`${what}: ${cause}`, {
    ...(error instanceof Error && placeInStack(uncoloured(error.stack ?? ""), cwd) || fallback()),
    remedy,
    cause: error,
  });
}

/** Unless NO_COLOR is set, Deno colours the place in an error of loading. */
function uncoloured(text: string): string {
  // deno-lint-ignore no-control-regex
  return text.replace(/\x1b\[[\d;]*m/g, "");
}

function placeInStack(stack: string, cwd: string): Place | null {
  for (const [, url, line, column] of stack.matchAll(/(file:\/\/\S+?):(\d+):(\d+)/g)) {
    // This module calls the recipe, so the frames beyond it are of the program that uses daybook.
    if (url === import.meta.url) break;
    if (url.startsWith(OUR_CODE) || url.includes("/node_modules/")) continue;
    const source = readSource(pathOfUrl(url), cwd);
    const offset = source ? offsetOfLine(source.text, Number(line)) : -1;
    if (source && offset >= 0) return placeAt(source, offset + Number(column) - 1);
  }
  return null;
}

type Result = readonly [keys: RegExp, expected: string, fits: (value: unknown) => boolean];

const isText = (value: unknown): boolean => typeof value === "string";

function isItemList(value: unknown): boolean {
  return Array.isArray(value) &&
    value.every((item: Partial<Item> | null) =>
      [item?.ref, item?.hash, item?.file, item?.title].every(isText) &&
      [item?.tags, item?.dates, item?.path].every(Array.isArray)
    );
}

/** What the functions under some keys must return. */
const RESULTS: readonly Result[] = [
  [/^filters\./, "true or false", (value) => !(value instanceof Promise)],
  [/^computedDates\./, "a date", (value) => computedMoment(value) !== null],
  [/^journal\.(.+\.)?(root|path|template)$/, "text", isText],
  [/^formats\./, "text", isText],
  [/^captures\..+\.template$/, "text", isText],
  [/^dashboards\..+\.run$/, "items or text", (value) => isText(value) || isItemList(value)],
];

/** Keys whose functions are called in a scan, where nothing can be awaited. */
const SYNCHRONOUS = /^(filters|computedDates)\./;

/** A copy of some settings whose functions fail as a `RecipeError` that says where they are. */
export function guardFunctions<T>(
  value: T,
  cwd: string,
  locate: (keys: KeyPath) => Place,
  keys: KeyPath = [],
): T {
  const inner = (child: unknown, key: string | number): unknown =>
    guardFunctions(child, cwd, locate, [...keys, key]);
  if (Array.isArray(value)) return value.map(inner) as T;
  if (isTree(value)) {
    return Object.fromEntries(Object.entries(value).map(([k, v]) => [k, inner(v, k)])) as T;
  }
  if (typeof value !== "function") return value;

  const name = keyName(keys);
  const [, expected, fits] = RESULTS.find(([pattern]) => pattern.test(name)) ?? [];
  const fail = (error: unknown): never => {
    throw recipeError(`"${name}" failed`, error, cwd, () => locate(keys));
  };
  const check = (result: unknown): unknown => {
    if (!fits || fits(result)) return result;
    const found = result instanceof Promise ? "a promise" : Deno.inspect(result, { depth: 0 });
    throw new RecipeError(`"${name}" must return ${expected}, not ${found.slice(0, 60)}`, {
      ...locate(keys),
      remedy: result instanceof Promise ? "It cannot be async." : "Change what it returns.",
    });
  };
  return ((...args: unknown[]): unknown => {
    let result: unknown;
    try {
      result = value(...args);
    } catch (error) {
      fail(error);
    }
    if (!(result instanceof Promise)) return check(result);
    if (!SYNCHRONOUS.test(name)) return result.then(check, fail);
    result.catch(() => {});
    return check(result);
  }) as T;
}
