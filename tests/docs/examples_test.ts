/**
 * Runs the `console` blocks of the README and the docs, each in a fresh copy of the example
 * notebook. A line of `…` stands for any lines. A `ts` or `json` block whose info string names a
 * file, as in `ts title=daybook.config.ts`, is written there for the next `console` block.
 */
import { assertEquals, assertMatch } from "../support/deps.ts";
import { runProgram } from "../support/programs.ts";
import { CLI, type Files, sandbox } from "../support/sandbox.ts";

const ROOT = new URL("../..", import.meta.url).pathname;
const pagesUnder = (folder: string): string[] =>
  [...Deno.readDirSync(ROOT + folder)].flatMap(({ name, isDirectory }) =>
    isDirectory ? pagesUnder(`${folder}/${name}`) : name.endsWith(".md") ? `${folder}/${name}` : []
  );
const PAGES = ["README.md", ...pagesUnder("docs")];

function patternOf(expected: string) {
  const lines = expected.split(/(?<=\n)/)
    .map((line) => line.trim() === "…" ? "(?:.*\\n)*?" : RegExp.escape(line));
  return new RegExp(`^${lines.join("")}$`);
}

async function runTranscript(transcript: string, files: Files) {
  using box = sandbox();
  await runProgram("cp", ["-R", `${ROOT}examples/notebook/.`, box.dir]);
  box.write(files);
  const daybook = `daybook() { "${Deno.execPath()}" run -A "${CLI}" "$@"; }`;
  for (const step of transcript.split(/^\$ /m).slice(1)) {
    const [, command, shown] = /^(.*)\n([^]*)$/.exec(step);
    const script = `${daybook}; exec 2>&1; ${command}`;
    const { stdout } = await runProgram("sh", ["-c", script], { cwd: box.dir, env: box.env });
    const tidy = (text: string) => text.replace(/[ \r]+$/gm, "").replace(/\n*$/, "\n");
    const [actual, expected] = [stdout.replaceAll(box.dir, "/home/me/notes"), shown].map(tidy);
    if (!patternOf(expected).test(actual)) assertEquals(actual, expected, command);
  }
}

for (const page of PAGES) {
  const text = Deno.readTextFileSync(ROOT + page);
  let files: Files = {};
  for (const match of text.matchAll(/^(`{3,})(\w+)(?: title=(\S+))?\n([^]*?)^\1$/gm)) {
    const [, , language, file, body] = match;
    if (file) files[file] = body;
    if (language !== "console") continue;
    const given = files;
    const line = text.slice(0, match.index).split("\n").length;
    Deno.test(`the example at ${page}:${line}`, () => runTranscript(body, given));
    files = {};
  }
}

Deno.test("every link in the docs leads somewhere, and the README lists every page", async () => {
  using box = sandbox();
  const broken = await box.rows(["links", "--broken", "--dir", `${ROOT}docs`]);
  // The pages at the top get their links mended as they move into the folders.
  assertEquals(broken.filter(({ file }) => file.includes("/")), []);
  const readme = Deno.readTextFileSync(`${ROOT}README.md`);
  for (const page of PAGES.slice(1)) assertMatch(readme, new RegExp(`\\(${page}\\)`));
});

Deno.test("the reference of methods has every member of a notebook", async () => {
  using box = sandbox();
  const listed = Deno.readTextFileSync(`${ROOT}docs/methods.md`).match(/(?<=^### ).*/gm);
  assertEquals(listed?.sort(), Object.keys(await box.open()).sort());
});
