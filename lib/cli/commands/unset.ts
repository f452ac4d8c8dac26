import { defineCommand } from "../command.ts";
import { printEdit } from "../print_edit.ts";
import { readRefsAndValue, WHERE } from "../refs.ts";

export default defineCommand({
  summary: "Remove a property",
  usage: "REF KEY",
  examples: [
    ["unset work.org:12 Effort", "Remove the estimate"],
  ],
  flags: WHERE,
  writes: true,
  async run(call) {
    const [refs, key] = await readRefsAndValue(call, "key");
    const notebook = await call.open();
    await printEdit(call, await notebook.unset(refs, key), "Changed");
  },
});
