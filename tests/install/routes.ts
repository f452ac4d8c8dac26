/**
 * Each way to install, tried from an empty folder outside the checkout. These need the registry, so
 * the file is not named as a test: `deno task test:install` runs it.
 */
import { smokeTest } from "../../scripts/smoke_test.ts";
import { assert, assertEquals, assertStringIncludes } from "../support/deps.ts";
import { runProgram } from "../support/programs.ts";
import { sandbox } from "../support/sandbox.ts";

const ROOT = new URL("../..", import.meta.url).pathname;
const DENO = Deno.execPath();

async function succeed(program: string, args: string[], options: Deno.CommandOptions) {
  const { code, stdout, stderr } = await runProgram(program, args, options);
  assertEquals(code, 0, stdout + stderr);
  return stdout;
}

/** Serves the checkout on the loopback address, as a code host does. */
function serveCheckout() {
  const server = Deno.serve(
    { hostname: "127.0.0.1", port: 0, onListen() {} },
    (request) =>
      Deno.readFile(ROOT + new URL(request.url).pathname.slice(1)).then(
        (body) => new Response(body, { headers: { "content-type": "text/plain" } }),
        () => new Response(null, { status: 404 }),
      ),
  );
  return Object.assign(server, { url: `http://127.0.0.1:${server.addr.port}` });
}

/** A repository that holds the checkout as it is now, committed or not. */
async function copyOfCheckout(home: string) {
  const cwd = `${home}/source`;
  Deno.mkdirSync(cwd);
  const copy =
    `git ls-files -zco --exclude-standard | tar -c --null --ignore-failed-read -T - | tar -x -C "$0"`;
  await succeed("sh", ["-c", copy, cwd], { cwd: ROOT });
  const commit =
    "git init -q && git add . && git -c user.name=t -c user.email=t@example.invalid commit -qm t";
  await succeed("sh", ["-c", commit], { cwd });
  return cwd;
}

Deno.test("deno run and deno install from a URL, and mod.ts by URL with its types", async () => {
  await using server = serveCheckout();
  using box = sandbox();
  // A cache of its own, since another run may have served other code from this port.
  const env = { DENO_DIR: `${box.home}/deno`, NO_COLOR: "1" };
  const options = { cwd: box.dir, env };
  const flags = ["-A", "--no-config", "--unstable-lazy-dynamic-imports"];
  await smokeTest([DENO, "run", ...flags, `${server.url}/cli.ts`], env);

  const install = ["install", "-g", ...flags, "--root", box.home, "--name", "daybook"];
  await succeed(DENO, [...install, `${server.url}/cli.ts`], options);
  const PATH = `${DENO.replace(/\/[^/]+$/, "")}:${Deno.env.get("PATH")}`;
  await smokeTest([`${box.home}/bin/daybook`], { ...env, PATH });

  const script = (field: string) =>
    `import { openNotebook } from "${server.url}/mod.ts";
    const notebook = await openNotebook({ dir: ".", cache: false });
    for (const item of await notebook.items()) console.log(item.${field});`;
  box.write({ "good.ts": script("title"), "bad.ts": script("titel"), "a.md": "- [ ] Tea\n" });
  await succeed(DENO, ["check", "--allow-import", "good.ts"], options);
  assertEquals(await succeed(DENO, ["run", "-A", "good.ts"], options), "Tea\n");
  const { stderr } = await runProgram(DENO, ["check", "--allow-import", "bad.ts"], options);
  assertStringIncludes(stderr, "Property 'titel' does not exist on type 'Item'");
});

const LIBRARY_USER = `import { type Config, type Item, openNotebook, RefError } from "daybook";
import { reschedule, type RescheduleOptions } from "daybook/recipes";

const options: RescheduleOptions = { perDay: 1 };
const recipe: Config = reschedule(options);
const notebook = await openNotebook({ now: "2026-03-10T09:30", config: "settings.ts" });
const { value } = await notebook.transaction((notebook) => notebook.done("Tea"));
const item: Item = value.items[0];
const error: RefError = await notebook.done("Jam").catch((error) => error);
console.log(recipe.name, item.status, error instanceof RefError, notebook.settings.locale);
console.log((await notebook.recipes()).filter(({ enabled }) => enabled).length);
`;

/** Installs the package into a project, whose Deno script imports it and is checked against it. */
async function useAsLibrary(...from: string[]) {
  using box = sandbox({
    "package.json": '{ "type": "module" }',
    "a.md": "- [ ] Tea\n",
    "settings.ts": 'import { houseRules } from "daybook/recipes";\n' +
      'export default { locale: "de", recipes: [houseRules()] };\n',
    "good.ts": LIBRARY_USER,
    "bad.ts": LIBRARY_USER.replace("item.status", "item.statos").replace("perDay", "perday"),
  });
  // The optional packages are only Deno itself.
  await succeed("npm", ["install", "--omit=optional", ...from], { cwd: box.dir });
  const options = { cwd: box.dir, env: box.env };
  await succeed(DENO, ["check", "--all", "good.ts"], options);
  assertEquals(
    await succeed(DENO, ["run", "-A", "good.ts"], options),
    "reschedule done true de\n1\n",
  );
  const { stderr } = await runProgram(DENO, ["check", "bad.ts"], options);
  for (const name of ["'statos' does not exist", "'perday' does not exist"]) {
    assertStringIncludes(stderr, name);
  }
}

Deno.test("npm install from a packed tarball, as a command and as a library", async () => {
  using box = sandbox();
  const cwd = await copyOfCheckout(box.home);
  await succeed("npm", ["pack", "--pack-destination", box.home], { cwd });
  Deno.removeSync(cwd, { recursive: true });
  const [{ name }] = [...Deno.readDirSync(box.home)].filter(({ name }) => name.endsWith(".tgz"));
  const file = `${box.home}/${name}`;
  const install = (prefix: string, flag: string) =>
    succeed("npm", ["install", "-g", "--prefix", prefix, flag, file], { cwd: box.home });

  const prefix = `${box.home}/Jo's npm`;
  await install(prefix, `--allow-scripts=${file}`);
  await smokeTest([`${prefix}/bin/daybook`]);
  const withoutNode = { cwd: box.dir, env: { ...box.env, PATH: box.dir } };
  assertStringIncludes(
    await succeed(`${prefix}/bin/daybook`, ["--version"], withoutNode),
    "daybook",
  );
  Deno.renameSync(prefix, `${box.home}/moved`);
  assertStringIncludes(
    await succeed(`${box.home}/moved/bin/daybook`, ["--version"], {}),
    "daybook",
  );

  await install(`${box.home}/npm`, "--ignore-scripts");
  await smokeTest([`${box.home}/npm/bin/daybook`]);
  await useAsLibrary(file);
});

Deno.test("npm install from a git URL, as a command and as a library", async () => {
  using box = sandbox();
  const source = await copyOfCheckout(box.home);
  const args = ["install", "-g", "--install-links", "--prefix", `${box.home}/npm`];
  await succeed("npm", [...args, `git+file://${source}`], { cwd: box.dir });
  await useAsLibrary(`git+file://${source}`);
  Deno.removeSync(source, { recursive: true });
  await smokeTest([`${box.home}/npm/bin/daybook`]);
});

Deno.test("deno task compile type-checks and embeds the lazy modules and templates", async () => {
  using box = sandbox();
  const cwd = await copyOfCheckout(box.home);
  // Deno stands in for its own runtime, which needs a download. The result does not run.
  await succeed(DENO, ["task", "compile"], { cwd, env: { DENORT_BIN: DENO } });
  for (const text of ["Print the hours clocked", "__daybook_complete", "date-holidays"]) {
    assert((await runProgram("grep", ["-qaF", text, "dist/daybook"], { cwd })).code === 0, text);
  }
});
