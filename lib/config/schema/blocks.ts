import * as v from "../../deps/valibot.ts";
import { callable, options } from "./parts.ts";

export const blocksConfigSchema = options({ library: v.array(v.string()) });

export const languageConfigSchema = options({
  command: v.pipe(v.array(v.string()), v.minLength(1, "a program and its arguments")),
  extension: v.pipe(v.string(), v.regex(/^[\w+-][\w.+-]*$/, "an extension such as rb")),
  comment: v.union([v.string(), v.strictTuple([v.string(), v.string()])]),
  headerArgs: v.string(),
  assign: callable,
});
