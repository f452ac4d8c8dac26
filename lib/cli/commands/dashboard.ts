import { renderDashboard } from "../../render/text/dashboard.ts";
import { FORMATS } from "../../render/formats.ts";
import { rowsOf } from "../../render/page.ts";
import { plain } from "../../text/plain.ts";
import { defineCommand } from "../command.ts";
import { CALENDAR_FLAGS, printView } from "../views.ts";
import { printFailures } from "../failures.ts";
import { printResult } from "../print.ts";

export default [
  defineCommand("dashboard", "Reading", {
    order: 4,
    summary: "Show a dashboard: several lists, agendas and reports on one page",
    usage: "[NAME|NOTE.md]",
    arity: [0, 1],
    description: "Dashboards are defined under `dashboards` in the settings. Without a NAME it " +
      "shows the one named `default`, or the only one. Otherwise it shows the tasks that are " +
      "late, for today, coming up and without a date. In JSON, each row names its `section`.\n\n" +
      "With the path of a Markdown note, it shows that note's Obsidian Tasks blocks. A block that " +
      "cannot be run is reported, the others are shown, and the exit status is 1.",
    examples: [
      ["dashboard", "Late, today, coming up, no date"],
      ["dashboard work", "A dashboard from the settings"],
      ["dashboard Today.md", "The results of a note's tasks blocks"],
      ["dashboard --format html > today.html", "A page to keep open or print"],
      ["dashboard --list", "The names of the dashboards"],
    ],
    flags: { list: { help: "Print the dashboards' names" }, ...CALENDAR_FLAGS },
    formats: FORMATS,
    complete: { kinds: ["dashboard", "path"] },
    async run(call) {
      const notebook = await call.open();
      if (call.flags.list) {
        const names = await notebook.dashboardNames();
        return await printResult(call, names, names.map(plain).join("\n"));
      }
      const { name, panels, file } = await notebook.dashboard(call.args[0]);
      const rows = panels.flatMap((panel) =>
        rowsOf(panel).map((row) => ({ section: panel.title, ...row }))
      );
      const title = file === undefined ? titleOf(name) : name;
      await printView(call, rows, {
        content: () => ({ title, panels }),
        text(screen) {
          if (panels.length === 0) call.say(`The dashboard "${name}" has no sections.`);
          return renderDashboard(panels, notebook.today, screen);
        },
      });
      const others = (await notebook.dashboardNames()).filter((other) => other !== name);
      if (call.args.length === 0 && others.length > 0 && call.host.terminal.stdout) {
        call.say(`\nOther dashboards: ${others.join(", ")}`);
      }
      const errors = panels.flatMap((panel) => panel.kind === "list" && panel.error || []);
      if (errors.length > 0 && call.host.terminal.stdout) call.say("");
      return printFailures(call, errors);
    },
  }),
];

function titleOf(name: string): string {
  return name === "default" ? "Dashboard" : name.replace(/^./, (first) => first.toUpperCase());
}
