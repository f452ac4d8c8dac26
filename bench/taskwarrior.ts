/** The same tasks in Taskwarrior's own store, and the same question put to both programs. */
import type { Job } from "./measure.ts";
import { dateAt, type Generated, type Task } from "./notebook.ts";
import { countRows, DAYBOOK, expect, type Workspace } from "./workspace.ts";

const secondsAt = (offset: number): number => Date.parse(`${dateAt(offset)}T12:00`) / 1000;

/** A line of Taskwarrior 2's data files, which `task import` would take minutes to write. */
function lineOf({ title, open, kind, offset, tagged }: Task, index: number): string {
  const fields = {
    description: title,
    [kind === "deadline" ? "due" : kind]: secondsAt(offset),
    entry: secondsAt(-3660),
    ...open ? { status: "pending" } : { status: "completed", end: secondsAt(offset) },
    ...tagged && { tags: "work" },
    uuid: `${index.toString(16).padStart(8, "0")}-0000-4000-8000-000000000000`,
  };
  return `[${Object.entries(fields).map(([key, value]) => `${key}:"${value}"`).join(" ")}]\n`;
}

/** Lists the open tasks that are late or due within a week. */
export function listing(workspace: Workspace, { dir, tasks }: Generated): [Job, Job] {
  const store = Deno.makeTempDirSync({ dir: workspace.dir });
  for (const [name, open] of [["pending", true], ["completed", false]] as const) {
    const lines = tasks.map((task, index) => task.open === open ? lineOf(task, index) : "");
    Deno.writeTextFileSync(`${store}/${name}.data`, lines.join(""));
  }
  Deno.writeTextFileSync(`${store}/rc`, `data.location=${store}\nverbose=nothing\n`);
  const due = tasks.filter(({ open, kind, offset }) => open && kind === "deadline" && offset < 7);
  const verify = (count: number): void => expect("number of tasks", count, due.length);
  return [{
    command: [...DAYBOOK, "list", `deadline<${dateAt(7)}`],
    cwd: dir,
    verify: (stdout) => verify(countRows(stdout)),
  }, {
    command: ["task", `rc:${store}/rc`, `due.before:${dateAt(7)}`, "list"],
    cwd: store,
    verify: (stdout) => verify(stdout.match(/ \d+-\d /g)?.length ?? 0),
  }];
}
