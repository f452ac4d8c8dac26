import { UsageError } from "../../errors/errors.ts";
import { defineCommand } from "../command.ts";
import { printEdit } from "../print_edit.ts";
import { readRefsAndWords, WHERE } from "../refs.ts";

export default defineCommand({
  summary: "Record time that was spent on an item",
  usage: "REF FROM TO",
  description: "FROM and TO are times, each after its day unless that is today. A TO without a " +
    "day lies on the day of FROM. `FROM-TO` in one word is taken too.",
  examples: [
    ["clock add work.org:12 8:00 9:15", "Book this morning"],
    ["clock add 'write the report' yesterday 13:00-15:05", "Book part of yesterday"],
    ["clock add work.org:12 '2026-03-08 22:00' '2026-03-09 6:00'", "Book a night"],
  ],
  flags: WHERE,
  complete: { kinds: ["when"] },
  writes: true,
  async run(call) {
    const [refs, words] = await readRefsAndWords(call, "time");
    const [from, to] = endsOf(words);
    const notebook = await call.open();
    await printEdit(call, await notebook.clockAdd(refs, from, to), "Clocked");
  },
});

/** FROM ends with its time of day. */
function endsOf(words: readonly string[]): readonly string[] {
  const text = words.join(" ").replace(/\s+/g, " ");
  const time = /\d:\d\d(?: ?[ap]m)?|\d ?[ap]m\b|\bnoon\b|\bmidnight\b/i.exec(text);
  const end = time ? time.index + time[0].length : text.length;
  const to = text.slice(end).replace(/^(?: ?-(?: |(?=\d+(?::| ?[ap]m)))| to )/i, "").trim();
  if (to !== "") return [text.slice(0, end), to];
  if (words.length === 2) return words;
  throw new UsageError(`Cannot find a start and an end in "${text}"`, {
    remedy: "Give two times, as in yesterday 13:00 15:05.",
  });
}
