/** Edit commands, each with what must be true of a note once it has been accepted. */
import { type Item, readItems } from "../../mod.ts";
import { assert, assertEquals } from "../support/deps.ts";
import type { Sandbox } from "../support/sandbox.ts";

interface State {
  readonly item: Item;
  readonly items: readonly Item[];
  readonly text: string;
  /** The line that the ref names. */
  readonly line: string | undefined;
}
type Effect = (after: State, before: State) => boolean;

const RUNNING_CLOCK = /CLOCK:\s*\[[^\]]*\](?!--\[)/;

const same = (a: unknown, b: unknown) => JSON.stringify(a) === JSON.stringify(b);
const count = (text: string, part: string) => text.split(part).length;
const depthOf = ({ item, text }: State) =>
  item.level || text.split("\n")[item.line - 1].indexOf("[");
const isClosed = ({ item }: State) => item.status === "done" || item.status === "cancelled";
const movesOn: Effect = (after, before) =>
  (!isClosed(after) || isClosed(before)) && !same(after.item.dates, before.item.dates);
const closesAs = (status: string): Effect => (after, before) =>
  after.item.status === status || movesOn(after, before);
const titlesOf = ({ items }: State) => items.map(({ title }) => title).sort();
const keepsItems: Effect = (after, before) => same(titlesOf(after), titlesOf(before));
const childrenOf = ({ item, items }: State) =>
  items.filter(({ path }) => same(path, [...item.path, item.title])).map(({ title }) => title);

export const EFFECTS: Readonly<Record<string, Effect>> = {
  "done": closesAs("done"),
  "cancel": closesAs("cancelled"),
  "reopen": (after, before) =>
    after.item.status === "open" || !(isClosed(after) || isClosed(before)),
  "skip": movesOn,
  "state next": (after, before) =>
    after.item.keyword !== before.item.keyword || movesOn(after, before),
  "state none": ({ item }) => item.status === "none",
  "schedule fri 9:00": ({ item }) => item.scheduled === "2026-03-13T09:00",
  "deadline none": ({ item }) => item.deadline === null,
  "priority C": ({ item }) => item.priority === "C",
  "tag new": (after, before) =>
    same(after.item.tags.toSorted(), [...before.item.tags, "new"].sort()),
  "set K v": ({ item }) => item.properties.K === "v",
  "rename Sweep": ({ item }) => /^Sweep\b/.test(item.title),
  "progress +1": (after, before) => after.item.progress?.done === before.item.progress!.done + 1,
  "toggle": (after, before) =>
    after.item.dialect === "org"
      ? /\[X\]/.exec(after.line!)?.index !== /\[X\]/i.exec(before.line!)?.index
      : after.item.status !== before.item.status || movesOn(after, before),
  "note Seen": (after, before) => count(after.text, "Seen") === count(before.text, "Seen") + 1,
  "clock in": (after, before) =>
    RUNNING_CLOCK.test(before.text) && after.text === before.text ||
    /CLOCK: \[2026-03-10 [^\]]*09:30\](?!--)|- \[clock:: 2026-03-10 09:30\]/.test(after.text),
  "promote": (after, before) => depthOf(after) < depthOf(before) && keepsItems(after, before),
  "demote": (after, before) => depthOf(after) > depthOf(before) && keepsItems(after, before),
  "move up": (after, before) => after.item.line < before.item.line && keepsItems(after, before),
  "sort --by=-line": (after, before) =>
    keepsItems(after, before) &&
    (childrenOf(before).length < 2 || !same(childrenOf(after), childrenOf(before))),
  // The archive lacks the note's own keywords, so there one of them is part of the title.
  "archive": (after, before) =>
    after.item.title.endsWith(before.item.title) && after.item.file !== before.item.file &&
    after.items.length < before.items.length,
};

/**
 * Runs an edit of the item on a line of `text`. It must have its effect on the note as that is read
 * afresh, or be refused and leave the note alone.
 */
export async function tryEdit(
  box: Sandbox,
  edit: string,
  { file, text, line }: { file: string; text: string; line: number },
): Promise<{ changed: boolean; refusal: string }> {
  box.write({ [file]: text });
  const run = (command: string) =>
    box.run(`${command.replace(/^(clock )?\S+/, `$& ${file}:${line}`)} --format json --no-cache`);
  const shown = await run("show");
  const { code, stdout, stderr } = await run(edit);
  const written = box.read(file);
  const report = `${edit} on line ${line}: ${stderr}\n${text}\nbecame\n${written}`;
  assert(!(shown.stderr + stderr).includes("fault in daybook"), report);
  if (code !== 0) {
    assertEquals([code, written], [1, text], report);
    return { changed: false, refusal: stderr };
  }

  const stateOf = (text: string, item: Item): State => ({
    item,
    items: readItems(text, { file, onWarning: () => {} }),
    text,
    line: text.split("\n")[line - 1],
  });
  const [printed]: Item[] = JSON.parse(stdout);
  const after = stateOf(written, printed);
  if (printed.file === file) {
    assertEquals(after.items.find((item) => item.line === printed.line), printed, report);
  } else Deno.removeSync(`${box.dir}/${printed.file}`);
  assert(EFFECTS[edit](after, stateOf(text, JSON.parse(shown.stdout)[0])), report);
  return { changed: written !== text, refusal: "" };
}
