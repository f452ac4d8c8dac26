import { environmentOf } from "../../lib/config/environment.ts";
import { relink } from "../../lib/links/relink.ts";
import { Sessions } from "../../lib/notebook/sessions.ts";
import { Overlay } from "../../lib/store/overlay.ts";
import { TrustError } from "../../mod.ts";
import { assertEquals, assertRejects } from "../support/deps.ts";
import { type Sandbox, sandbox } from "../support/sandbox.ts";

const sessionsOf = (box: Sandbox, options = {}) =>
  Sessions.open(environmentOf({ cwd: box.dir, env: box.env, ...options }));

/** A notebook that reads through an overlay of these texts, and writes into it. */
async function overlaid(box: Sandbox, texts = {}) {
  const session = (await sessionsOf(box)).start();
  const overlay = new Overlay(session.notes, new Map(Object.entries(texts)));
  return { overlay, notebook: session.over(overlay).notebook };
}

const titles = async (notebook) => (await notebook.items()).map((item) => item.title);

Deno.test("an overlay replaces, adds and hides notes, by the notebook's own rules", async () => {
  using box = sandbox({ "a.md": "- [ ] Tea\n", "b.md": "- [ ] Jam\n", ".gitignore": "old/\n" });
  const { notebook } = await overlaid(box, {
    "a.md": "- [ ] Coffee\r\n",
    "b.md": null,
    "new/c.org": "* TODO Bread",
    "old/d.md": "- [ ] Ignored\n",
  });
  assertEquals(await notebook.files(), ["a.md", "new/c.org"]);
  assertEquals(await titles(notebook), ["Bread", "Coffee"]);
  assertEquals((await notebook.show("new/c.org:1")).title, "Bread");
});

Deno.test("set-up files and link targets are read through an overlay", async () => {
  using box = sandbox({
    "a.org": "#+SETUPFILE: words.setup\n* LATER Tea\n[[file:b.org::*Jam]]\n",
    "words.setup": "#+TODO: TODO | DONE\n",
  });
  const { overlay, notebook } = await overlaid(box, { "b.org": "* Jam\n" });
  assertEquals((await notebook.links()).map((link) => link.to?.ref), ["b.org:1"]);
  assertEquals((await notebook.show("a.org:2")).keyword, null);
  overlay.write("words.setup", "#+TODO: LATER | DONE\n");
  assertEquals((await notebook.show("a.org:2")).keyword, "LATER");
  assertEquals(await titles(notebook), ["Tea"]);
});

Deno.test("edits build on each other in an overlay, and leave the disk alone", async () => {
  using box = sandbox({ "a.md": "- [ ] Tea\r\n" });
  const { overlay, notebook } = await overlaid(box);
  await notebook.tag("Tea", "shop");
  await notebook.done("Tea");
  await notebook.add("Jam", { to: "b.md" });
  const decoder = new TextDecoder();
  assertEquals(overlay.writes().map(({ path, after }) => [path, decoder.decode(after)]), [
    ["a.md", "- [x] Tea #shop ✅ 2026-03-10\r\n"],
    ["b.md", "- [ ] Jam\n"],
  ]);
  assertEquals(await titles(notebook), ["Jam"]);
  assertEquals([box.read("a.md"), box.exists("b.md")], ["- [ ] Tea\r\n", false]);
  assertEquals(await notebook.history(), []);
});

Deno.test("overlaid text is neither cached nor answered from the cache", async () => {
  using box = sandbox({ "a.md": "- [ ] Tea\n" });
  const real = Date.now;
  // Notes that were just written are not cached.
  Date.now = () => real() + 5000;
  try {
    const { notebook } = await overlaid(box, { "a.md": "- [ ] Coffee\n" });
    const onDisk = await box.open();
    for (let round = 0; round < 2; round++) {
      assertEquals([await titles(notebook), await titles(onDisk)], [["Coffee"], ["Tea"]]);
    }
  } finally {
    Date.now = real;
  }
});

Deno.test("a path that one call names is not granted to the next", async () => {
  using box = sandbox({
    "../outside.org": "* TODO Tea\n",
    "daybook.config.json":
      '{ "captures": { "x": { "file": "../outside.org", "template": "* %?" } } }',
  });
  const notebook = await box.open();
  const item = await notebook.show("../outside.org:1");
  await assertRejects(() => notebook.capture("x", "Jam"), TrustError);
  // To hand back an item is to name its file again.
  assertEquals((await notebook.done(item)).items[0].status, "done");
});

Deno.test("onWarning hears a warning once, and a call that asks hears all of its own", async () => {
  using box = sandbox({ "a.md": "- [ ] Odd 📅 2026-02-30\n" });
  const [heard, own] = [[], []];
  const sessions = await sessionsOf(box, { onWarning: ({ rule }) => heard.push(rule) });
  for (let round = 0; round < 2; round++) {
    await sessions.notebook().items();
    await sessions.notebook({ warn: ({ rule }) => own.push(rule) }).items();
  }
  assertEquals([heard, own], [["impossible-date"], ["impossible-date", "impossible-date"]]);
});

Deno.test("a signal stops its own call and no other", async () => {
  using box = sandbox({ "a.md": "- [ ] Tea\n" });
  const sessions = await sessionsOf(box);
  const signal = AbortSignal.abort(new RangeError("Stopped"));
  await assertRejects(() => sessions.notebook({ signal }).items(), RangeError, "Stopped");
  assertEquals(await titles(sessions.notebook()), ["Tea"]);
});

Deno.test("a move on an overlay gives changed texts and renames, and leaves the disk alone", async () => {
  using box = sandbox({ "a.md": "saved\n", "b.md": "[c](c.png)\n", "c.png": "x" });
  const { overlay, notebook } = await overlaid(box, { "a.md": "[[b]] [b](b.md)\r\n" });
  assertEquals((await notebook.mv("b.md", "d/e.md")).renames, [{ from: "b.md", to: "d/e.md" }]);
  assertEquals(["a.md", "b.md"].map((file) => overlay.text(file)), [
    "[[e]] [b](d/e.md)\n",
    "[c](../c.png)\n",
  ]);
  assertEquals([box.read("a.md"), box.exists("b.md"), box.exists("d")], ["saved\n", true, false]);
});

Deno.test("links alone can be repaired for several renames at once", async () => {
  using box = sandbox({ "a.md": "[b](b.md) [c](c.png)\n", "b.md": "[c](c.png)\n", "c.png": "x" });
  const session = (await sessionsOf(box)).start();
  const overlay = new Overlay(session.notes);
  const renames = ["b.md", "c.png"].map((from) => ({ from, to: `d/${from}` }));
  assertEquals(await relink(session, overlay, { renames }), 2);
  assertEquals(overlay.writes().map(({ path }) => path), ["a.md"]);
  assertEquals([overlay.text("a.md"), overlay.renames], ["[b](d/b.md) [c](d/c.png)\n", []]);
});
