import { assertEquals } from "../support/deps.ts";
import { sandbox } from "../support/sandbox.ts";
import { edit, lines, read, refuses } from "./support.ts";

const MATTER = lines("---", "kanban-plugin: board", "---");
const footer = (json = "{}") => lines("%% kanban:settings", "```", json, "```", "%%");
const lane = (title, ...rest) => lines(`## ${title}`, "", ...rest, "", "");
const board = (...lanes) => MATTER + lanes.join("") + footer();
const ARCHIVE = lines("***", "", "## Archiv", "", "- [ ] Wedge 📅 2026-03-10", "- [x] Mix", "");
const KANBAN = ".obsidian/plugins/obsidian-kanban/data.json";
const capturing = (config) => ({
  "daybook.config.json": JSON.stringify({ captures: { c: { file: "a.md", ...config } } }),
});

Deno.test("add, capture and refile use the first lane without the Complete mark", async () => {
  const withCards = (...cards) =>
    board(lane("Fired", "**Fertiggestellt**"), lane("Wet", "* [ ] Jug", ...cards), ARCHIVE);
  const files = { ...capturing({ template: "- [ ] %?" }), "b.md": "1. [ ] Vase\n" };
  assertEquals(
    await edit(withCards(), ["add Cup --to a.md", "capture c Bowl", "refile Vase a.md"], files),
    withCards("* [ ] Cup", "* [ ] Bowl", "* [ ] Vase"),
  );
  const closed = board(lane("Fired", "**Complete**"), ARCHIVE);
  await refuses(closed, "add Cup --to a.md", "no lane for open cards");
  await refuses(board(), "add Cup --to a.md", "no lane for open cards");
});

Deno.test("a card goes first if the front matter, else the block, else the vault says so", async () => {
  const key = "new-card-insertion-method";
  const firstCard = async (matter, block, vault) => {
    const text = lines("---", "kanban-plugin: basic", matter ? `${key}: ${matter}` : "", "---") +
      lane("Wet", "- [ ] Jug") + footer(JSON.stringify({ [key]: block }));
    const files = { [KANBAN]: JSON.stringify({ [key]: vault }) };
    return /\] (\w+)/.exec(await edit(text, ["add Cup --to a.md"], files))[1];
  };
  assertEquals(await firstCard(null, null, "prepend-compact"), "Cup");
  assertEquals(await firstCard(null, "append", "prepend"), "Jug");
  assertEquals(await firstCard("prepend", "append", "append"), "Cup");
});

Deno.test("a card joins a lane's first list, and swallows no text in an empty lane", async () => {
  const add = (text) => edit(text, ["add Cup --to a.md"]);
  assertEquals(
    await add(board(lane("Wet", "- [ ] Jug", "", "Aside", "", "- other"))),
    board(lane("Wet", "- [ ] Jug", "- [ ] Cup", "", "Aside", "", "- other")),
  );
  assertEquals(
    await add(board(lane("Wet", "Aside"))),
    board(lane("Wet", "- [ ] Cup", "", "Aside")),
  );
  assertEquals(
    await add(board(lane("Wet")) + "Below\n"),
    board(lane("Wet", "- [ ] Cup")) + "Below\n",
  );
});

Deno.test("a lane named like a keyword is no task, and takes cards", async () => {
  assertEquals(await read(board(lane("TODO (2)")), "title status"), [["TODO (2)", "none"]]);
  assertEquals(
    await edit(board(lane("TODO")), ["add Cup --to a.md"]),
    board(lane("TODO", "- [ ] Cup")),
  );
});

Deno.test("refile takes each card to the lane of its own board", async () => {
  const before = (card) => board(lane("Wet", card), lane("Drying (3)"));
  const after = (card) => board(lane("Wet"), lane("Drying (3)", card));
  using box = sandbox({
    "a.md": before("- [ ] Jug #x"),
    "b.md": before("- [ ] Cup #x"),
    "c.md": "# Drying\n",
  });
  await box.ok("refile --where tag:x drying");
  assertEquals(["a.md", "b.md"].map(box.read), ["- [ ] Jug #x", "- [ ] Cup #x"].map(after));
  const twice = board(lane("Wet", "- [ ] Jug"), lane("Dry"), lane("Dry (2)"));
  await refuses(twice, "refile Jug Dry", "2 lanes of this board");
});

Deno.test("a Complete lane closes the cards that come, and opens those that leave", async () => {
  const open = board(lane("Wet", "- [ ] Jug", "\t- [ ] Lid"), lane("Fired", "**Complete**"));
  const fired = board(
    lane("Wet"),
    lane("Fired", "**Complete**", "- [x] Jug ✅ 2026-03-10", "\t- [ ] Lid"),
  );
  assertEquals(await edit(open, ["refile Jug Fired"]), fired);
  assertEquals(await edit(fired, ["refile Jug Wet"]), open);

  using box = sandbox({ "a.md": fired });
  await box.ok("refile Jug b.md");
  assertEquals(box.read("b.md"), "- [x] Jug ✅ 2026-03-10\n\t- [ ] Lid\n");
  const ticked = board(lane("Wet", "- [x] Jug"), lane("Dry"));
  assertEquals(
    await edit(ticked, ["refile Jug Dry"]),
    board(lane("Wet"), lane("Dry", "- [x] Jug")),
  );
});

Deno.test("a board's archive shows only when it is asked for", async () => {
  using box = sandbox({ "a.md": board(lane("Archive", "- [x] Jug"), ARCHIVE) });
  const titles = async (args) => (await box.rows(args)).map(({ title }) => title).sort();
  assertEquals(await titles("agenda"), []);
  assertEquals(await titles("list"), []);
  assertEquals(await titles("list is:done"), ["Jug"]);
  assertEquals(await titles("list is:archived is:task"), ["Mix", "Wedge"]);
  assertEquals(await titles("list --all is:task"), ["Jug", "Mix", "Wedge"]);
});

Deno.test("lanes come and go above the archive's rule", async () => {
  const text = board(lane("Wet"), lane("Dry"), ARCHIVE);
  assertEquals(
    await edit(text, ["capture c Cup"], capturing({ template: "- [ ] %?", heading: "New" })),
    board(lane("Wet"), lane("Dry"), lane("New", "- [ ] Cup"), ARCHIVE),
  );
  assertEquals(await edit(text, ["move a.md:8 up"]), board(lane("Dry"), lane("Wet"), ARCHIVE));
  await refuses(text, "move a.md:8 down", "last of its siblings");
});

Deno.test("text that the plugin would drop from a board is refused", async () => {
  const text = board(lane("Wet"));
  await refuses(text, "capture c Cup", "only lanes and cards", capturing({ template: "%?" }));
  await refuses(text, "refile Kiln a.md", "only lanes and cards", { "b.md": "## TODO Kiln\n" });
});

Deno.test("a stray %% in a card does not open the board's settings to new cards", async () => {
  for (const stray of ["\t%% kanban:settings", "\tglazed %%"]) {
    assertEquals(
      await edit(board(lane("Wet", "- [ ] Jug", stray)), ["add Cup --to a.md"]),
      board(lane("Wet", "- [ ] Jug", stray, "- [ ] Cup")),
    );
  }
});

Deno.test("what goes to the end of a note stays above a board's settings and a drawing's data", async () => {
  const drawing = lines("---", "excalidraw-plugin: parsed", "---", "Sketch", "");
  for (const [top, end] of [[MATTER + lane("Wet"), footer()], [drawing, "# Excalidraw Data\n"]]) {
    using box = sandbox({ "2026-03-10.md": top + end, ".obsidian/daily-notes.json": "{}" });
    await box.ok("table import - --to 2026-03-10.md", { stdin: "Cone,Heat\n" });
    await box.ok("journal --append Dry");
    assertEquals(box.read("2026-03-10.md").split(/Cone[^]*Dry\n+/)[1], end);
  }
});
