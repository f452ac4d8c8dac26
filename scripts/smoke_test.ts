/** Tries an installed daybook from an empty folder. As a script, its argument is the program. */

const RECIPE = `import type { Config } from "daybook";
export default {
  commands: {
    count: {
      summary: "Count the open tasks",
      run: async ({ notebook, print }) => print(\`\${(await notebook.items()).length} open\`),
    },
  },
} satisfies Config;
`;

/** Its error must be of the very class that it is handed. */
const SCRIPT = `export default async ({ notebook, daybook }) => {
  const error = await notebook.done("nothing like it").catch((error) => error);
  const { start } = daybook.parseDate("tomorrow", { now: notebook.now });
  await notebook.rename("report", (error instanceof daybook.RefError && error.name) + " " + start);
};
`;

const FILES: Record<string, string> = {
  "work.org":
    "* TODO Send the report\nDEADLINE: <2026-03-12 Thu>\n#+begin_src ts\nreturn 6 * 7;\n#+end_src\n",
  "count.ts": RECIPE,
  "rename.ts": SCRIPT,
  "daybook.config.ts":
    'import count from "./count.ts";\nexport default { recipes: [count, "standup"] };\n',
};

/** Each call, and what it must print. */
const STEPS: readonly (readonly [args: string, expected: string])[] = [
  ["trust", "count.ts"],
  ["agenda", "Send the report"],
  ["journal", "journal/2026/2026-03-10.md"],
  ["add Water the plants", "Water the plants"],
  ["count", "2 open"],
  ["recipes show reschedule", 'from "daybook";'],
  ["run rename.ts --dry-run", "+* TODO RefError 2026-03-11"],
  ["done water", "Water the plants"],
  ["undo", "Undid"],
  ["block run work.org --yes --dry-run", "+: 42"],
];

export async function smokeTest(
  [program, ...before]: readonly string[],
  variables: Record<string, string> = {},
): Promise<void> {
  const home = await Deno.makeTempDir({ prefix: "daybook-smoke-" });
  const cwd = `${home}/notes`;
  const env = {
    XDG_CONFIG_HOME: `${home}/config`,
    XDG_STATE_HOME: `${home}/state`,
    DAYBOOK_NOW: "2026-03-10T09:30",
    DAYBOOK_DIR: "",
    NO_COLOR: "1",
    ...variables,
  };
  const run = async (command: string, args: readonly string[], expected: string): Promise<void> => {
    const output = await new Deno.Command(command, { args: [...args], cwd, env }).output();
    const [stdout, stderr] = [output.stdout, output.stderr].map((b) => new TextDecoder().decode(b));
    if (output.success && (stdout + stderr).includes(expected)) return;
    throw new Error(`${args.join(" ")}: expected "${expected}", got:\n${stdout}${stderr}`);
  };
  try {
    await Deno.mkdir(cwd);
    for (const [name, text] of Object.entries(FILES)) {
      await Deno.writeTextFile(`${cwd}/${name}`, text);
    }
    for (const [args, expected] of STEPS) {
      await run(program, [...before, ...args.split(" ")], expected);
    }
    // A hook has to find this same daybook again.
    await run("git", ["init", "--quiet"], "");
    await run(program, [...before, "hooks", "install"], "installed");
    const author = ["-c", "user.name=Smoke test", "-c", "user.email=smoke@example.invalid"];
    const message = "Report\n\nCloses-Task: send the report";
    await run(
      "git",
      [...author, "commit", "--allow-empty", "-m", message],
      "done: Send the report",
    );
  } finally {
    await Deno.remove(home, { recursive: true });
  }
}

if (import.meta.main) {
  await smokeTest([await Deno.realPath(Deno.args[0])]);
  console.log("The smoke test passed.");
}
