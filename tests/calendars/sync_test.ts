import { addressOf, download } from "../../lib/calendars/download.ts";
import { assert, assertEquals, assertRejects, assertStringIncludes } from "../support/deps.ts";
import { sandbox } from "../support/sandbox.ts";
import { calendar, event, settings } from "./support.ts";

const CLUB = calendar(event("Rowing", "DTSTART:20260311T170000Z"));

function serve(handler: (request: Request) => Response) {
  const server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, handler);
  const host = `127.0.0.1:${server.addr.port}`;
  return {
    host,
    url: `http://${host}/hush.ics?hush`,
    [Symbol.asyncDispose]: () => server.shutdown(),
  };
}

Deno.test("only sync fetches, only with trust, through a redirect and with the last ETag", async () => {
  const asked: (string | null)[] = [];
  await using server = serve(({ url, headers }) => {
    if (!url.endsWith("/moved")) return Response.redirect(new URL("/moved", url));
    asked.push(headers.get("If-None-Match"));
    return asked.at(-1)
      ? new Response(null, { status: 304 })
      : new Response(CLUB, { headers: { ETag: '"1"' } });
  });
  using box = sandbox(settings({ club: { url: server.url } }));
  assertStringIncludes((await box.run("agenda")).stderr, '"club" was never fetched');
  const refused = await box.run("calendars sync");
  assertEquals([refused.code, refused.stderr.includes("daybook trust"), asked], [1, true, []]);

  await box.ok("trust");
  assertEquals((await box.rows("calendars sync"))[0].status, "fetched");
  assertEquals(
    (await box.rows("calendars sync club --now 2026-03-10T11:00"))[0].status,
    "unchanged",
  );
  const [row] = await box.rows("agenda --no-cache");
  assertEquals([row.title, asked], ["Rowing", [null, '"1"']]);
  assertEquals(Deno.statSync(`${box.dir}/${row.file}`).mode! & 0o777, 0o600);
  assertEquals(await box.rows("calendars"), [
    { name: "club", path: null, host: server.host, events: 1, syncedAt: "2026-03-10T11:00" },
  ]);
  for (const args of ["config", "calendars", "agenda", "calendars sync"]) {
    assert(!(await box.ok(args)).includes("hush"), args);
  }
  assertEquals((await box.run("calendars sync clbu")).code, 2);
});

Deno.test("a failure keeps the old copy, lets the others sync, and shows only the host", async () => {
  let answer = (_: Request) => new Response(CLUB);
  await using flaky = serve((request) => answer(request));
  await using steady = serve(() => new Response(CLUB));
  using box = sandbox(settings({ flaky: { url: flaky.url }, steady: { url: steady.url } }));
  await box.ok("trust");
  await box.ok("calendars sync");
  for (
    answer of [
      () => new Response("hush", { status: 404 }),
      () => new Response("<html>hush</html>"),
      () => new Response(CLUB.slice(0, 60)),
      ({ url }: Request) => Response.redirect(url),
    ]
  ) {
    const { code, stdout, stderr } = await box.run("calendars sync --debug --format json");
    assertEquals([code, JSON.parse(stdout).map((row) => row.status)], [1, ["failed", "fetched"]]);
    assertStringIncludes(stderr, `"flaky": ${flaky.host} `);
    assert(!(stdout + stderr).includes("hush"), stderr);
    assertEquals((await box.rows("agenda")).length, 2);
  }
});

Deno.test("a download stops at its limits of time and size", async () => {
  const start = new TextEncoder().encode(CLUB);
  await using server = serve(() =>
    new Response(new ReadableStream({ start: (stream) => stream.enqueue(start) }))
  );
  const stops = (calendarBytes: number, syncTime: number, message: string) =>
    assertRejects(() => download(server.url, null, { calendarBytes, syncTime }), Error, message);
  await stops(1e6, 100, `${server.host} took over 0.1 seconds`);
  await stops(20, 60_000, `${server.host} sent more than`);
});

Deno.test("webcal is https, and other schemes are no address", () => {
  assertEquals(addressOf("webcal://localhost/a.ics")?.href, "https://localhost/a.ics");
  assertEquals(["file:///a.ics", "ftp://localhost/a", "a.ics"].map(addressOf), [null, null, null]);
});
