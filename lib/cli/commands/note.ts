import { defineCommand } from "../command.ts";
import { printEdit } from "../print_edit.ts";
import { readRefsAndWords, WHERE } from "../refs.ts";

export default defineCommand({
  summary: "Add a dated note to an item's logbook",
  usage: "REF TEXT…|-",
  description: "A TEXT of `-` is read from stdin.",
  examples: [
    ["note 'chase the refund' They will ring back", "Log what happened"],
  ],
  flags: WHERE,
  writes: true,
  async run(call) {
    const [refs, words] = await readRefsAndWords(call, "text");
    const text = words.join(" ") === "-" ? await call.host.readStdin() : words.join(" ");
    const notebook = await call.open();
    await printEdit(call, await notebook.note(refs, text), "Noted");
  },
});
