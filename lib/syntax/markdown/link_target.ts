/** Reading and changing the target of one Markdown link or wiki link. */
import type { ParsedNote } from "../../model/parsed.ts";
import type {
  Destination,
  NewTarget,
  Search,
  TargetChange,
  WrittenLink,
} from "../../model/written_link.ts";
import { replaceSpan } from "../../text/splice.ts";
import { fragmentKey, lettersKey, nameKey, percentDecoded, spelt, titleKey } from "../links.ts";

export function wikiDestinationOf(target: string): Destination {
  if (/^[a-z]+:\/\//i.test(target)) return { by: "url" };
  const [name, ...parts] = target.split("#").map((part) => part.trim());
  const search = parts.filter(Boolean).map(keysOf);
  return name === "" ? { by: "path", paths: [""], search } : { by: "name", name, search };
}

export function destinationOf(target: string): Destination {
  const url = unescaped(target).replace(FILE, "");
  // Templates and site generators fill in `{{…}}` later.
  if (/^(?:[a-z][a-z\d+.-]+:|\/\/)|\{[{%]/i.test(url)) return { by: "url" };
  const [written, ...parts] = url.split("#");
  const path = percentDecoded(written.split("?")[0]);
  return { by: "path", paths: [path, written], search: searchOf(parts.map(percentDecoded)) };
}

const FILE = /^file:(?:\/\/)?(?=\/)/;

function unescaped(text: string): string {
  return text.replace(/\\([!-/:-@[-`{-~])/g, "$1").replaceAll("&amp;", "&");
}

function isStep(part: string): boolean {
  return part !== "" && part !== "top";
}

function searchOf(parts: readonly string[]): Search {
  const line = /^L(\d+)(?:-L\d+)?$/.exec(parts[0] ?? "");
  if (line) return Number(line[1]);
  return parts.filter(isStep).map((part) => [fragmentKey(part), ...keysOf(part)]);
}

function keysOf(part: string): string[] {
  return part[0] === "^" ? [nameKey(part)] : [titleKey(part), lettersKey(part)];
}

export function retarget(
  { text }: ParsedNote,
  { kind, target: old, targetSpan }: WrittenLink,
  change: TargetChange,
): NewTarget | null {
  const target = kind === "wiki"
    ? wikiTarget(old, change)
    : markdownTarget(old, change, text[targetSpan.start - 1] === "<");
  if (target === null) return null;
  const destination = (kind === "wiki" ? wikiDestinationOf : destinationOf)(target);
  return { kind, target, destination, splice: replaceSpan(targetSpan, target) };
}

function wikiTarget(old: string, { path, steps }: TargetChange): string | null {
  if (/[[\]|#\n]/.test(path ?? "")) return null;
  const [name, ...parts] = old.split("#");
  const kept = parts.filter((part) => part.trim() !== "");
  const search = steps?.map((step) =>
    typeof step === "number"
      ? kept[step]
      // Obsidian leaves out of a heading what a link cannot hold.
      : step.by === "title" && step.name.replace(/(?:[\s[\]|#^\\]|%%)+/g, " ").trim()
  ) ?? parts;
  return steps && !search.every(Boolean) ? null : [path ?? name, ...search].join("#");
}

function markdownTarget(old: string, { path, steps }: TargetChange, isAngled: boolean): string {
  const encode = (name: string) => encoded(name, isAngled);
  const [first, ...parts] = old.split(/\\?#/);
  const scheme = FILE.exec(first)?.[0] ?? "";
  const [written, query = ""] = first.slice(scheme.length).split(/(?=\?)(.*)/);
  const place = path === undefined
    ? written
    : spelt(path, written, (name) => percentDecoded(unescaped(name)), encode)
      // It would be read as a URL's scheme.
      .replace(/^[^/]*:/, (start) => start.replaceAll(":", "%3A"));
  const kept = parts.filter(isStep);
  const search = steps?.map((step) => typeof step === "number" ? kept[step] : encode(step.name));
  return [scheme + place + query, ...search ?? parts].join("#");
}

/** Only what would end the link, or be read as something else, so that the path stays legible. */
function encoded(name: string, isAngled: boolean): string {
  const hasPairs = isAngled || !/[()]/.test(name.replace(/\([^()]*\)/g, ""));
  return name.replace(/[\s%#?<>\\|`{()]|&(?=#?\w+;)/g, (char) => {
    if ((char === " " && isAngled) || (hasPairs && "()".includes(char))) return char;
    return { "(": "%28", ")": "%29" }[char] ?? encodeURIComponent(char);
  });
}
