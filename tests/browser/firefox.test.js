// Firefox cannot be driven from here, so a course page reports what its embeds tell it.
import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { test } from "node:test";
import { iframe } from "./course.js";
import { serve } from "./harness.js";

const FIREFOX = process.env.FIREFOX ?? "firefox-esr";
// A Firefox that was named must run, so that CI cannot pass by skipping this.
const isAbsent = !process.env.FIREFOX && Boolean(spawnSync(FIREFOX, ["--version"]).error);
const skip = isAbsent && `${FIREFOX} is not installed, and FIREFOX names no other`;

const coursePage = (site) => `<!doctype html><meta charset="utf-8"><script>
  const answers = [];
  onmessage = ({ data }) => {
    if (data.type === "composure:answer" && answers.push(data.answer) === 2) {
      fetch("/answers", { method: "POST", body: JSON.stringify(answers) });
    }
  };
</script>${iframe(site)}${iframe(site, { attributes: 'sandbox="allow-scripts"' })}`;

/** Whatever Firefox would fetch for itself goes to the course's server, which refuses it. */
const preferences = (port) => ({
  "network.proxy.type": 1,
  "network.proxy.http": "127.0.0.1",
  "network.proxy.http_port": port,
  "network.proxy.ssl": "127.0.0.1",
  "network.proxy.ssl_port": port,
  "network.proxy.allow_bypass": false,
  "network.proxy.failover_direct": false,
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
  "network.dns.disabled": true,
  "network.trr.mode": 5,
});

test("Firefox solves, in a plain frame and in a sandbox", { skip, timeout: 90_000 }, async (t) => {
  const site = await serve();
  t.after(site.close);
  const course = createServer(async (request, response) => {
    if (request.url === "/answers") course.emit("answers", JSON.parse(await text(request)));
    if (request.url === "/") response.writeHead(200, { "Content-Type": "text/html" }).end(coursePage(site));
    else response.writeHead(404).end();
  });
  await once(course.listen(0, "127.0.0.1"), "listening");
  t.after(() => course.close().closeAllConnections());

  const { port } = course.address();
  const profile = await mkdtemp(join(tmpdir(), "composure-"));
  const lines = Object.entries(preferences(port)).map(([name, value]) => `user_pref("${name}", ${JSON.stringify(value)});\n`);
  await writeFile(join(profile, "user.js"), lines.join(""));
  const firefox = spawn(FIREFOX, ["--headless", "--no-remote", "--profile", profile, `http://127.0.0.1:${port}/`], { stdio: "ignore" });
  const ended = once(firefox, "exit");
  t.after(async () => {
    firefox.kill();
    await ended;
    await rm(profile, { recursive: true, maxRetries: 5 });
  });

  const [answers] = await once(course, "answers");
  const expected = ["optimal", ["Maps", "Pizzeria", "Bank", "Bike", "Food app"]];
  assert.deepEqual(answers.map(({ status, services }) => [status, services]), [expected, expected]);
});
