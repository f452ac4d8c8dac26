import { assert, assertEquals, assertStringIncludes } from "../support/deps.ts";
import { hasProgram } from "../support/programs.ts";
import { sandbox } from "../support/sandbox.ts";
import { NOTES, VIEWS } from "./notes.ts";

Deno.test("titles stay text, and only safe links are links", async () => {
  using box = sandbox(NOTES);
  for (const view of VIEWS) {
    const page = await box.ok(`${view} --format html`);
    assert(!/<script|<img|javascript:|@import|url\(/.test(page), view);
  }
  const page = await box.ok("dashboard --format html");
  assertStringIncludes(page, "&lt;script&gt;");
  assertStringIncludes(
    page,
    '<a href="https://example.invalid/a_(b)" rel="noreferrer">the page</a>',
  );
});

Deno.test("Chromium finds the rows, and the page asks for nothing else", {
  ignore: !hasProgram("chromium"),
}, async () => {
  using box = sandbox(NOTES);
  const page = await box.ok("dashboard --format html");
  const requests: string[] = [];
  await using server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, (request) => {
    requests.push(new URL(request.url).pathname);
    return new Response(page, { headers: { "content-type": "text/html" } });
  });
  const origin = `http://127.0.0.1:${server.addr.port}`;
  const { stdout } = await new Deno.Command("chromium", {
    args: [
      "--headless",
      "--disable-gpu",
      "--disable-quic",
      "--no-first-run",
      "--disable-background-networking",
      "--disable-component-update",
      "--disable-sync",
      ...Deno.uid() === 0 ? ["--no-sandbox"] : [],
      `--user-data-dir=${box.home}/chromium`,
      // No name resolves, so that not even a faulty page could reach another host.
      "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
      "--no-proxy-server",
      `--log-net-log=${box.home}/net.json`,
      "--dump-dom",
      `${origin}/page`,
    ],
    stderr: "null",
  }).output();
  const dom = new TextDecoder().decode(stdout);
  const rows = await box.rows("dashboard");
  const clocked = rows.filter((row) => "minutes" in row).length;
  assertEquals(dom.match(/<li class=/g)?.length, rows.length - clocked);
  assertEquals(dom.match(/<span class="bar/g)?.length, clocked);
  assertEquals(dom.match(/<span class="number"/g)?.length, 31);
  assertStringIncludes(dom, "<title>All</title>");
  assertEquals(requests, ["/page"]);
  const log = Deno.readTextFileSync(`${box.home}/net.json`);
  assert(log.includes(`${origin}/page`));
  assert(!log.includes(`"initiator":"${origin}"`) && !log.includes("example.invalid"));
});
