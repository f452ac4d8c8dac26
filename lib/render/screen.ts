import type { Item } from "../model/item.ts";
import { colorCode } from "../model/colors.ts";
import { plain } from "../text/plain.ts";

/** What text is painted as. The `colors` setting overrides a role, or a keyword, by its name. */
const ROLE_COLORS = {
  heading: "bold",
  today: "bold cyan",
  muted: "dim",
  ref: "dim",
  title: "default",
  time: "cyan",
  tag: "blue",
  priority: "magenta",
  late: "red",
  soon: "yellow",
  open: "yellow",
  done: "green",
  cancelled: "dim",
  error: "bold red",
  warning: "bold yellow",
  match: "bold red",
  added: "green",
  removed: "red",
} as const;

export type Role = keyof typeof ROLE_COLORS;

/** Where text output goes. */
export interface Screen {
  /** The columns to fit; null when output is piped, and nothing should be cut. */
  readonly width: number | null;
  readonly color: boolean;
  /** Paints text that is `plain` already. A colour set for `keyword` wins over the role's. */
  paint(role: Role, text: string, keyword?: string | null): string;
}

export function createScreen(
  width: number | null,
  color: boolean,
  colors: Readonly<Record<string, string>> = {},
): Screen {
  const codes = new Map(
    Object.entries({ ...ROLE_COLORS, ...colors }).map(([name, value]) => [name, colorCode(value)]),
  );
  return {
    width,
    color,
    paint(role, text, keyword) {
      const code = (keyword ? codes.get(keyword) : null) ?? codes.get(role);
      return color && code && text !== "" ? `\x1b[${code}m${text}\x1b[0m` : text;
    },
  };
}

/** `work.md:12@3fa9`, which every edit command takes. */
export function shortRef(item: Pick<Item, "ref" | "hash">): string {
  return `${plain(item.ref)}@${item.hash.slice(0, 4)}`;
}
