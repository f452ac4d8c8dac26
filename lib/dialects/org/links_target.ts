/** What the target of an Org link means. */
import type { SettingLine } from "../../model/parsed.ts";
import type { Destination, Search } from "../../model/written_link.ts";
import { fragmentKey, nameKey, percentDecoded, titleKey } from "../../syntax/links.ts";
import { cookiesIn, titleOf } from "./heading.ts";

const FILE = /^file(?:\+sys|\+emacs)?:(?:\/\/(?=\/))?|^(?=\.{0,2}\/|~\/)/;
/** `/ssh:host:path`, which Emacs opens on another machine. */
const REMOTE = /^\/[^/:]+:/;
/** Emacs users add types of their own, so any word may be one. `Plan: May` is a heading. */
const TYPED = /^[A-Za-z][\w+.-]*:\S/;

/** The replacements of `#+LINK: name text` lines, by name. */
export function abbreviationsOf(keywords: readonly SettingLine[]): Map<string, string> {
  return new Map(keywords.flatMap(({ key, value }) => {
    const parts = key === "LINK" && /^(?:"([^"]+)"|(\S+))\s+(\S.*)/.exec(value);
    return parts ? [[parts[1] ?? parts[2], parts[3]] as const] : [];
  }));
}

export function destinationOf(written: string, abbreviations: Map<string, string>): Destination {
  const target = expanded(written, abbreviations);
  if (target === null) return { by: "url" };
  const type = FILE.exec(target)?.[0] ?? (target.startsWith("id:") ? "id:" : null);
  if (type === null) {
    return TYPED.test(target)
      ? { by: "url" }
      : { by: "path", paths: [""], search: searchOf(target) };
  }
  const cut = target.indexOf("::");
  const place = target.slice(type.length, cut < 0 ? undefined : cut);
  const option = cut < 0 ? "" : target.slice(cut + 2);
  // A regular expression marks all its matches, and so names no one place.
  const search = /^\d+$/.test(option)
    ? Number(option)
    : /^\/.*\/$/.test(option)
    ? []
    : searchOf(option);
  if (type === "id:") return { by: "id", id: place.trim(), search };
  // Before version 9.3, Org percent-encoded its paths.
  return REMOTE.test(place)
    ? { by: "url" }
    : { by: "path", paths: [place, percentDecoded(place)], search };
}

/** Null where a Lisp function would give the answer. */
function expanded(target: string, abbreviations: Map<string, string>): string | null {
  const [, name, tag = ""] = /^([^:]*)(?:::?(.*))?/s.exec(target)!;
  const text = abbreviations.get(name);
  if (text === undefined) return target;
  if (text.includes("%(")) return null;
  if (text.includes("%s")) return text.replace("%s", () => tag);
  return text.includes("%h")
    ? text.replace("%h", encodeURIComponent(tag.toWellFormed()))
    : text + tag;
}

function searchOf(option: string): Search {
  if (option.trim() === "") return [];
  if (option[0] === "#") return [[fragmentKey(option.slice(1))]];
  const span = { start: option[0] === "*" ? 1 : 0, end: option.length };
  const title = titleOf(option, span, cookiesIn(option, span));
  const headings = [titleKey(title), titleKey(percentDecoded(title))];
  return [option[0] === "*" ? headings : [nameKey(option), ...headings]];
}
