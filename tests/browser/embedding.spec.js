import { gzipSync } from "node:zlib";
import { expect } from "@playwright/test";
import {
  BASE,
  canvas,
  exportDialog,
  FAULTY,
  fact,
  labels,
  listed,
  pixels,
  press,
  SOUND,
  test,
  viewer,
} from "./support.js";

const FILES = { "sound.ifc": SOUND, "faulty.ifc": FAULTY, "base.ifc": BASE };

/** Opens a page that has the module, and logs the events of its viewers. */
async function embed(page, host, body, routes = {}) {
  const html = `<!doctype html><link rel="stylesheet" href="host.css"><script type="module" src="pkg/viewer.js"></script>${body}`;
  await page.addInitScript(() => {
    window.events = [];
    for (const type of ["load", "error", "select", "cursor", "progress"]) {
      document.addEventListener(
        type,
        ({ detail }) => detail && window.events.push([type, detail.model?.name ?? detail]),
        true,
      );
    }
  });
  await page.goto(await host(".", { "index.html": html, "host.css": "", ...FILES, ...routes }));
}

const events = (page, type) =>
  page.evaluate((type) => window.events.filter(([own]) => own === type).map(([, detail]) => detail), type);

test("attributes, properties, methods and events", async ({ page, host }) => {
  await embed(
    page,
    host,
    '<chainage-viewer src="faulty.ifc" alignment="Cutting" views="plan cant" theme="dark"></chainage-viewer>',
  );
  await expect.poll(() => events(page, "load")).toEqual(["faulty.ifc"]);
  expect((await events(page, "progress")).at(-1)).toEqual({
    phase: "read",
    loaded: FAULTY.length,
    total: FAULTY.length,
  });
  await expect(page.locator("[part=profile]")).toBeHidden();
  expect((await pixels(page, "cant", [20, 24, 31])).count).toBeGreaterThan(50_000);
  const [, , cutting, tunnel] = await viewer(page, (own) => own.model.alignments.map(({ id }) => id));
  expect(await viewer(page, (own) => [own.alignment, own.cursor])).toEqual([cutting, null]);

  await viewer(page, (own) => own.showFinding(2));
  expect(await events(page, "select")).toEqual([{ alignment: tunnel, name: "Tunnel" }]);
  expect(await events(page, "cursor")).toEqual([{ alignment: tunnel, distance: 560, station: 12560 }]);
  await viewer(page, (own) => own.setAttribute("alignment", "Nowhere"));
  expect((await events(page, "error"))[0].message).toContain('There is no alignment "Nowhere"');
});

test("viewers touch neither each other nor the host, and can be themed and stripped", async ({ page, host }) => {
  const css =
    "body { color: rgb(1, 2, 3); letter-spacing: 9px } button { display: none } #a { --chainage-arc: rgb(255, 0, 255) } #a::part(cant) { opacity: 0.5 }";
  const body =
    '<h2>Host</h2><chainage-viewer id="a" src="sound.ifc" panels="" no-drop></chainage-viewer><chainage-viewer id="b" src="base.ifc"></chainage-viewer>';
  await embed(page, host, body, { "host.css": css });
  await expect.poll(async () => (await events(page, "load")).length).toBe(2);
  const [a, b] = [page.locator("#a"), page.locator("#b")];
  expect((await pixels(a, "plan", [255, 0, 255])).count).toBeGreaterThan(200);
  expect((await pixels(b, "plan", [255, 0, 255])).count).toBe(0);
  await expect(a.locator("[part=cant]")).toHaveCSS("opacity", "0.5");
  for (const part of ["toolbar", "alignments", "findings", "readout"])
    await expect(a.locator(`[part=${part}]`)).toBeHidden();
  await expect(b.getByRole("button", { name: "Export" })).toHaveCSS("letter-spacing", "normal");
  await expect(page.getByText("Host")).toHaveCSS("font-size", "24px");

  await a.evaluate((own) => Object.assign(own, { cursor: 100 }).cursor);
  expect(await b.evaluate((own) => own.cursor)).toBeNull();
  const isTaken = (own) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([""], "x.ifc"));
    return !own.dispatchEvent(new DragEvent("dragover", { dataTransfer, cancelable: true }));
  };
  expect([await a.evaluate(isTaken), await b.evaluate(isTaken)]).toEqual([false, true]);
});

test("an embedded viewer lets its host scroll until it is clicked, and stores nothing", async ({ page, host }) => {
  await embed(page, host, '<chainage-viewer src="sound.ifc"></chainage-viewer>', {
    "host.css": "body { height: 3000px }",
  });
  await expect.poll(() => events(page, "load")).toHaveLength(1);
  const before = await labels(page, "profile");
  await canvas(page, "profile").hover();
  await page.mouse.wheel(0, 40);
  await expect.poll(() => page.evaluate(() => scrollY)).toBe(40);
  expect(await labels(page, "profile")).toEqual(before);
  await canvas(page, "profile").click();
  await page.mouse.wheel(0, -400);
  await expect.poll(() => labels(page, "profile")).not.toEqual(before);
  expect(await page.evaluate(() => scrollY)).toBe(40);

  await press(page, "Settings");
  await page.getByRole("combobox", { name: "Units" }).selectOption("feet");
  expect(await page.evaluate(() => localStorage.length + sessionStorage.length)).toBe(0);
});

test("the panels that a host names stand alone, without tasks", async ({ page, host }) => {
  await embed(page, host, '<chainage-viewer src="sound.ifc" panels="alignments summary segments"></chainage-viewer>');
  for (const part of ["alignments", "summary", "segments"]) await expect(page.locator(`[part=${part}]`)).toBeVisible();
  await expect(page.getByRole("tab")).toHaveCount(0);
  await viewer(page, (element) => element.setAttribute("panels", "design findings"));
  await viewer(page, (element) => element.setAttribute("task", "design"));
  await expect(page.getByRole("tab")).toHaveText(["Check", "Design"]);
  await expect(page.locator("[part=design]")).toBeVisible();
  await expect(page.locator("[part=alignments]")).toBeHidden();
});

test("an empty viewer warms up without a trace", async ({ page, host }) => {
  await page.addInitScript(() => {
    const { fillText } = CanvasRenderingContext2D.prototype;
    CanvasRenderingContext2D.prototype.fillText = function (...parts) {
      window.hasDrawn = true;
      fillText.apply(this, parts);
    };
  });
  await embed(page, host, "<chainage-viewer></chainage-viewer>");
  await page.waitForFunction(() => window.hasDrawn);
  await expect(page.locator("canvas")).toHaveCount(0);
  expect(await viewer(page, (own) => [own.model, window.events])).toEqual([null, []]);
});

test("removing a viewer frees its memory, and moving it does not", async ({ page, host }) => {
  await page.addInitScript(() => {
    const instantiate = WebAssembly.instantiate;
    window.memories = [];
    WebAssembly.instantiate = async (...parts) => {
      const instance = await instantiate(...parts);
      window.memories.push(new WeakRef(instance.exports.memory));
      return instance;
    };
  });
  await embed(page, host, '<chainage-viewer src="sound.ifc"></chainage-viewer><div></div>');
  await expect.poll(() => events(page, "load")).toHaveLength(1);
  const alive = async () => {
    await page.requestGC();
    return page.evaluate(() => window.memories.filter((memory) => memory.deref()).length);
  };
  await page.evaluate(() => document.querySelector("div").append(document.querySelector("chainage-viewer")));
  await expect.poll(alive).toBe(1);
  await press(await exportDialog(page, "Data"), "Close");
  // The host keeps the element, as a framework's cache might.
  await page.evaluate(() => {
    window.kept = document.querySelector("chainage-viewer");
    window.kept.remove();
  });
  await expect.poll(alive).toBe(0);
  await page.evaluate(() => document.body.append(window.kept));
  await expect.poll(() => events(page, "load")).toHaveLength(2);
});

test("changing src in mid-load cancels the first load, and so does Cancel", async ({ page, host }) => {
  let closed = 0;
  const slow = (response) =>
    response
      .on("close", () => closed++)
      .writeHead(200)
      .write(SOUND.slice(0, 9000));
  await embed(page, host, '<chainage-viewer src="slow.ifc"></chainage-viewer>', { "slow.ifc": slow });
  await expect(page.getByRole("progressbar")).toBeVisible();
  await expect.poll(() => events(page, "progress")).not.toEqual([]);
  await viewer(page, (own) => own.setAttribute("src", "base.ifc"));
  await expect.poll(() => closed).toBe(1);
  await expect.poll(() => events(page, "load")).toEqual(["base.ifc"]);

  const outcome = viewer(page, (own) => own.load("slow.ifc").catch((error) => error.name));
  await page.getByRole("button", { name: "Cancel" }).click();
  expect(await outcome).toBe("AbortError");
  await expect(await listed(page, "Option")).toBeVisible();
  expect(await events(page, "error")).toEqual([]);
});

test("a failed fetch raises error and says why", async ({ page, host }) => {
  const other = await host(".", FILES);
  // Without the policy, so that it is the other origin's refusal that is met.
  const html = (response) =>
    response
      .writeHead(200, { "Content-Type": "text/html" })
      .end('<script src="pkg/standalone.js"></script><chainage-viewer></chainage-viewer>');
  await embed(page, host, "", { "index.html": html, "login.ifc": "<!DOCTYPE html><title>Sign in</title>" });
  for (const [src, reason] of [
    ["absent.ifc", "404"],
    ["login.ifc", "login"],
    [`${other}sound.ifc`, "CORS"],
  ]) {
    await viewer(page, (own, src) => own.setAttribute("src", src), src);
    await expect(page.getByRole("alert")).toContainText(reason);
    expect((await events(page, "error")).at(-1).message).toContain(reason);
  }
});

test("a compressed download claims no total", async ({ page, host }) => {
  const body = gzipSync(SOUND);
  const packed = (response) =>
    response.writeHead(200, { "Content-Encoding": "gzip", "Content-Length": 1e5 }).write(body);
  await embed(page, host, '<chainage-viewer src="packed.ifc"></chainage-viewer>', { "packed.ifc": packed });
  await expect.poll(async () => (await events(page, "progress"))[0]).toMatchObject({ phase: "download", total: null });
});

test("moved into an iframe, it keeps its styles and its file", async ({ page, host }) => {
  await embed(
    page,
    host,
    '<chainage-viewer src="sound.ifc"></chainage-viewer><iframe width="900" height="700"></iframe>',
  );
  await expect.poll(() => events(page, "load")).toHaveLength(1);
  await viewer(page, (own) => document.querySelector("iframe").contentDocument.body.append(own));
  const frame = page.frameLocator("iframe");
  await expect(frame.locator("chainage-viewer")).toHaveCSS("height", "640px");
  await expect.poll(async () => (await pixels(frame, "plan", [11, 98, 196])).count).toBeGreaterThan(200);
});

test("index.html takes its file, alignment and station from its address, under any path", async ({ page, host }) => {
  const site = await host("dist/site", {}, "/deep/path/");
  for (const station of ["12+500", "12%2B500", "12500"]) {
    await page.goto(`${site}?src=pkg/samples/railway.ifc&alignment=Cutting&station=${station}`);
    await expect(fact(page, "Height")).toHaveText("316.400 m");
  }
});

test("the example portal drives the viewer and follows it", async ({ page, host }) => {
  await page.goto(`${await host(".")}www/portal/`);
  await expect(page.locator("#status")).toHaveText("Failed. 4 issues: 4 errors.");
  await page.getByRole("button", { name: "Step of 20 mm in the cant" }).click();
  await expect(page.locator("#position")).toHaveText("You are at 12+560.000.");
  await expect(page.locator("#alignment option:checked")).toHaveText("Tunnel");
  await page.getByLabel("Delivery").selectOption("Corrected");
  await expect(page.locator("#status")).toHaveText("Passed. No issues.");
});
