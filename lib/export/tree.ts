/** Pandoc's JSON document, as far as export looks into it. It is the same in pandoc 2 and 3. */

type Attributes = [id: string, classes: string[], pairs: [string, string][]];

/** `t` is the kind, and `c` the content. Steps change nodes in place. */
export interface Node {
  t: string;
  c?: unknown;
}

export type LinkContent = [Attributes, label: Node[], [url: string, title: string]];
export type HeaderContent = [level: number, Attributes, text: Node[]];
export type RawContent = [format: string, text: string];

export interface Tree {
  "pandoc-api-version": number[];
  meta: Record<string, Node>;
  blocks: Node[];
}

/** Other keys, such as `cover-image` or `bibliography`, name files for pandoc to read. */
export const METADATA = [
  "title",
  "subtitle",
  "author",
  "date",
  "abstract",
  "description",
  "keywords",
  "header-includes",
];
export const PLAIN_METADATA = ["lang", "documentclass", "classoption"];

/** Every node in document order, without those beneath one that `enters` turns down. */
export function nodesIn(root: unknown, enters: (node: Node) => boolean = () => true): Node[] {
  const nodes: Node[] = [];
  const stack = [root];
  while (stack.length > 0) {
    const value = stack.pop();
    if (typeof value !== "object" || value === null) continue;
    const node = typeof (value as Node).t === "string" ? value as Node : null;
    if (node) nodes.push(node);
    if (node && !enters(node)) continue;
    for (const part of Object.values(value).reverse()) stack.push(part);
  }
  return nodes;
}

/** Every list of blocks or of inlines, but for those beneath a node that `enters` turns down. */
export function listsIn(root: unknown, enters: (node: Node) => boolean = () => true): Node[][] {
  const lists: Node[][] = [];
  const stack = [root];
  while (stack.length > 0) {
    const value = stack.pop();
    if (typeof value !== "object" || value === null) continue;
    if (typeof (value as Node).t === "string" && !enters(value as Node)) continue;
    if (Array.isArray(value) && typeof value[0]?.t === "string") lists.push(value);
    for (const part of Object.values(value)) stack.push(part);
  }
  return lists;
}

/** Puts a node in place of each match in running text, outside links. A match may span lines. */
export function replaceWords(
  root: unknown,
  pattern: RegExp,
  nodeFor: (text: string) => Node,
): void {
  const enters = (node: Node) => !/^(?:Link|Image|Cite)$/.test(node.t) && !isMark(node);
  for (const list of listsIn(root, enters)) {
    let text = "";
    const flush = () => {
      let at = 0;
      for (const { 0: found, index } of text.matchAll(pattern)) {
        list.push(...inlinesOf(text.slice(at, index)), nodeFor(found));
        at = index + found.length;
      }
      for (const node of inlinesOf(text.slice(at))) list.push(node);
      text = "";
    };
    for (const node of list.splice(0)) {
      const own = node.t === "Str"
        ? node.c
        : node.t === "Space"
        ? " "
        : node.t === "SoftBreak" && "\n";
      if (own) text += own;
      else {
        flush();
        list.push(node);
      }
    }
    flush();
  }
}

export function attributesOf({ t, c }: Node): Attributes | null {
  if (t === "Header") return (c as HeaderContent)[1];
  const leads = ["Span", "Div", "Link", "Image", "Code", "CodeBlock", "Table", "Figure"].includes(
    t,
  );
  return leads ? (c as [Attributes])[0] : null;
}

/** A heading's keyword or tag. */
function isMark(node: Node): boolean {
  return node.t === "Span" &&
    attributesOf(node)![1].some((name) => /^(?:todo|done|tag)$/.test(name));
}

/** The words of some nodes, without a heading's keyword and tags. */
export function textOf(root: unknown): string {
  return nodesIn(root, (node) => node.t !== "Note" && !isMark(node)).map(({ t, c }) => {
    if (t === "Str" || t === "MetaString") return c;
    if (t === "Code" || t === "Math") return (c as [unknown, string])[1];
    return t === "Space" || t === "SoftBreak" ? " " : "";
  }).join("").trim();
}

export const words = (text: string): Node[] => [{ t: "Str", c: text }];

/** With the spaces and line ends at which a writer may wrap. */
export function inlinesOf(text: string): Node[] {
  return (text.match(/[ \n]|[^ \n]+/g) ?? [])
    .map((c) => c === " " ? { t: "Space" } : c === "\n" ? { t: "SoftBreak" } : { t: "Str", c });
}

export function division(id: string, classes: string[], blocks: Node[]): Node {
  return { t: "Div", c: [[id, classes, []], blocks] };
}

export function becomeText(node: Node, inlines: Node[], id = ""): void {
  Object.assign(node, { t: "Span", c: [[id, [], []], inlines] });
}

export function becomeLink(node: Node, label: Node[], url: string): void {
  Object.assign(node, { t: "Link", c: [["", [], []], label, [url, ""]] });
}
