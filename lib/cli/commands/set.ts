import { UsageError } from "../../errors/errors.ts";
import { defineCommand } from "../command.ts";
import { printEdit } from "../print_edit.ts";
import { readRefsAndWords, WHERE } from "../refs.ts";

export default defineCommand({
  summary: "Set a property",
  usage: "REF KEY VALUE…",
  examples: [
    ["set work.org:12 Effort 2:00", "Estimate a task"],
    ["set id:bike COLOUR dark green", "The value may be several words"],
  ],
  flags: WHERE,
  writes: true,
  async run(call) {
    const [refs, [key, ...value]] = await readRefsAndWords(call, "key");
    if (value.length === 0) {
      throw new UsageError(`The property "${key}" has no value`, {
        remedy: "Give one after the key, or remove the property with `daybook unset`.",
      });
    }
    const notebook = await call.open();
    await printEdit(call, await notebook.set(refs, key, value.join(" ")), "Changed");
  },
});
