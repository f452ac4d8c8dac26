#!/usr/bin/env -S deno run -A
import { main } from "./lib/cli/main.ts";
import { processHost } from "./lib/cli/process_host.ts";

const entry = Deno.build.standalone ? await import("./lib/blocks/languages/script_entry.ts") : null;

if (entry && Deno.args[0] === entry.SCRIPT_ENTRY) await entry.runScriptEntry(Deno.args[1]);
else Deno.exit(await main(Deno.args, processHost()));
