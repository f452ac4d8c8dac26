/** Pandoc's JSON document, as far as export looks into it. It is the same in pandoc 2 and 3. */

export type Attributes = [id: string, classes: string[], pairs: [string, string][]];

/** `t` is the kind, and `c` the content. Steps change nodes in place. */
export interface Node {
  t: string;
  c?: unknown;
}

export type LinkContent = [Attributes, label: Node[], [url: string, title: string]];
export type HeaderContent = [level: number, Attributes, text: Node[]];
export type RawContent = [format: string, text: string];

export interface Tree {
  meta: Record<string, Node>;
  blocks: Node[];
}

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

export function attributesOf({ t, c }: Node): Attributes | null {
  if (t === "Header") return (c as HeaderContent)[1];
  const leads = ["Span", "Div", "Link", "Image", "Code", "CodeBlock", "Table", "Figure"].includes(
    t,
  );
  return leads ? (c as [Attributes])[0] : null;
}

/** The words of some nodes, without a heading's keyword and tags. */
export function textOf(root: unknown): string {
  const isMark = (node: Node) =>
    node.t === "Note" ||
    (node.t === "Span" && attributesOf(node)![1].some((name) => /^(?:todo|done|tag)$/.test(name)));
  return nodesIn(root, (node) => !isMark(node)).map(({ t, c }) => {
    if (t === "Str" || t === "MetaString") return c;
    if (t === "Code" || t === "Math") return (c as [unknown, string])[1];
    return t === "Space" || t === "SoftBreak" ? " " : "";
  }).join("").trim();
}

export const words = (text: string): Node[] => [{ t: "Str", c: text }];

export function becomeText(node: Node, inlines: Node[], id = ""): void {
  Object.assign(node, { t: "Span", c: [[id, [], []], inlines] });
}

export function becomeLink(node: Node, label: Node[], url: string): void {
  Object.assign(node, { t: "Link", c: [["", [], []], label, [url, ""]] });
}
