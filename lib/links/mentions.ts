/** Which notes may link to a file, as far as the cache can tell. The resolver has the last word. */
import type { Destination, WrittenLink } from "../model/written_link.ts";
import { IDS } from "../store/facts.ts";
import type { Fact, NoteStore, StoreContext } from "../store/types.ts";
import { folded } from "../text/names.ts";
import { linkerOf } from "./anchors.ts";

/** Stands for a link that may lead to a file of any name. */
const ANY = "";

/** What a note's links mention: each one's ID, or the last name in its path. */
const MENTIONS: Fact<string[]> = {
  name: "mentions",
  async of(note) {
    const readings = (link: WrittenLink) => link.asWiki ? [link, link.asWiki] : link;
    const links = (await linkerOf(note)).links(note).flatMap(readings);
    return [...new Set(links.flatMap(({ destination }) => mentionsOf(destination, note.file)))];
  },
};

function mentionsOf(destination: Destination, from: string): string[] {
  if (destination.by === "url") return [];
  if (destination.by === "id") return [`id/${destination.id}`];
  const paths = destination.by === "name" ? [destination.name] : destination.paths;
  return paths.filter((path) => path !== "").map((path) => {
    const names = path.split(/[\\/]/);
    // Outside the notebook, a symlink of any name may lead back to a note.
    const mayLeave = /^(?:[~\\/]|\w:)/.test(path) || from.startsWith("../") ||
      names.filter((name) => name === "..").length >= from.split("/").length;
    return mayLeave || /^\.*$/.test(names.at(-1)!) ? ANY : keyOf(names.at(-1)!);
  });
}

/** In upper case, a Greek sigma is the same with and without an extension after it. */
function keyOf(name: string): string {
  return folded(name).toUpperCase();
}

/** In path order. `warn` hears of what is wrong with any note. */
export async function notesMentioning(
  notes: NoteStore,
  file: string,
  warn: StoreContext["warn"],
): Promise<string[]> {
  const mentions = await notes.facts(MENTIONS, warn);
  const name = keyOf(file.split(/[\\/]/).at(-1)!);
  const ids = mentions.has(file) ? IDS.of((await notes.notes([file]))[0]) : [];
  const keys = new Set([ANY, name, name.replace(/\.[^.]*$/, ""), ...ids.map((id) => `id/${id}`)]);
  return [...mentions.keys()].filter((from) =>
    from === file || mentions.get(from)!.some((key) => keys.has(key))
  );
}

/** Finds the notes that have an ID, in path order. */
export function holdersIn(notes: NoteStore): (id: string) => Promise<string[]> {
  let holders: Map<string | null, string[]> | undefined;
  return async (id) => {
    if (!holders) {
      holders = new Map();
      for (const [file, ids] of await notes.facts(IDS, () => {})) {
        for (const id of ids) if (id !== null) holders.getOrInsert(id, []).push(file);
      }
    }
    return holders.get(id) ?? [];
  };
}
