import { plain } from "../../text/plain.ts";
import { displayWidth, padEnd, truncate } from "../../text/width.ts";
import { defineCommand } from "../command.ts";
import { printResult } from "../print.ts";

/** A longer value goes past its column rather than widen it for all. */
const VALUE_COLUMN = 44;

export default defineCommand({
  summary: "Show the settings in force, and where each came from",
  examples: [["config", "See which notebook and settings apply here"]],
  async run(call) {
    const settings = await (await call.open()).config();
    await printResult(call, settings, {
      async text() {
        const { paint, width } = await call.screen();
        const rows = settings.map(({ key, value, source }) =>
          [key, JSON.stringify(value), source].map(plain)
        );
        const [keys, values, sources] = [0, 1, 2].map((column) =>
          Math.max(...rows.map((row) => displayWidth(row[column])))
        );
        const room = Math.max(20, (width ?? Infinity) - keys - sources - 4);
        return rows.map(([key, value, source]) => {
          const cell = padEnd(truncate(value, room), Math.min(values, room, VALUE_COLUMN));
          return `${padEnd(key, keys)}  ${cell}  ${paint("muted", source)}`;
        }).join("\n");
      },
    });
  },
});
