import dayMarkdown from "../../templates/day.md" with { type: "text" };
import dayOrg from "../../templates/day.org" with { type: "text" };
import monthMarkdown from "../../templates/month.md" with { type: "text" };
import monthOrg from "../../templates/month.org" with { type: "text" };
import quarterMarkdown from "../../templates/quarter.md" with { type: "text" };
import quarterOrg from "../../templates/quarter.org" with { type: "text" };
import weekMarkdown from "../../templates/week.md" with { type: "text" };
import weekOrg from "../../templates/week.org" with { type: "text" };
import yearMarkdown from "../../templates/year.md" with { type: "text" };
import yearOrg from "../../templates/year.org" with { type: "text" };
import { syntaxNameOf } from "../dialects/mod.ts";
import { ConfigError, RefusalError } from "../errors/errors.ts";
import { LIMITS } from "../errors/limits.ts";
import { Files } from "../links/files.ts";
import { cleanText } from "../text/lines.ts";
import { type Journal, type JournalNote, VARIABLE } from "./journal.ts";
import { dateVariable, embed } from "./variables.ts";

const DEFAULTS = {
  day: { markdown: dayMarkdown, org: dayOrg },
  week: { markdown: weekMarkdown, org: weekOrg },
  month: { markdown: monthMarkdown, org: monthOrg },
  quarter: { markdown: quarterMarkdown, org: quarterOrg },
  year: { markdown: yearMarkdown, org: yearOrg },
};

/** The most characters that a directive can be padded to. */
const WIDEST_DIRECTIVE = 99;

/** The text of a new entry. One pass fills it in, so no value is ever read as a template. */
export async function renderEntry(journal: Journal, entry: JournalNote): Promise<string> {
  const { vaultNote, template, templateFile } = entry.type;
  const { graph } = journal.session.settings;
  if (graph?.day && vaultNote === graph.day && (template ?? templateFile) === undefined) {
    return (await import("./graph_template.ts")).renderGraphEntry(journal, entry, graph);
  }
  const { text, isVaults, file } = await templateOf(journal, entry);
  const tooLarge = (what: string) =>
    new RefusalError(`The template of "${entry.type.name}" ${what}`, { remedy: "Shorten it." });
  const overflow = `expands to more than ${LIMITS.expansion} characters`;
  const marks = text.length - text.replace(/%|\{\{/g, "").length;
  if (text.length + marks * WIDEST_DIRECTIVE > LIMITS.expansion) throw tooLarge(overflow);

  const embedded = new Map<string, string>();
  async function valueOf(variable: string): Promise<string | undefined> {
    const known = journal.vars.get(variable) ?? dateVariable(journal, entry, variable, isVaults) ??
      embedded.get(variable);
    if (known !== undefined) return known;
    const value = await embed(journal, entry, variable);
    if (value !== undefined) embedded.set(variable, value);
    if (embedded.size > LIMITS.templateEmbeds) {
      throw tooLarge(`has more than ${LIMITS.templateEmbeds} links, queries and agendas`);
    }
    return value;
  }

  async function fill(part: string): Promise<string> {
    let result = "";
    for (const [index, piece] of part.split(VARIABLE).entries()) {
      if (index % 2) result += await valueOf(piece.trim()) ?? `{{${piece}}}`;
      else result += isVaults ? piece : journal.strftime(piece, entry);
      if (result.length > LIMITS.expansion) throw tooLarge(overflow);
    }
    return result;
  }

  if (!file || !journal.session.settings.vault?.templater || !text.includes("<%")) {
    return fill(text);
  }
  return (await import("./templater/entry.ts")).fillWithTags(journal, entry, { text, file }, fill);
}

/** Clean text always does, but an entry is a copy of its template. UTF-16 adds a zero byte. */
function endsInNewline(bytes: Uint8Array | null): boolean {
  const last = bytes?.findLast((byte) => byte !== 0);
  return last === 10 || last === 13;
}

/** Obsidian looks a template up as it does a wiki link, and goes on without one that is missing. */
async function findTemplate({ session }: Journal, name: string): Promise<string | undefined> {
  const path = session.paths.resolve(name);
  if (session.notes.exists(path)) return path;
  const found = await new Files(session, new Set()).byName(name, "");
  if (found) return found;
  session.warn({
    rule: "missing-template",
    message: `The vault has no template "${name.replace(/\.md$/, "")}", so the entry starts empty`,
    remedy:
      "Create it, or correct its name in Obsidian's settings, where it takes no [[brackets]].",
  });
}

/** The template that Templater would give a new, empty note at this path. */
async function templaterTemplate({ session }: Journal, file: string): Promise<string | undefined> {
  const { by, templates = [], ignoredFolders = [] } = session.settings.vault?.templater ?? {};
  const holds = (folder: string) => folder === "" || file.startsWith(`${folder}/`);
  if (!/\.md$/i.test(file) || ignoredFolders.some(holds)) return;
  if (by !== "regex") {
    const nearestFirst = templates.toSorted((a, b) => b.place.length - a.place.length);
    return nearestFirst.find(({ place }) => holds(place))?.template;
  }
  const { boundedSearch } = await import("../query/regexp.ts");
  return templates.find(({ place }) => {
    try {
      return boundedSearch(new RegExp(place))(file);
    } catch (error) {
      if (error instanceof SyntaxError) return false;
      throw error;
    }
  })?.template;
}

/** A vault's template is Obsidian's too, so a `%` in it is only a `%`. Only it has its `file`. */
async function templateOf(
  journal: Journal,
  entry: JournalNote,
): Promise<{ text: string; isVaults: boolean; file?: string }> {
  const { template, templateFile, vaultNote, period, name } = entry.type;
  const { notes, paths, prompter } = journal.session;

  function read(path: string): string {
    const file = paths.resolve(path);
    const text = notes.text(file);
    if (text !== null) return endsInNewline(notes.bytes(file)) ? text : text.slice(0, -1);
    throw new ConfigError(`The template of "${name}" entries is missing`, {
      file: paths.shown(file),
      remedy: 'Create it, or correct "templateFile".',
    });
  }

  if (templateFile !== undefined) {
    return { text: read(templateFile), isVaults: false };
  }
  if (typeof template === "function") {
    return { text: await template(journal.contextOf(entry, prompter)), isVaults: false };
  }
  if (template !== undefined) return { text: template, isVaults: false };
  const named = vaultNote?.template ?? await templaterTemplate(journal, entry.file);
  if (vaultNote || named) {
    const file = named && await findTemplate(journal, named);
    return { text: file ? read(file) : "", isVaults: true, file };
  }
  // A file of a kind that daybook does not read starts empty.
  const syntax = syntaxNameOf(entry.file);
  return { text: period && syntax ? cleanText(DEFAULTS[period][syntax]) : "", isVaults: false };
}
