import * as std from "npm:deno-std@1.4.0/assert/mod.js";

export const { assert, assertEquals, assertMatch, assertNotEquals, assertObjectMatch } = std;
export const { assertRejects, assertStringIncludes, assertThrows } = std;
