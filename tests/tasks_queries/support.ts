import type { Sandbox } from "../support/sandbox.ts";

export const SETTINGS = ".obsidian/plugins/obsidian-tasks-plugin/data.json";

export const block = (...lines: string[]) => ["```tasks", ...lines, "```", ""].join("\n");

/** The first word of each task that a query gives, in order, after its group if it has one. */
export async function picked(box: Sandbox, tasksQuery: string): Promise<string> {
  const { groups } = await (await box.open({ cache: false, onWarning() {} })).list({ tasksQuery });
  return groups.map(({ key, items }) =>
    (key === null ? "" : `${key}: `) + items.map(({ title }) => title.split(" ")[0]).join(" ")
  ).join("; ");
}
