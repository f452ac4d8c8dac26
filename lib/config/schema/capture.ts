import * as v from "../../deps/valibot.ts";
import { callable, options } from "./parts.ts";

export const captureConfigSchema = options({
  description: v.string(),
  template: v.union([v.string(), callable]),
  templateFile: v.string(),
  file: v.string(),
  heading: v.union([v.string(), v.array(v.string())]),
  id: v.string(),
  clock: v.boolean(),
  datetree: v.picklist(["day", "week", "month"]),
  prepend: v.boolean(),
  clockIn: v.boolean(),
});
