export * as commonmark from "npm:commonmark@0.31.2";
