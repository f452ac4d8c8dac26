import { defineCommand } from "../command.ts";
import { printEdit } from "../print_edit.ts";
import { readRefsAndValue, WHERE } from "../refs.ts";

export default defineCommand({
  summary: "Swap a subtree with the sibling above or below",
  usage: "REF up|down",
  examples: [
    ["move trip.org:5 up", "Put an item before its elder sibling"],
  ],
  flags: WHERE,
  complete: { words: ["up", "down"] },
  writes: true,
  async run(call) {
    const [refs, direction] = await readRefsAndValue(call, "direction");
    const notebook = await call.open();
    await printEdit(
      call,
      await notebook.move(refs, direction as "up" | "down"),
      `Moved ${direction}`,
    );
  },
});
