/** JSON settings that have passed the schema. To load the schema takes longer than all the rest. */
import type { Config } from "../model/config/config.ts";
import { writePrivate } from "../store/disk.ts";
import { digestOf } from "../store/encoding.ts";
import { SCHEMA_VERSION } from "../store/reader_version.ts";
import type { Source } from "./source.ts";

/** What `check` made of this very text the last time, or else what it makes of it now. */
export async function checkedOnce(
  cacheFolder: string,
  { absolute, text }: Source,
  check: () => Promise<Config>,
): Promise<Config> {
  const path = `${cacheFolder}/${digestOf(absolute)}.settings`;
  const recordOf = (json: string) => [json, digestOf(json), SCHEMA_VERSION, text].join("\n");
  try {
    const record = Deno.readTextFileSync(path);
    const json = record.slice(0, record.indexOf("\n"));
    if (record === recordOf(json)) return JSON.parse(json);
  } catch { /* They have not been checked yet. */ }
  const config = await check();
  try {
    writePrivate(path, [new TextEncoder().encode(recordOf(JSON.stringify(config)))]);
  } catch { /* The next run checks them again. */ }
  return config;
}
