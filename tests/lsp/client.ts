/** An editor's side of the protocol, written out so that the tests see the very bytes. */
import { assert } from "../support/deps.ts";
import { type Files, sandbox } from "../support/sandbox.ts";

const CAPABILITIES = {
  workspace: { workspaceEdit: { documentChanges: true, resourceOperations: ["create", "rename"] } },
};
/** Only a failing test waits this long. */
const PATIENCE_MS = 60_000;

/** Talks to a server's process. Anything on its stdout that is no message fails the test. */
export function connect(child: Deno.ChildProcess) {
  const input = child.stdin.getWriter();
  const inbox = [];
  let wake = () => {};
  let lastId = 0;
  const reading = (async () => {
    let bytes = new Uint8Array();
    for await (const chunk of child.stdout) {
      const joined = new Uint8Array(bytes.length + chunk.length);
      joined.set(bytes);
      joined.set(chunk, bytes.length);
      for (bytes = joined; bytes.length >= 30;) {
        const start = new TextDecoder().decode(bytes.subarray(0, 30));
        const header = /^Content-Length: (\d+)\r\n\r\n/.exec(start);
        assert(header, `No message: ${start}`);
        const end = header[0].length + Number(header[1]);
        if (bytes.length < end) break;
        inbox.push(JSON.parse(new TextDecoder().decode(bytes.subarray(header[0].length, end))));
        bytes = bytes.subarray(end);
      }
      wake();
    }
  })();

  const rpc = {
    inbox,
    raw: (text) => input.write(new TextEncoder().encode(text)),
    frame: (body) =>
      rpc.raw(`Content-Length: ${new TextEncoder().encode(body).length}\r\n\r\n${body}`),
    send: (message) => rpc.frame(JSON.stringify({ jsonrpc: "2.0", ...message })),
    notify: (method, params?) => rpc.send({ method, params }),
    /** Takes the first message that passes a test out of the inbox. */
    async take(test) {
      for (const started = Date.now(); !inbox.some(test);) {
        assert(Date.now() - started < PATIENCE_MS, `Still waiting: ${JSON.stringify(inbox)}`);
        let timer;
        await new Promise((resume) => timer = setTimeout(wake = resume, 1000));
        clearTimeout(timer);
      }
      return inbox.splice(inbox.findIndex(test), 1)[0];
    },
    async respond(method, params?) {
      const id = ++lastId;
      await rpc.send({ id, method, params });
      return await rpc.take((message) => message.id === id && !message.method);
    },
    async request(method, params?) {
      const { result, error } = await rpc.respond(method, params);
      assert(!error, error?.message);
      return result;
    },
    /** Closes stdin, and gives the exit status. */
    async end() {
      await input.close().catch(() => {});
      await reading;
      return (await child.status).code;
    },
  };
  return rpc;
}

export function applyEdits(text: string, edits) {
  const starts = [0, ...text.matchAll(/\n/g).map(({ index }) => index + 1)];
  const offsetOf = ({ line, character }) => starts[line] + character;
  const spans = edits.map((
    { range, newText },
  ) => [offsetOf(range.start), offsetOf(range.end), newText]);
  return spans.sort((a, b) => b[0] - a[0])
    .reduce(
      (result, [start, end, newText]) => result.slice(0, start) + newText + result.slice(end),
      text,
    );
}

/** A server in a sandbox. In a buffer's text, `‸` marks the cursor. Use it with `await using`. */
export async function editor(files: Files = {}, options = {}) {
  const { capabilities = CAPABILITIES, args = [], prepare } = options;
  const box = sandbox(files);
  await prepare?.(box);
  // It starts in another folder than the notebook, which it must find from `rootUri`.
  const child = box.start(["lsp", "--stdio", ...args], { stdin: "", cwd: ".." });
  const stderr = new Response(child.stderr).text();
  const rpc = connect(child);
  const uri = (name) => `file://${box.dir}/${name.split("/").map(encodeURIComponent).join("/")}`;
  const nameOf = (link) => decodeURIComponent(link).slice(`file://${box.dir}/`.length);
  const buffers = new Map();
  await rpc.request("initialize", { processId: null, rootUri: `file://${box.dir}`, capabilities });
  await rpc.notify("initialized", {});

  const client = {
    ...rpc,
    box,
    uri,
    nameOf,
    stderr,
    /** Opens or changes a buffer, and gives the place of its cursor. */
    async type(name, marked = box.read(name)) {
      const text = marked.replace("‸", "");
      const version = (buffers.get(name)?.version ?? 0) + 1;
      const textDocument = { uri: uri(name), version };
      buffers.set(name, { text, version });
      await (version === 1
        ? rpc.notify("textDocument/didOpen", {
          textDocument: { ...textDocument, languageId: "", text },
        })
        : rpc.notify("textDocument/didChange", { textDocument, contentChanges: [{ text }] }));
      const lines = marked.slice(0, Math.max(0, marked.indexOf("‸"))).split("\n");
      const position = { line: lines.length - 1, character: lines.at(-1).length };
      return { textDocument: { uri: uri(name) }, position };
    },
    close(name) {
      buffers.delete(name);
      return rpc.notify("textDocument/didClose", { textDocument: { uri: uri(name) } });
    },
    ask: async (method, name, marked?, more = {}) =>
      rpc.request(`textDocument/${method}`, { ...await client.type(name, marked), ...more }),
    async actions(name, marked, context = {}) {
      const { textDocument, position } = await client.type(name, marked);
      const range = { start: position, end: position };
      return rpc.request("textDocument/codeAction", {
        textDocument,
        range,
        context: { diagnostics: [], ...context },
      });
    },
    /** Waits until a buffer's problems are those of some rules. */
    async problems(name, rules) {
      const { version } = buffers.get(name) ?? {};
      const { params } = await rpc.take(({ method, params }) =>
        method === "textDocument/publishDiagnostics" && params.uri === uri(name) &&
        params.version === version && params.diagnostics.map(({ code }) =>
            code
          ).join() === rules.join()
      );
      return params.diagnostics;
    },
    message: async () =>
      (await rpc.take(({ method }) => method === "window/showMessage")).params.message,
    /** The files that an edit touches, as they would be. One that moved away is null. */
    applied({ documentChanges }) {
      const texts = {};
      const textOf = (name) => texts[name] ?? buffers.get(name)?.text ?? box.read(name);
      for (const { kind, uri, oldUri, newUri, textDocument, edits } of documentChanges) {
        if (kind === "create") texts[nameOf(uri)] = "";
        else if (kind === "rename") {
          Object.assign(texts, {
            [nameOf(newUri)]: textOf(nameOf(oldUri)),
            [nameOf(oldUri)]: null,
          });
        } else {
          const name = nameOf(textDocument.uri);
          assert(textDocument.version === (buffers.get(name)?.version ?? null));
          texts[name] = applyEdits(textOf(name), edits);
        }
      }
      return texts;
    },
    async [Symbol.asyncDispose]() {
      await rpc.end();
      await stderr;
      box[Symbol.dispose]();
    },
  };
  return client;
}

/** Tries until a result passes a test, for what follows a change on disk. */
export async function eventually(get, test) {
  for (const started = Date.now();; await new Promise((resume) => setTimeout(resume, 50))) {
    const value = await get();
    if (test(value)) return value;
    assert(Date.now() - started < PATIENCE_MS, `Still ${JSON.stringify(value)}`);
  }
}
