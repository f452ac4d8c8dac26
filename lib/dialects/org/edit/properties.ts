import { RefusalError } from "../../../errors/errors.ts";
import type { Edit } from "../../../model/dialect.ts";
import { sameName } from "../../../text/names.ts";
import { insertAt, replaceSpan, type Splice } from "../../../text/splice.ts";
import { timestampRangeAt } from "../../../syntax/org/timestamp.ts";
import { indentAt, indented, type OrgSection } from "./entry.ts";
import { eventOffsets } from "./escape.ts";

/** Org works these out, and the commands that change them. */
const SPECIAL = new Map<string, string | null>([
  ["TODO", "state"],
  ["PRIORITY", "priority"],
  ["SCHEDULED", "schedule"],
  ["DEADLINE", "deadline"],
  ["TAGS", "tag"],
  ["ALLTAGS", "tag"],
  ["ITEM", "rename"],
  ["CLOSED", "done"],
  ["CLOCKSUM", "clock add"],
  ["CLOCKSUM_T", "clock add"],
  ["BLOCKED", null],
  ["FILE", null],
  ["TIMESTAMP", null],
  ["TIMESTAMP_IA", null],
]);

export function setProperty(entry: OrgSection, key: string, value: string | null): Edit {
  if (value === null) return { splices: removalSplices(entry, key) };
  checkKey(key);
  const line = value.replace(/\s*\n\s*/g, " ").trim();
  // A value that is a stamp and nothing else is meant as one.
  if (eventOffsets(line).length > 0 && timestampRangeAt(line, 0)?.end !== line.length) {
    throw new RefusalError("A <…> date in a property would put the item on the agenda", {
      remedy: "Write the date in square brackets. For an event, give the date alone as the value.",
    });
  }
  return { splices: propertySplices(entry, [[key, line]]) };
}

function checkKey(key: string): void {
  const upper = key.toUpperCase();
  if (SPECIAL.has(upper)) {
    const command = SPECIAL.get(upper);
    throw new RefusalError(`Org works out ${upper} itself, so it cannot be a property`, {
      remedy: command ? `Use daybook ${command}.` : "Choose another key.",
    });
  }
  if (key === "" || /[\s<]|^:|[:+]$/.test(key) || upper === "END" || upper === "PROPERTIES") {
    throw new RefusalError(`"${key}" cannot be a property's key in an Org file`, {
      remedy: "Choose one word, such as Effort or bought_on.",
    });
  }
}

/** Replaces the keys that are there and appends the others, in a new drawer if need be. */
export function propertySplices(
  entry: OrgSection,
  values: readonly (readonly [key: string, value: string])[],
): Splice[] {
  const { text, properties: drawer } = entry;
  if (!drawer) {
    const lines = values.map(([key, value]) => formatProperty(key, value)).join("");
    return [insertAt(entry.body.start, indented(`:PROPERTIES:\n${lines}:END:\n`, entry.indent))];
  }
  return values.flatMap(([key, value]) => {
    const [first, ...others] = linesOf(entry, key);
    const line = indentAt(text, (first ?? drawer).start) + formatProperty(key, value);
    if (!first) return [insertAt(drawer.closer, line)];
    if (others.length === 0 && first.key === key && first.value === value) return [];
    return [replaceSpan(first, line), ...others.map((other) => replaceSpan(other, ""))];
  });
}

function removalSplices(entry: OrgSection, key: string): Splice[] {
  const lines = linesOf(entry, key);
  const emptied = lines.length > 0 && lines.length === entry.properties?.properties.length;
  return (emptied ? [entry.properties!] : lines).map((span) => replaceSpan(span, ""));
}

/** The lines of `KEY` and `KEY+`. */
function linesOf({ properties }: OrgSection, key: string) {
  const isNamed = (name: string) => sameName(name, key) || sameName(name, `${key}+`);
  return properties?.properties.filter((line) => isNamed(line.key)) ?? [];
}

function formatProperty(key: string, value: string): string {
  return value === "" ? `:${key}:\n` : `${`:${key}:`.padEnd(10)} ${value}\n`;
}
