/** The headings above a block, and the header arguments that it inherits from them. */
import type { ParsedNote } from "../model/parsed.ts";
import type { Span } from "../text/splice.ts";

/** A heading's subtree, or the whole note. */
export interface Section extends Span {
  readonly parent: Section | null;
  /** Null for the note itself. */
  readonly title: string | null;
  readonly id: string | null;
  readonly customId: string | null;
  /** Commented out or archived. */
  readonly shelved: boolean;
  /** By property name in lower case. `adds` is true for `header-args+` alone. */
  readonly properties: Map<string, { readonly value: string; readonly adds: boolean }>;
}

/** The note, then its headings in order. */
export function sectionsOf({ text, items }: ParsedNote): Section[] {
  const root: Section = {
    start: 0,
    end: text.length,
    parent: null,
    title: null,
    id: null,
    customId: null,
    shelved: false,
    properties: new Map(),
  };
  const sections = [root];
  const byItem: Section[] = [];
  for (const { start, end, parent, level, title, id, shelved, properties } of items) {
    const above = byItem[parent] ?? root;
    if (level > 0) {
      const customId = Object.entries(properties).find(([key]) => /^custom_id$/i.test(key))?.[1];
      sections.push({
        ...{ start, end, title, id, shelved },
        parent: above,
        customId: customId ?? null,
        properties: new Map(),
      });
    }
    byItem.push(level > 0 ? sections[sections.length - 1] : above);
  }
  return sections;
}

/** Finds the section of an offset. Offsets must be asked for in order. */
export function sectionFinder(sections: readonly Section[]): (offset: number) => Section {
  let at = 0;
  return (offset) => {
    while (sections[at + 1]?.start <= offset) at++;
    return sections[at];
  };
}

/** Records `header-args`, `header-args:LANGUAGE`, or either with `+`. Ignores other properties. */
export function setProperty({ properties }: Section, name: string, value: string): void {
  if (!/^header-args(?::|\+?$)/i.test(name)) return;
  const adds = name.endsWith("+") && !/:c\+\+$/i.test(name);
  const key = (adds ? name.slice(0, -1) : name).toLowerCase();
  const present = adds ? properties.get(key) : undefined;
  properties.set(
    key,
    present ? { ...present, value: `${present.value} ${value}` } : { value, adds },
  );
}

/** The header arguments in force, weakest first. The nearest property hides those above it. */
export function inheritedHeaders(section: Section, language: string | null): string[] {
  const keys = language
    ? [`header-args:${language.toLowerCase()}`, "header-args"]
    : ["header-args"];
  const headers: string[] = [];
  for (const key of keys) {
    for (let at: Section | null = section; at; at = at.parent) {
      const property = at.properties.get(key);
      if (property) headers.push(property.value);
      if (property && !property.adds) break;
    }
  }
  return headers.reverse();
}
