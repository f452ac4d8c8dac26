/** `deno task bench [PATTERN]`: prints the cases whose names match, as a Markdown table. */
import { CASES } from "./cases.ts";
import { keyPressTimes } from "./key_press.ts";
import { compare, median } from "./measure.ts";
import { Workspace } from "./workspace.ts";

const RUNS = 11;
const KEY_PRESS = "A key press in `ui`, 10,000 files";
const KEY_PRESS_MS = 50;

const pattern = new RegExp(Deno.args[0] ?? "");
const row = (...cells: string[]): void => console.log(`| ${cells.join(" | ")} |`);
const ms = (time: number): string => `${Math.round(time).toLocaleString("en")} ms`;
const times = (ratio: number): string =>
  ratio < 0.2 ? `1/${Math.round(1 / ratio)}` : `${Number(ratio.toFixed(1))} ×`;

function verdict(target: string, holds: boolean): string {
  if (!holds) Deno.exitCode = 1;
  return holds ? target : `${target}: missed`;
}

using workspace = new Workspace();
row("Work", "Time", "Baseline", "Ratio", "Memory", "Target");
row(...Array(6).fill("---"));
for (const { name, baseline, target, jobs } of CASES.filter(({ name }) => pattern.test(name))) {
  const { milliseconds, baselineMilliseconds, megabytes } = compare(...jobs(workspace), RUNS);
  const ratio = milliseconds / baselineMilliseconds;
  const [most = Infinity, mostMegabytes = Infinity] = target ?? [];
  const wanted = times(most) + (target?.[1] ? `, ${mostMegabytes} MB` : "");
  row(
    name,
    ms(milliseconds),
    `${baseline}, ${ms(baselineMilliseconds)}`,
    times(ratio),
    `${Math.round(megabytes)} MB`,
    target ? verdict(wanted, ratio <= most && megabytes <= mostMegabytes) : "",
  );
}
if (pattern.test(KEY_PRESS)) {
  const all = await keyPressTimes(workspace.notebook({ files: 10_000 }).dir);
  const worst = Math.max(...all);
  const time = `${ms(median(all))}, at worst ${ms(worst)}`;
  row(KEY_PRESS, time, "", "", "", verdict(ms(KEY_PRESS_MS), worst <= KEY_PRESS_MS));
}
