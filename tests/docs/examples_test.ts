/**
 * Runs the examples of the README and the manual. docs/dev/manual.md says how each kind of fence is
 * run and which marks it may have.
 */
import { assert, assertEquals } from "../support/deps.ts";
import { hasProgram, runProgram } from "../support/programs.ts";
import { type Sandbox, sandbox } from "../support/sandbox.ts";
import { type Fence, fencesOf, PAGES, ROOT, textOf } from "./pages.ts";
import { isPlainCall, runInShell, runPlainCall } from "./shell.ts";

/** How many fences are marked `not-run=REASON`. Think twice before you raise a number. */
const NOT_RUN = {
  /** It installs, builds or tests daybook. `deno task test:install` and `.ci/run` do the same. */
  install: 3,
  /** It sets up cron, systemd, launchd or the like. */
  scheduler: 3,
  /** It needs a person, a desktop or a network, or it never ends. */
  interactive: 1,
  /** It is a benchmark. */
  benchmark: 1,
};

const CHANGES_THE_MACHINE = /\b(npm|npx|deno install|systemctl|launchctl|crontab|sudo) /;
const TUTORIAL = "docs/tutorial.md";
/** help_examples_test.ts runs the first. The second has only signatures, from the source. */
const GENERATED = /\/(commands|methods)\.md$/;
const WRITTEN = PAGES.filter((page) => !GENERATED.test(page));
const FENCES = WRITTEN.flatMap(fencesOf);

/** What `import` finds for someone who has installed the package. */
const IMPORT_MAP = `data:application/json,${
  encodeURIComponent(JSON.stringify({
    imports: Object.fromEntries(
      Object.entries<{ default?: string }>(JSON.parse(textOf("package.json")).exports)
        .filter(([, target]) => target.default)
        .map(([name, target]) => [
          name.replace(".", "daybook"),
          target.default.replace("./dist/bundle/", `file://${ROOT}`).replace(/js$/, "ts"),
        ]),
    ),
  }))
}`;

/** The project's lock file pins the packages, so that no example needs the network. */
const AS_INSTALLED = `--config "${ROOT}deno.json" --frozen --import-map "${IMPORT_MAP}"`;

const isShell = ({ language, marks }: Fence) => !marks.title && /^(sh|console)$/.test(language);
const isScript = ({ language, marks }: Fence) => !marks.title && language === "ts";
const isSettings = ({ language, marks }: Fence) => !marks.title && language === "json";
const isRun = (fence: Fence) => !fence.marks["not-run"] && (isShell(fence) || isScript(fence));

/** The fences that share a notebook: files, the commands after them, and those that continue. */
function examplesOf(page: string): Fence[][] {
  const examples: Fence[][] = [];
  const fences = fencesOf(page).filter((fence) => fence.marks.title || isRun(fence));
  if (page === TUTORIAL) return [fences];
  for (const [i, fence] of fences.entries()) {
    if ("continued" in fence.marks || fences[i - 1]?.marks.title) examples.at(-1).push(fence);
    else examples.push([fence]);
  }
  return examples;
}

function assertShows(actual: string, shown: string, command: string) {
  const tidy = (text: string) => text.replace(/[ \r]+$/gm, "").replace(/\n*$/, "\n");
  const lines = tidy(shown).split(/(?<=\n)/)
    .map((line) => line.trim() === "…" ? "(?:.*\\n)*?" : RegExp.escape(line));
  if (new RegExp(`^${lines.join("")}$`).test(tidy(actual))) return;
  assertEquals(tidy(actual), tidy(shown), command);
}

async function runFence(box: Sandbox, fence: Fence, inProcess: boolean) {
  const run = (command: string) =>
    (inProcess && isPlainCall(command) ? runPlainCall : runInShell)(box, command);
  const succeed = async (command: string) => {
    const { code, output } = await run(command);
    assertEquals(code, 0, `${fence.place}: ${command}\n${output}`);
  };
  if (fence.marks.title) return box.write({ [fence.marks.title]: fence.body });
  assert(!CHANGES_THE_MACHINE.test(fence.body), `${fence.place} needs a not-run mark`);
  if (isScript(fence)) {
    box.write({ ".example.ts": fence.body });
    return await succeed(`deno run -A ${AS_INSTALLED} .example.ts`);
  }
  if (fence.language === "sh") {
    const lines = fence.body.split("\n").filter((line) => /^[^#]/.test(line));
    for (const command of lines.every(isPlainCall) ? lines : [fence.body]) await succeed(command);
    return;
  }
  for (const step of fence.body.split(/^\$ /m).slice(1)) {
    const [, command, shown] = /^(.*)\n([^]*)$/.exec(step);
    const { code, output } = await run(command);
    assertShows(output.replaceAll(box.home, "/home/me"), shown, `${fence.place}: ${command}`);
    // A `…` must not hide a failure.
    assert(code === 0 || /error/.test(shown), `${fence.place}: ${command} failed:\n${output}`);
  }
}

for (const page of WRITTEN) {
  for (const fences of examplesOf(page)) {
    const programs = fences.flatMap(({ marks }) => marks.needs?.split(",") ?? []);
    const ignore = !programs.every(hasProgram);
    Deno.test(`the example at ${fences[0].place}`, { ignore }, async () => {
      assert(isRun(fences.at(-1)), `No command uses the file at ${fences.at(-1).place}`);
      using box = sandbox({}, { CLONE: ROOT });
      if (page !== TUTORIAL) await runProgram("cp", ["-R", `${ROOT}examples/notebook/.`, box.dir]);
      // A user's code prints for itself, and a process loads each module only once.
      const inProcess = !fences.some(({ marks }) => marks.title?.endsWith(".ts"));
      for (const fence of fences) await runFence(box, fence, inProcess);
    });
  }
}

Deno.test("daybook accepts every example of JSON settings", async () => {
  for (const { place, body, marks } of FENCES.filter(isSettings)) {
    if (marks["not-run"]) continue;
    using box = sandbox({ "given.json": body });
    const { code, stderr } = await box.run("config --config given.json");
    assertEquals([code, stderr], [0, ""], place);
  }
});

Deno.test("every TypeScript example has the right types", async () => {
  using box = sandbox();
  const files = Object.fromEntries(
    WRITTEN.flatMap(examplesOf).flatMap((fences) =>
      fences.filter(({ language }) => language === "ts").map(({ marks, body, place }) => [
        `${fences[0].place.replace(/\W/g, "_")}/${marks.title ?? `${place.split(":")[1]}.ts`}`,
        body,
      ])
    ),
  );
  box.write(files);
  const check = `deno check ${AS_INSTALLED}`;
  const { code, output } = await runInShell(box, `${check} ${Object.keys(files).join(" ")}`);
  assertEquals(code, 0, output);
});

Deno.test("a fence with a command or an import is run, or is counted as not run", () => {
  const holdsCommand = ({ language, body }: Fence) =>
    /^(bash|zsh|fish|shell|crontab|typescript|js)$/.test(language) ||
    /^(\$ |daybook |import .* from "daybook)/m.test(body);
  const unmarked = FENCES.filter((fence) => !isRun(fence) && !fence.marks.title)
    .filter((fence) => !fence.marks["not-run"] && holdsCommand(fence));
  assertEquals(unmarked.map(({ place }) => place), []);
  const reasons = FENCES.flatMap(({ marks }) => marks["not-run"] ?? []);
  const counts = Object.entries(Object.groupBy(reasons, (reason) => reason));
  assertEquals(
    Object.fromEntries(counts.map(([reason, { length }]) => [reason, length])),
    NOT_RUN,
  );
});
