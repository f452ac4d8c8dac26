/** Tags, with the groups that `#+TAGS: [ group : member … ]` makes of them. */
import type { ParsedItem } from "../model/parsed.ts";
import { emacsRegExp } from "../text/emacs_regexp.ts";
import { fold, type Predicate } from "./predicate.ts";

type Groups = NonNullable<ParsedItem["tagGroups"]>;

/** The longest tag that a note's pattern is tried on. */
const LONGEST_TAG = 100;

interface Members {
  readonly names: ReadonlySet<string>;
  readonly patterns: readonly RegExp[];
}

/** A query's tag: in any letter case, and `home` finds `home/garden` too. */
export function tagTerm(written: string): Predicate {
  return hasTag(written.replace(/^#/, "").replace(/(?<=.)\/$/, ""), true);
}

/** A match's tag: whole, and in its own letter case. As in Org, a group ignores case. */
export function exactTag(name: string): Predicate {
  const wanted = name.normalize();
  const inGroup = hasTag(name, false);
  return (item) =>
    item.tagGroups && Object.hasOwn(item.tagGroups, name)
      ? inGroup(item)
      : item.tags.some((tag) => tag.normalize() === wanted);
}

function hasTag(name: string, nested: boolean): Predicate {
  const alone: Members = { names: new Set([fold(name)]), patterns: [] };
  const expanded = new WeakMap<Groups, Members>();
  return ({ tags, tagGroups }) => {
    if (tags.length === 0) return false;
    if (tagGroups && !expanded.has(tagGroups)) {
      expanded.set(tagGroups, expand(name, tagGroups));
    }
    const { names, patterns } = tagGroups ? expanded.get(tagGroups)! : alone;
    const [own] = names;
    return tags.some((written) => {
      const tag = fold(written);
      return names.has(tag) || (nested && tag.startsWith(`${own}/`)) ||
        (tag.length <= LONGEST_TAG && patterns.some((pattern) => pattern.test(tag)));
    });
  };
}

/** The tag, then everything in its group at any depth. Groups may name each other. */
function expand(name: string, groups: Groups): Members {
  const members = new Map<string, readonly string[]>();
  for (const [group, tags] of Object.entries(groups)) {
    members.set(fold(group), tags.concat(members.get(fold(group)) ?? []));
  }
  const names = new Set([fold(name)]);
  const patterns: RegExp[] = [];
  for (const group of names) {
    for (const member of members.get(group) ?? []) {
      if (!/^\{.+\}$/.test(member)) names.add(fold(member));
      else {
        // A note's faulty pattern matches nothing, and must not stop the query.
        const pattern = isQuick(member) && emacsRegExp(member.slice(1, -1));
        if (pattern instanceof RegExp) patterns.push(pattern);
      }
    }
  }
  return { names, patterns };
}

/** Whether a pattern has too few choices to backtrack for long. A note may be a stranger's. */
function isQuick(pattern: string): boolean {
  const times = (found: RegExp) => pattern.match(found)?.length ?? 0;
  return times(/\\\)\??(?:[*+]|\\\{)/g) === 0 && times(/[*+?]|\\\{/g) <= 3 && times(/\\\(/g) <= 3;
}
