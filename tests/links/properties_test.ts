/** In these notebooks a line of text tells each file and heading from its namesakes. */
import { relative } from "../../lib/deps/path.ts";
import { assert, assertEquals } from "../support/deps.ts";
import { fc } from "../support/fast_check.ts";
import { runs } from "../support/runs.ts";
import { type Sandbox, sandbox } from "../support/sandbox.ts";

const FILES = [
  "a.md",
  "d/a.md",
  "d/b é.md",
  "d/e/c.md",
  "f g/c.md",
  "o.org",
  "d/e/p q.org",
  "d/i.png",
  "f g/i.png",
];
const NOTES = FILES.filter((file) => !file.endsWith(".png"));

const link = fc.record({ to: fc.constantFrom(...FILES), form: fc.nat(7), inside: fc.boolean() });
const notebook = fc.record({
  links: fc.array(fc.array(link, { minLength: 2, maxLength: 5 }), {
    minLength: NOTES.length,
    maxLength: NOTES.length,
  }),
  isVault: fc.boolean(),
  end: fc.constantFrom("\n", "\r\n"),
});
type Shape = typeof notebook extends fc.Arbitrary<infer T> ? T : never;

const titleOf = (file: string) => `Part ${FILES.indexOf(file)}`;

function written(from: string, { to, form, inside }: Shape["links"][0][0], n: number): string {
  const path = relative(`/${from}/..`, `/${to}`);
  const title = inside && NOTES.includes(to) ? titleOf(to) : "";
  if (from.endsWith(".org")) {
    const search = title && `::*${title}`;
    if (title && from === to) return `[[*${title}]]`;
    return [
      `[[file:${path}${search}][x]]`,
      `[[./${path}${search}]]`,
      `<file:${path}${search}>`,
    ][form % 3];
  }
  const anchor = title && `#${title.toLowerCase().replace(" ", "-")}`;
  const url = (from === to && title ? "" : encodeURI(path)) + (to.endsWith(".md") ? anchor : "") ||
    "a.md";
  const name = to.replace(/\.md$/, "");
  const heading = title && `#${title}`;
  return [
    `[x](${url})`,
    `![x](<${path}> "T")`,
    `[x](/${encodeURI(to)})`,
    `[x](${encodeURI(path.replace(/\.md$/, ""))})`,
    `[x][r${n}]\n\n[r${n}]: ${url}`,
    `[[${name}${heading}|x]]`,
    `![[${name.split("/").at(-1)}]]`,
    `[[./${path}${heading}]]`,
  ][form];
}

function boxOf({ links, isVault, end }: Shape): Sandbox {
  const box = sandbox(isVault ? { ".obsidian/app.json": "{}" } : {});
  FILES.forEach((file, i) => {
    const mark = file.endsWith(".org") ? "*" : "#";
    const body = links[NOTES.indexOf(file)]?.map((each, n) =>
      `@${i}.${n} ${written(file, each, n)}\n\n`
    );
    const text = `File ${i}\n\n${mark} ${titleOf(file)}\nUnder ${i}\n\n${mark} Job ${i}\n\n${
      body?.join("")
    }`;
    box.write({ [file]: body ? text.replaceAll("\n", end) : new Uint8Array([0, 255, i]) });
  });
  return box;
}

/** For each link by its mark, the line that tells its file or heading from all others. */
async function places(box: Sandbox): Promise<Record<string, string>> {
  const lineOf = (file: string, index: number) => box.read(file).split(/\r?\n/)[index];
  const links = await (await box.open()).links();
  assert(links.length >= 2 * NOTES.length);
  return Object.fromEntries(links.map(({ file, line, status, to }) => [
    lineOf(file, line - 1).split(" ")[0],
    `${status} ${to && lineOf(to.file, to.line ?? 0)}`,
  ]));
}

function tree(folder: string): unknown {
  return Object.fromEntries(
    Array.from(
      Deno.readDirSync(folder),
      (
        { name, isFile },
      ) => [name, isFile ? Deno.readFileSync(`${folder}/${name}`) : tree(`${folder}/${name}`)],
    ),
  );
}

async function check(shape: Shape, args: string[]): Promise<void> {
  using box = boxOf(shape);
  const picked = async () => Object.entries(await places(box)).sort();
  const [files, before] = [tree(box.dir), await picked()];
  assert(before.every(([, place]) => place.startsWith("resolved")), String(before));
  await box.ok(args);
  assertEquals(await picked(), before);
  await box.ok("undo");
  assertEquals(tree(box.dir), files);
}

Deno.test("after mv every link leads to the same place, and undo restores all", async () => {
  const move = fc.tuple(
    fc.constantFrom(...FILES, "d", "d/e", "f g"),
    fc.constantFrom("", "d/", "d/e/", "f g/", "new/ü (1/"),
    fc.constantFrom("a", "c", "i", "b é", "100% z", "x:y"),
  ).map(([from, folder, name]) => [from, folder + name + (/\.\w+$/.exec(from)?.[0] ?? "")])
    .filter(([from, to]) => !FILES.includes(to) && !to.startsWith(`${from}/`));
  await fc.assert(
    fc.asyncProperty(notebook, move, (shape, paths) => check(shape, ["mv", ...paths])),
    runs(40),
  );
});

Deno.test("after mv of a heading every link leads to the same place", async () => {
  const titles = fc.constantFrom("Über [alles]", "a/b: c?", "Part", "100% #1 | x");
  await fc.assert(
    fc.asyncProperty(
      notebook,
      fc.constantFrom(...NOTES),
      titles,
      (shape, file, title) => check(shape, ["mv", `${file}:3`, title]),
    ),
    runs(15),
  );
});

Deno.test("after refile the moved links lead to the same place", async () => {
  const pair = fc.tuple(fc.constantFrom(...NOTES), fc.constantFrom(...NOTES))
    .filter(([from, to]) => from !== to && from.slice(-3) === to.slice(-3));
  await fc.assert(
    fc.asyncProperty(
      notebook,
      pair,
      (shape, [from, to]) => check(shape, ["refile", `${from}:6`, to]),
    ),
    runs(25),
  );
});
