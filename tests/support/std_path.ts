export { dirname, relative, resolve } from "npm:deno-std@1.4.0/path/posix/mod.js";
