// What differs between browsers, Safari above all.

import assert from "node:assert/strict";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import { PAGE } from "../browser.js";
import { written } from "../program.js";
import { ENGINE, handTest, until } from "./hand.js";

handTest("a held key is one entry in the history", { flags: "-n 5 --angle 20" }, async (hand) => {
  await hand.focus("Angle");
  await hand.hold("ArrowRight", 150);
  assert.equal(await hand.command(), "dragon --order 5 --angle 95");
  await hand.back();
  assert.equal(await hand.command(), "dragon --order 5 --angle 20");
});

handTest("a history that refuses stops nothing", { flags: "-n 5" }, async (hand) => {
  await hand.tab.evaluate(() => {
    history.pushState = history.replaceState = () => {
      throw new DOMException("too many calls", "SecurityError");
    };
  });
  await hand.click("One order higher");
  assert.equal(await hand.command(), "dragon --order 6");
  await hand.tab.evaluate(() => delete history.pushState && delete history.replaceState);
  await until(() => hand.tab.evaluate(() => location.hash === "#--order%206"));
});

handTest("an error of the page is shown, and the page goes on", { flags: "-n 5" }, async (hand) => {
  await hand.tab.evaluate(() => {
    const { postMessage } = Worker.prototype;
    Worker.prototype.postMessage = function (request) {
      if (request.edits?.[0]?.kind !== "move") return postMessage.call(this, request);
      Worker.prototype.postMessage = postMessage;
      throw new Error("out of order");
    };
  });
  await hand.press("+");
  assert.match(`${await hand.messages("alert")}`, /out of order/);
  await hand.press("+");
  assert.equal(await hand.command(), "dragon --order 5 --zoom 2");
  assert.deepEqual(await hand.messages(), []);
});

handTest("it draws without context.reset, as in Safari 16", {}, async (hand) => {
  await hand.tab.evaluate(() => delete CanvasRenderingContext2D.prototype.reset);
  await hand.click("Snowflake");
  await hand.assertShows(written(await hand.command(), "png"));
});

/** The threads of a process and of its descendants that run a worker of WebKit. */
function workerThreads(pid) {
  const read = (path) => (existsSync(path) ? readFileSync(path, "utf8") : "");
  const tasks = readdirSync(`/proc/${pid}/task`).map((task) => `/proc/${pid}/task/${task}`);
  const children = tasks.flatMap((task) => read(`${task}/children`).split(" ").filter(Boolean));
  const own = tasks.filter((task) => read(`${task}/comm`).includes("WebCore: Worker"));
  return own.length + children.reduce((sum, child) => sum + workerThreads(child), 0);
}

const skip = ENGINE === "webkit" ? undefined : "other browsers end a worker at once";

handTest("newer input stops a slow draw", { flags: "-n 5", skip }, async (hand) => {
  // Each of these views would keep a worker busy for about half a minute.
  await hand.enter("dragon -n 22 --angle 114 --glitch 5 --stroke-width 0.3");
  await hand.focus("Angle");
  for (let presses = 0; presses < 8; presses++) {
    const drafted = `--order 22 --angle ${114 + presses / 2} `;
    await until(async () => (await hand.value("Command")).includes(drafted));
    // The sharp picture is begun after a pause.
    await sleep(500);
    await hand.press("ArrowRight");
  }
  await hand.enter("dragon -n 5");
  await hand.settled();
  await until(() => workerThreads(hand.pid) === 2);
});

async function host() {
  const server = createServer((_, response) => {
    response.writeHead(200, { "content-type": "text/html", connection: "close" });
    response.end(readFileSync(new URL(PAGE)));
  });
  await once(server.listen(0, "127.0.0.1").unref(), "listening");
  return `http://127.0.0.1:${server.address().port}/dragon.html#-n%207`;
}

handTest("from a host it draws, pans and saves", { url: host }, async (hand) => {
  await hand.drag(60, 32);
  const command = await hand.command();
  assert.match(command, /^dragon --order 7 --center/);
  await hand.assertShows(written(command, "png"));
  assert.ok((await hand.save("SVG")).bytes.equals(written(command, "svg")));
});
