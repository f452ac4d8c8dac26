#!/usr/bin/env -S deno run -A
import { main } from "./lib/cli/main.ts";
import { processHost } from "./lib/cli/process_host.ts";

Deno.exit(await main(Deno.args, processHost()));
