/** Tags, with the groups that `#+TAGS: [ group : member … ]` makes of them. */
import type { ParsedItem } from "../model/parsed.ts";
import { emacsRegExp } from "./emacs_regexp.ts";
import { fold, type Predicate } from "./predicate.ts";

type Groups = NonNullable<ParsedItem["tagGroups"]>;
type Spelling = (tag: string) => string;

interface Members {
  readonly names: ReadonlySet<string>;
  readonly patterns: readonly RegExp[];
}

/** A query's tag: in any letter case, and `home` finds `home/garden` too. */
export function tagTerm(written: string): Predicate {
  return hasTag(written.replace(/^#/, "").replace(/(?<=.)\/$/, ""), fold, true);
}

/** A match's tag: whole, and in its own letter case. */
export function exactTag(name: string): Predicate {
  return hasTag(name, (tag) => tag.normalize(), false);
}

function hasTag(name: string, spell: Spelling, nested: boolean): Predicate {
  const alone: Members = { names: new Set([spell(name)]), patterns: [] };
  const expanded = new WeakMap<Groups, Members>();
  return ({ tags, tagGroups }) => {
    if (tags.length === 0) return false;
    if (tagGroups && !expanded.has(tagGroups)) {
      expanded.set(tagGroups, expand(name, tagGroups, spell));
    }
    const { names, patterns } = tagGroups ? expanded.get(tagGroups)! : alone;
    const [own] = names;
    return tags.some((written) => {
      const tag = spell(written);
      return names.has(tag) || (nested && tag.startsWith(`${own}/`)) ||
        patterns.some((pattern) => pattern.test(tag));
    });
  };
}

/** The tag, then everything in its group at any depth. Groups may name each other. */
function expand(name: string, groups: Groups, spell: Spelling): Members {
  const members = new Map<string, readonly string[]>();
  for (const [group, tags] of Object.entries(groups)) {
    members.set(spell(group), tags.concat(members.get(spell(group)) ?? []));
  }
  const names = new Set([spell(name)]);
  const patterns: RegExp[] = [];
  for (const group of names) {
    for (const member of members.get(group) ?? []) {
      if (!/^\{.+\}$/.test(member)) names.add(spell(member));
      else {
        // A note's faulty pattern matches nothing, and must not stop the query.
        const pattern = emacsRegExp(member.slice(1, -1));
        if (pattern instanceof RegExp) patterns.push(pattern);
      }
    }
  }
  return { names, patterns };
}
