import { configSchema } from "../../lib/config/schema.ts";
import { toJsonSchema } from "../../lib/deps/json_schema.ts";

/** The validator as a JSON Schema. Checks written as code have no counterpart, and are left out. */
export function jsonSchema(): string {
  const schema = toJsonSchema(configSchema, {
    errorMode: "ignore",
    // JSON can hold no function.
    overrideSchema: ({ valibotSchema }) =>
      valibotSchema.type === "function" ? { not: {} } : undefined,
  });
  const comments = { allowComments: true, allowTrailingCommas: true };
  return `${JSON.stringify({ title: "daybook settings", ...comments, ...schema }, null, 2)}\n`;
}
