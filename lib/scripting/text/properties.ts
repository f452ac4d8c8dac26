/** What a note says of itself as a whole. */
import { syntaxNameOf } from "../../dialects/mod.ts";
import type { ParsedNote } from "../../model/parsed.ts";
import { matterEntries } from "../../syntax/markdown/matter.ts";
import { matterData } from "../../syntax/markdown/matter_data.ts";
import { scanMarkdown } from "../../syntax/markdown/scan.ts";
import { fileDrawerOf, mergeProperties } from "../../syntax/org/drawers.ts";
import { settingLinesOf } from "../../syntax/org/keywords.ts";

type Properties = Record<string, unknown>;

/** The keywords that belong to the table or block beside them. */
const OF_AN_ELEMENT = /^(?:NAME|CAPTION|RESULTS|HEADERS?|PLOT|TBLFM|CALL|BEGIN|END|ATTR_.*)$/;

export function propertiesOf(note: ParsedNote): Properties | Promise<Properties> {
  return syntaxNameOf(note.file) === "org" ? orgProperties(note) : frontMatter(note);
}

export function titleOf(note: ParsedNote, properties: Properties): string {
  const stated = Object.entries(properties).find(([key]) => /^title$/i.test(key))?.[1];
  if (stated && typeof stated !== "object") return String(stated);
  if (syntaxNameOf(note.file) !== "org") {
    const first = scanMarkdown(note).blocks.find(({ kind }) => kind !== "front-matter");
    const [item] = note.items;
    if (item?.level === 1 && item.line === first?.line && item.title) return item.title;
  }
  return note.file.replace(/^.*\/|\.[^.]*$/g, "");
}

/** The lines of a repeated keyword are joined, as Org joins those of a title. */
function orgProperties(note: ParsedNote): Properties {
  const lines = settingLinesOf(note).filter(({ key, inBlock }) =>
    !inBlock && !OF_AN_ELEMENT.test(key)
  );
  const keywords = Map.groupBy(lines, ({ key }) => key).entries()
    .map(([key, group]) => [key, group.map(({ value }) => value).join(" ")]);
  const drawer = mergeProperties(fileDrawerOf(note.text)?.properties ?? []);
  return Object.fromEntries([...keywords, ...drawer.values()]);
}

/** Where that is no valid YAML, as with a template's code in it or TOML, its plain lines count. */
async function frontMatter(note: ParsedNote): Promise<Properties> {
  const { matter } = scanMarkdown(note);
  if (!matter) return {};
  if (note.text.startsWith("+++")) {
    const topLevel = matter.split(/^\[/m, 1)[0];
    return Object.fromEntries(matterEntries(topLevel.replace(/^([\w-]+) *= */gm, "$1: ")));
  }
  return await matterData(matter) ?? Object.fromEntries(matterEntries(matter));
}
