import * as v from "../../deps/valibot.ts";
export const captureConfigSchema = v.looseObject({});
