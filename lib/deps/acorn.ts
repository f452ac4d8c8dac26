export { parse, tokenizer } from "npm:acorn@8.19.2";
export type { AnyNode, CallExpression, Program } from "npm:acorn@8.19.2";
