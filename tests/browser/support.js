import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { extname, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { test as base, expect } from "@playwright/test";

export const PAGE = pathToFileURL("index.html").href;
export const SOUND = readFileSync("pkg/samples/railway.ifc", "utf8");
export const FAULTY = readFileSync("pkg/samples/railway-with-faults.ifc", "utf8");
export const BASE = readFileSync("tests/fixtures/base.ifc", "utf8");
export const STRICT_POLICY = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'";
export const COLOURS = {
  error: [200, 30, 30],
  arc: [11, 98, 196],
  first: [11, 98, 196],
  second: [0, 133, 106],
  third: [139, 63, 198],
};

const TYPES = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".wasm": "application/wasm",
  ".svg": "image/svg+xml",
};

/** Serves a folder on loopback under the strict policy. `routes` give a path's text, or handle its request. */
export async function serve(folder, routes = {}, prefix = "/") {
  const server = createServer((request, response) => {
    const path = new URL(request.url, "http://127.0.0.1").pathname
      .slice(prefix.length)
      .replace(/(^|\/)$/, "$1index.html");
    if (typeof routes[path] === "function") return routes[path](response);
    try {
      const body = routes[path] ?? readFileSync(join(resolve(folder), path));
      response
        .writeHead(200, {
          "Content-Type": TYPES[extname(path)] ?? "text/plain",
          "Content-Security-Policy": STRICT_POLICY,
        })
        .end(body);
    } catch {
      response.writeHead(404).end();
    }
  });
  await new Promise((done) => server.listen(0, "127.0.0.1", done));
  const close = () => {
    server.closeAllConnections();
    server.close();
  };
  return { url: `http://127.0.0.1:${server.address().port}${prefix}`, close };
}

/** Every test fails on an uncaught error, a breach of the policy, or a request to another host. */
export const test = base.extend({
  page: async ({ page }, use) => {
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on(
      "console",
      (message) => /Content Security Policy|panicked/.test(message.text()) && faults.push(message.text()),
    );
    page.on(
      "request",
      (request) => /^(file|blob|data):|^http:\/\/127\.0\.0\.1:/.test(request.url()) || faults.push(request.url()),
    );
    await use(page);
    expect(faults).toEqual([]);
  },
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
  host: async ({}, use) => {
    const servers = [];
    await use(async (...settings) => servers[servers.push(await serve(...settings)) - 1].url);
    for (const server of servers) server.close();
  },
});

/** Resolves after the first of `events`. */
export async function drop(page, text, name = "line.ifc", events = ["load", "error"]) {
  await page.evaluate(
    ([text, name, events]) => {
      const viewer = document.querySelector("chainage-viewer");
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([text], name));
      const settled = new Promise((done) =>
        events.map((type) => viewer.addEventListener(type, () => done(), { once: true })),
      );
      const target = viewer.shadowRoot.elementFromPoint(20, 20);
      for (const type of ["dragover", "drop"])
        target.dispatchEvent(new DragEvent(type, { dataTransfer, bubbles: true, composed: true, cancelable: true }));
      return events.length > 0 ? settled : undefined;
    },
    [text, name, events],
  );
}

export async function open(page, text = FAULTY) {
  await page.goto(PAGE);
  await drop(page, text);
}

export const canvas = (scope, view) => scope.locator(`[part=${view}] canvas`).first();
export const fact = (scope, name) => scope.locator(`[part=readout] [data-name="${name}"] dd`);
export const picker = (page) => page.getByRole("button", { name: /^Alignment:/ });
export const task = (page, name) => page.getByRole("tab", { name }).click();
export const press = (scope, name) => scope.getByRole("button", { name, exact: true }).click();
export const rows = (page) => page.locator("[part=segments] tbody tr");
export const viewer = (page, action, argument) => page.locator("chainage-viewer").evaluate(action, argument);

/** How many pixels of a view have a colour, and their middle in CSS pixels. `layer` 1 is the cursor's canvas. */
export function pixels(scope, view, colour, layer = 0) {
  return scope
    .locator(`[part=${view}] canvas`)
    .nth(layer)
    .evaluate(async (own, colour) => {
      await new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)));
      const { data } = own.getContext("2d").getImageData(0, 0, own.width, own.height);
      let [count, x, y] = [0, 0, 0];
      for (let i = 0; i < data.length; i += 4) {
        if (data[i + 3] < 250 || colour.some((part, k) => Math.abs(data[i + k] - part) > 24)) continue;
        [count, x, y] = [count + 1, x + ((i / 4) % own.width), y + Math.floor(i / 4 / own.width)];
      }
      return { count, x: x / count / devicePixelRatio, y: y / count / devicePixelRatio };
    }, colour);
}

/** The text that a view holds when it is next painted. */
export async function labels(page, view) {
  const texts = await canvas(page, view).evaluate(async (own) => {
    const [context, found] = [own.getContext("2d"), []];
    context.fillText = (text, ...place) =>
      found.push(text) && CanvasRenderingContext2D.prototype.fillText.call(context, text, ...place);
    // As a change of theme does.
    own.getRootNode().querySelector(".swatches").dispatchEvent(new Event("transitionend"));
    own.dispatchEvent(new PointerEvent("pointerleave"));
    await new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)));
    delete context.fillText;
    return found;
  });
  return texts.join(" | ");
}

export async function goToStation(page, station) {
  await page.getByLabel("Station", { exact: true }).fill(station);
  await page.keyboard.press("Enter");
}

/** Opens the list of alignments, and gives the button of one. */
export async function listed(page, name) {
  const list = page.locator("[part=alignments]");
  if (!(await list.isVisible())) await picker(page).click();
  return list.getByRole("button", { name });
}

export async function select(page, name) {
  await (await listed(page, name)).click();
}

/** The path of the file that `action` saves. */
export async function saved(page, action) {
  const [file] = await Promise.all([page.waitForEvent("download"), action()]);
  return file.path();
}

/** Opens the Export dialog on a deliverable. `choices` has the label of each list, with that of the option to choose. */
export async function exportDialog(page, deliverable, choices = {}) {
  await press(page, "Export…");
  const dialog = page.getByRole("dialog", { name: "Export" });
  await dialog.getByRole("radio", { name: deliverable }).check();
  for (const [name, label] of Object.entries(choices))
    await dialog.getByRole("combobox", { name }).selectOption({ label });
  return dialog;
}

/** Saves a deliverable, and gives its path. */
export async function download(page, deliverable, choices) {
  const dialog = await exportDialog(page, deliverable, choices);
  const path = await saved(page, () => press(dialog, "Save file"));
  await press(dialog, "Close");
  return path;
}

/** Types into a field, and confirms it. */
export async function enter(field, text) {
  await field.fill(text);
  await field.press("Enter");
}
