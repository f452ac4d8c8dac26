import type { RecipeCommand } from "../model/config/config.ts";
import { plain } from "../text/plain.ts";
import type { Screen } from "../render/screen.ts";
import type { Call, Command, Commands, Flag, Flags } from "./command.ts";

import { COMMON_FLAGS, ownFlags } from "./flags.ts";
import { recipeCommand } from "./recipe_command.ts";
import { subcommandsOf, unknownCommand } from "./route.ts";

type Row = readonly [term: string, meaning: string];

/** The commands that `--help` starts with. */
const EVERYDAY = "agenda journal add done list search schedule delete undo ui".split(" ");

const EXAMPLES: readonly Row[] = [
  ["daybook", "The agenda of the next seven days"],
  ["daybook journal", "Open today's journal entry"],
  ["daybook add Call the bank --deadline fri", "Add a task to it"],
  ["daybook done call the bank", "Finish it"],
  ["daybook list --help", "More about any command"],
  ["daybook help commands", "A line about every command"],
];

export async function printHelp(call: Call, name: string): Promise<void> {
  const { commands } = call;
  const page = new HelpPage(await call.screen());
  const load = commands.get(name);
  const subcommands = subcommandsOf(commands, name).map((word) => `${name} ${word}`);
  if (load) describe(page, await load());
  else if (subcommands.length > 0) {
    page.table("Commands", (await loadAll(commands, subcommands)).map(summaryRow));
    page.text(`\`daybook ${name} COMMAND --help\` has the flags and examples.`);
  } else {
    const recipes = await recipeCommands(call);
    const recipe = recipes.get(name);
    if (recipe) describe(page, recipeCommand(name, recipe));
    else if (name === "" || name === "commands") {
      const own = [...recipes].map(([name, { summary }]): Row => [name, plain(summary)]);
      (name === "" ? overview : everyCommand)(
        page,
        await loadAll(commands, [...commands.keys()]),
        own,
      );
    } else throw unknownCommand(commands, name, [...recipes.keys()]);
  }
  call.print(page.toString());
}

/** Help must work whatever state the settings are in. */
async function recipeCommands(call: Call): Promise<Map<string, RecipeCommand>> {
  const notebook = await call.open({ untrusted: "skip", ask: undefined }).catch((error) =>
    call.say(`Recipes' commands are not listed: ${error.message}`)
  );
  return new Map(Object.entries(notebook?.settings.commands ?? {}));
}

function loadAll(commands: Commands, names: readonly string[]): Promise<Command[]> {
  return Promise.all(names.map((name) => commands.get(name)!()));
}

const summaryRow = ({ name, summary }: Command): Row => [name, summary];

function overview(page: HelpPage, commands: Command[], recipes: readonly Row[]): void {
  page.text("daybook: journals, tasks and the agenda, in your own Markdown and Org files");
  page.text("Usage: daybook COMMAND [ARGUMENTS] [FLAGS]");
  const everyday = EVERYDAY.map((name) => commands.find((command) => command.name === name)!);
  page.table("Every day", everyday.map(summaryRow));
  const others = commands.filter((command) => !everyday.includes(command));
  const groups = Array.from(
    Map.groupBy(others, ({ group }) => group),
    ([heading, group]): Row => [heading, namesOf(group)],
  );
  page.table("More commands", groups);
  page.table("From your recipes", recipes);
  page.table("Flags of every command that reads notes", flagRows(COMMON_FLAGS));
  page.table("Examples", EXAMPLES);
}

/** `check, hooks install|uninstall, calendars [sync]` */
function namesOf(commands: readonly Command[]): string {
  const families = Map.groupBy(commands.map(({ name }) => name.split(" ")), ([first]) => first);
  return Array.from(families, ([first, names]) => {
    const seconds = names.flatMap((words) => words.slice(1));
    if (seconds.length === 0) return first;
    const choice = seconds.join("|");
    return `${first}${GLUE}${seconds.length < names.length ? `[${choice}]` : choice}`;
  }).join(", ");
}

function everyCommand(page: HelpPage, commands: Command[], recipes: readonly Row[]): void {
  const width = Math.max(...commands.map(({ name }) => name.length));
  for (const [heading, group] of Map.groupBy(commands, ({ group }) => group)) {
    page.table(heading, group.map(summaryRow), width);
  }
  page.table("From your recipes", recipes, width);
}

function describe(page: HelpPage, command: Command): void {
  page.text(command.summary);
  page.text(`Usage: ${usageOf(command)}`);
  for (const paragraph of command.description?.split(/\n\s*\n/) ?? []) page.text(paragraph);
  page.table("Flags", flagRows(ownFlags(command)));
  page.table("Examples", command.examples.map(([call, meaning]) => [`daybook ${call}`, meaning]));
  if (!command.standalone) {
    const names = Object.keys(COMMON_FLAGS).map((flag) => `--${flag}`).join(", ");
    page.text(`It also takes ${names}: see \`daybook --help\`.`);
  }
}

export function usageOf({ name, usage }: Command): string {
  return ["daybook", name, usage, "[FLAGS]"].filter(Boolean).join(" ");
}

export function flagRows(flags: Flags): Row[] {
  return Object.entries(flags).map(([name, flag]) => [termOf(name, flag), meaningOf(flag)]);
}

function termOf(name: string, { short, value }: Flag): string {
  return `${short ? `-${short}, ` : ""}--${name}${value ? ` ${value}` : ""}`;
}

function meaningOf({ help, choices, repeatable }: Flag): string {
  return `${help}${choices ? `: ${choices.join(", ")}` : ""}${repeatable ? " (repeatable)" : ""}`;
}

/** Paragraphs and two-column tables, wrapped to the screen. */
class HelpPage {
  readonly #screen: Screen;
  readonly #width: number;
  readonly #blocks: string[] = [];

  constructor(screen: Screen) {
    this.#screen = screen;
    this.#width = Math.min(screen.width ?? 100, 100);
  }

  text(paragraph: string): void {
    this.#blocks.push(wrap(paragraph, this.#width).join("\n"));
  }

  table(heading: string, rows: readonly Row[], least = 0): void {
    if (rows.length === 0) return;
    const fitting = rows.map(([term]) => term.length).filter((length) => length < this.#width / 2);
    const indent = Math.max(least, 8, ...fitting) + 4;
    const lines = rows.map(([term, meaning]) => {
      const gap = `\n${" ".repeat(indent)}`;
      const head = term.length + 4 > indent ? `  ${term}${gap}` : `  ${term}`.padEnd(indent);
      return head + wrap(meaning, this.#width - indent).join(gap);
    });
    this.#blocks.push([this.#screen.paint("heading", heading), ...lines].join("\n"));
  }

  toString(): string {
    return this.#blocks.join("\n\n");
  }
}

/** A space at which `wrap` does not break. */
const GLUE = "\u00a0";

function wrap(text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of text.trim().split(/[^\S\u00a0]+/)) {
    const last = lines.at(-1);
    if (last === undefined || last.length + word.length >= width) lines.push(word);
    else lines[lines.length - 1] = `${last} ${word}`;
  }
  return lines.map((line) => line.replaceAll(GLUE, " "));
}
