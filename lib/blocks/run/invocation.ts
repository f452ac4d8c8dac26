/** A block together with the arguments that it is to run with. */
import { type Block, type Document, isCall, isInline } from "../block.ts";
import { defaultHeaders, type Documents, type Located, unknownName } from "../documents.ts";
import { HeaderArgs } from "../header_args.ts";
import { cycle } from "../noweb.ts";
import { parseReference, type Reference } from "../reference.ts";
import { inheritedHeaders } from "../sections.ts";

export interface Invocation extends Located {
  readonly args: HeaderArgs;
  /** The note from whose folder it runs. */
  readonly home: Document;
  /** The block or call whose stored result is this one's. */
  readonly owner: Block;
}

/** Follows a call to its source block. `scope` is the note that refers to it, with `reference`. */
export async function invocationOf(
  documents: Documents,
  start: Located,
  referrer?: { readonly scope: Document; readonly reference: Reference },
): Promise<Invocation> {
  const calls: Located[] = [];
  let target = start;
  let home = start.shared && referrer ? referrer.scope : start.document;
  while (isCall(target.block)) {
    const { document, block } = target;
    if (calls.some((call) => call.block === block)) {
      throw cycle(calls.map((call) => call.block), block, "Calls");
    }
    calls.push(target);
    const { name } = parseReference(block.code);
    const found = await documents.find(name, document, block.place);
    if (!found || !("block" in found)) throw unknownName("block", name, document, block.place);
    target = found;
    if (!found.shared) home = found.document;
  }

  const { document, block } = target;
  const args = new HeaderArgs(start.block.place)
    .add(isInline(start.block) ? [":hlines yes :exports results"] : [], document)
    .add(defaultHeaders(documents.session, block), document);
  for (const call of calls) {
    args.add(inheritedHeaders(call.block.section, block.language), call.document);
  }
  args.add(block.headers, document);
  for (const call of calls.toReversed()) {
    const reference = parseReference(call.block.code);
    args.add([reference.header], call.document).assign(reference.args ?? "", call.document)
      .add(call.block.headers, call.document);
  }
  if (referrer) {
    args.add([referrer.reference.header], referrer.scope).assign(
      referrer.reference.args ?? "",
      referrer.scope,
    );
  }
  return { document, block, args, home, owner: start.block };
}
