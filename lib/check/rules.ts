import { ConfigError } from "../errors/errors.ts";
import { didYouMean } from "../errors/suggest.ts";
import type { CheckConfig } from "../model/config/config.ts";

export type Level = "error" | "warning" | "off";

/** The level of a rule by its name. */
export type Levels = (rule: string) => Level;

/** An error makes a task drop off the agenda or be misread. `docs/check.md` explains each. */
export const RULES: ReadonlyMap<string, Level> = new Map<string, Level>([
  ["impossible-date", "error"],
  ["misplaced-planning", "error"],
  ["planning-case", "error"],
  ["bad-planning", "error"],
  ["mixed-dialects", "error"],
  ["unknown-computed-date", "error"],
  ["bad-repeater", "error"],
  ["two-repeaters", "error"],
  ["habit-without-repeater", "error"],
  ["unclosed-drawer", "error"],
  ["invalid-drawer", "error"],
  ["misplaced-drawer", "error"],
  ["bad-property", "error"],
  ["unclosed-block", "error"],
  ["duplicate-id", "error"],
  ["bad-clock", "error"],
  ["conflict-marker", "error"],
  ["unreadable-file", "error"],
  ["wrong-weekday", "warning"],
  ["unknown-diary-date", "warning"],
  ["undeclared-keyword", "warning"],
  ["unread-setup-file", "warning"],
  ["false-heading", "warning"],
  ["stale-cookie", "warning"],
  ["wrong-clock-sum", "warning"],
  ["overlapping-clocks", "warning"],
  ["missing-dependency", "warning"],
  ["broken-link", "warning"],
  ["conflict-copy", "warning"],
  ["stray-bytes", "warning"],
  // In Obsidian, linking to a note is how one plans to write it.
  ["missing-note", "off"],
]);

export function levelsOf(config: CheckConfig | undefined): Levels {
  const levels = new Map(RULES);
  for (const [rule, set] of Object.entries(config?.rules ?? {})) {
    const usual = RULES.get(rule);
    if (!usual) {
      throw new ConfigError(`The setting check.rules.${rule} names no rule`, {
        remedy: didYouMean(rule, RULES.keys()) ?? `The rules are ${[...RULES.keys()].join(", ")}.`,
      });
    }
    levels.set(rule, set === true ? (usual === "off" ? "warning" : usual) : set || "off");
  }
  return (rule) => levels.get(rule) ?? "warning";
}
