/** Reads a Logseq graph's own settings. They are another program's, so odd values are passed over. */
import { resolve } from "../deps/path.ts";
import { ConfigError, DaybookError } from "../errors/errors.ts";
import type { Config } from "../model/config/config.ts";
import type { Graph } from "../model/settings.ts";
import { pathFrom, resolvePath } from "../store/paths.ts";
import { type Edn, parseEdn } from "./edn.ts";
import type { Environment } from "./environment.ts";
import { GRAPH_SETTINGS } from "./locate.ts";
import { placeAt, readSource } from "./source.ts";

/** Where Logseq keeps old copies of pages. */
const COPIES = ["logseq/bak/", "logseq/version-files/"];

/** Logseq's markers as sequences of keywords. */
const ORG_KEYWORDS = [
  "TODO DOING | DONE",
  "LATER NOW | DONE",
  "WAIT WAITING IN-PROGRESS STARTED | DONE CANCELED CANCELLED",
].map((words) => words.split(" "));

const textOf = (value: Edn | undefined): string => typeof value === "string" ? value.trim() : "";
/** Logseq takes a keyword or a string. */
const nameOf = (value: Edn | undefined): string => textOf(value).replace(/^:/, "").toLowerCase();
const inMap = (value: Edn | undefined, key: string) =>
  value instanceof Map ? value.get(key) : undefined;

/** `root` is the notebook's, which is the graph's `folder` or lies in it. */
export function readGraph(
  folder: string,
  root: string,
  { journal }: Config,
  environment: Environment,
): Graph {
  const config = configOf(folder, environment);
  const [directory, format] = [":journals-directory", ":journal/file-name-format"]
    .map((key) => textOf(config.get(key)));
  const journalRoot = typeof journal?.root === "string" ? journal.root : ".";
  const ownsJournal = folder === root &&
    !hasDayEntry(resolve(resolvePath(root, journalRoot, environment.env), "journal"));
  const hidden = config.get(":hidden");
  return {
    rules: {
      workflow: /todo|doing/.test(nameOf(config.get(":preferred-workflow"))) ? "todo" : "now",
      tracksTime: config.get(":feature/enable-timetracking?") !== "false",
      clocksHaveSeconds:
        inMap(config.get(":logbook/settings"), ":with-second-support?") !== "false",
      orgKeywords: ORG_KEYWORDS,
    },
    exclude: [...COPIES, ...Array.isArray(hidden) ? hidden.map(textOf) : []]
      .flatMap((path) => excludeLine(path, folder === root ? "" : `${pathFrom(folder, root)}/`)),
    day: !ownsJournal ? undefined : {
      plugin: "logseq",
      folder: directory.replace(/^\.?\/+|\/+$/g, "") || "journals",
      format: momentFormat(format || "yyyy_MM_dd"),
      locale: "en",
      extensions: nameOf(config.get(":preferred-format")) === "org" ? ["org", "md"] : ["md", "org"],
      template: null,
    },
    dayTemplate: textOf(inMap(config.get(":default-templates"), ":journals")) || null,
    dayTitleFormat: momentFormat(
      textOf(config.get(":journal/page-title-format") ?? config.get(":date-formatter")) ||
        "MMM do, yyyy",
    ),
  };
}

function configOf(folder: string, { cwd, warn }: Environment): Map<Edn, Edn> {
  try {
    const source = readSource(resolve(folder, GRAPH_SETTINGS), cwd);
    const config = (source && parseEdn(source)) ?? new Map();
    if (config instanceof Map) return config;
    throw new ConfigError("This file holds no map of settings", {
      ...placeAt(source!, 0),
      remedy: "Put its keys and values between { and }.",
    });
  } catch (error) {
    if (!(error instanceof DaybookError)) throw error;
    const message = `${error.message}, so Logseq's defaults are used`;
    warn({ ...error.place, rule: "graph-settings", message, remedy: error.remedy ?? "" });
    return new Map();
  }
}

/** The line of a `.gitignore` for the paths that begin so, counted from a folder of the graph. */
function excludeLine(beginning: string, within: string): string[] {
  const path = beginning.replace(/^\.?\//, "");
  if (path === within || !path.startsWith(within)) return [];
  const line = `/${path.slice(within.length).replace(/[\\*?[]/g, "\\$&")}`;
  return [line.endsWith("/") ? line : `${line}*`];
}

/** Whether a folder holds the entry of a day in daybook's own layout. */
function hasDayEntry(folder: string): boolean {
  const namesIn = (folder: string): string[] => {
    try {
      return Array.from(Deno.readDirSync(folder), ({ name }) => name);
    } catch {
      return [];
    }
  };
  return namesIn(folder).filter((name) => /^\d{4}$/.test(name)).some((year) =>
    namesIn(resolve(folder, year)).some((name) => /^\d{4}-\d\d-\d\d\.\w+$/.test(name))
  );
}

// deno-fmt-ignore
const MOMENT_TOKENS: Readonly<Record<string, string>> = {
  yyyy: "YYYY", yy: "YY", MMMM: "MMMM", MMM: "MMM", MM: "MM", M: "M",
  do: "Do", dd: "DD", d: "D", EEEE: "dddd", EEE: "ddd", EE: "ddd", E: "ddd",
};

/** One of Logseq's date formats as Moment.js's. */
function momentFormat(format: string): string {
  return format.replace(
    /'([^']*)'|yyyy|yy|M{1,4}|do|dd?|E{1,4}|[A-Za-z[\]\\]/g,
    (token, quoted?: string) => MOMENT_TOKENS[token] ?? (quoted ?? token).replace(/./g, "\\$&"),
  );
}
