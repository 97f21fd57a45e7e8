// The coordinate system, and the background map with a tile server on loopback.

import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { expect } from "@playwright/test";
import {
  BASE,
  download,
  drop,
  enter,
  FAULTY,
  fact,
  goToStation,
  open,
  PAGE,
  press,
  SOUND,
  saved,
  task,
  test,
  viewer,
} from "./support.js";

const UNNAMED = SOUND.replace("'EPSG:25832'", "'ETRS89_UTM_zone_32N'");
const menu = (page) => page.getByRole("group", { name: "Map" });

/** Serves white tiles with a red dot at one position. `requests` gets the path of each. */
function tileServer({ longitude, latitude }, requests) {
  const x = longitude / 360 + 0.5;
  const y = 0.5 - Math.asinh(Math.tan((latitude * Math.PI) / 180)) / (2 * Math.PI);
  const tile = (_, path) => (response) => {
    requests.push(path);
    const [zoom, column, row] = path.split("/").map(Number);
    const dot = `<circle cx="${(x * 2 ** zoom - column) * 256}" cy="${(y * 2 ** zoom - row) * 256}" r="6" fill="red"/>`;
    response
      .writeHead(200, { "Content-Type": "image/svg+xml" })
      .end(
        `<svg xmlns="http://www.w3.org/2000/svg" width="256" height="256"><rect width="256" height="256" fill="white"/>${dot}</svg>`,
      );
  };
  return new Proxy({}, { get: tile });
}

/** The middle of the red pixels. Tiles from another origin make their canvas unreadable, so it is photographed. */
async function redDot(page) {
  const style = ".basemap canvas { filter: none !important; opacity: 1 !important } .sheet > canvas { opacity: 0 }";
  const png = await page.locator(".basemap").screenshot({ style });
  return page.evaluate(
    async (bytes) => {
      const image = await createImageBitmap(new Blob([new Uint8Array(bytes)]));
      const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
      context.drawImage(image, 0, 0);
      const { data } = context.getImageData(0, 0, image.width, image.height);
      const found = [];
      for (let i = 0; i < data.length / 4; i++) if (data[4 * i] > 200 && data[4 * i + 1] < 128) found.push(i);
      const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length + 0.5;
      return [mean(found.map((i) => i % image.width)), mean(found.map((i) => Math.floor(i / image.width)))];
    },
    [...png],
  );
}

test("the table is loaded only for a file that names a system", async ({ page }) => {
  const requests = [];
  page.on("request", (request) => request.url().includes("tables") && requests.push(request.url()));
  await open(page, BASE);
  expect(requests).toEqual([]);
  await drop(page, FAULTY);
  expect(requests.length).toBe(1);
  await goToStation(page, "12+000");
  await expect(fact(page, "Latitude, longitude")).toHaveText("48.84880° N, 9.56159° E");
  await press(page, "Map");
  await expect(menu(page)).toContainText(/EPSG:25832 \(ETRS89 \/ UTM zone 32N\).*metre.*Germany/s);
  expect((await menu(page).locator(".land").getAttribute("d")).length).toBeGreaterThan(1000);
});

test("the page as one file knows the systems too", async ({ page }) => {
  await page.goto(pathToFileURL("dist/chainage.html").href);
  await drop(page, SOUND);
  expect(await viewer(page, (own) => own.model.system().country)).toBe("Germany");
});

test("without the table the file opens, and the check says what it has left out", async ({ page, host }) => {
  await page.goto(await host(".", { "pkg/tables.js": (response) => response.writeHead(404).end() }));
  await drop(page, SOUND);
  const messages = await viewer(page, (own) => own.model.findings.map(({ message }) => message).join());
  expect(messages).toContain("The table of coordinate systems could not be loaded.");
});

test("the user chooses a system from the suggestions, and the repair and the exports have it", async ({ page }) => {
  await open(page, UNNAMED);
  expect(await viewer(page, (own) => own.model.system())).toBeNull();
  await press(page, "Map");
  await press(menu(page), "Choose the system…");
  const offers = menu(page).getByRole("listitem");
  await expect(offers.first()).toContainText(/EPSG:25832.*Fits the name.*Germany/s);
  await menu(page).getByRole("searchbox").fill("new york long island");
  await expect(offers.first()).toContainText("outside its area");
  await menu(page).getByRole("searchbox").fill("25832");
  await offers.first().getByRole("button").click();
  await expect(page.locator("[part=verdict]").first()).toContainText("EPSG:25832 was chosen by the user");
  await page.keyboard.press("Escape");

  const collection = JSON.parse(readFileSync(await download(page, "GIS"), "utf8"));
  expect(collection.features[0].geometry.coordinates[0][0]).toBeCloseTo(9.5616, 3);
  await task(page, "Repair");
  const copy = await saved(page, () => page.getByRole("button", { name: /^Save/ }).click());
  expect(readFileSync(copy, "utf8")).toContain("IFCPROJECTEDCRS('EPSG:25832'");
});

test("a link carries the chosen system, but not to the next file", async ({ page, host }) => {
  await page.goto(`${await host(".", { "line.ifc": UNNAMED })}?v=2&src=line.ifc&crs=EPSG:25832`);
  await expect.poll(() => viewer(page, (own) => own.place?.crs)).toBe("EPSG:25832");
  await drop(page, UNNAMED);
  expect(await viewer(page, (own) => own.model.system())).toBeNull();
});

test("no tile is requested until the user turns the map on, whatever a link says", async ({ page, host }) => {
  const requests = [];
  const address = `${await host(".", tileServer({ longitude: 9.57, latitude: 48.85 }, requests))}{z}/{x}/{y}`;
  await page.goto(`${PAGE}?sample=sound&basemap=${encodeURIComponent(address)}`);
  await press(page, "Map");
  await enter(menu(page).getByLabel("Tile address"), address);
  await enter(menu(page).getByLabel("Attribution"), "<b>Test tiles</b>");
  await page.waitForTimeout(500);
  expect(requests).toEqual([]);
  await menu(page)
    .getByLabel(/will\s+learn the location/)
    .check();
  await expect.poll(() => requests.length).toBeGreaterThan(3);
  await expect(page.locator("[part=attribution]")).toHaveText("<b>Test tiles</b>");

  await page.waitForTimeout(500);
  requests.length = 0;
  await drop(page, SOUND);
  await page.waitForTimeout(500);
  expect(requests).toEqual([]);
  await press(page, "Map");
  await expect(menu(page).getByLabel("Tile address")).toHaveValue(address);
});

test("the map follows the plan's turn and projection within two pixels", async ({ page, host }) => {
  await open(page, SOUND);
  const { x, y, ...position } = await viewer(page, ({ model }) =>
    model.sample(model.alignments[0].id, 900, { geographic: true }),
  );
  const address = `${await host(".", tileServer(position, []))}{z}/{x}/{y}`;
  await viewer(page, (own, address) => own.setAttribute("basemap", address), address);
  const tiles = page.locator(".basemap canvas");
  for (const [width, turn] of [
    [4000, 0.6],
    [300, 2.5],
    [400_000, -1],
  ]) {
    // The dot lies a fifth of the width to the right of the middle.
    const centre = [x - (Math.cos(turn) * width) / 5, y - (Math.sin(turn) * width) / 5];
    await viewer(page, (own, zoom) => own.setAttribute("zoom", zoom), [0, 1000, ...centre, width, turn].join());
    const box = await tiles.boundingBox();
    const miss = async () => {
      const [left, top] = await redDot(page);
      return Math.hypot(left - 0.7 * box.width, top - box.height / 2);
    };
    await expect.poll(miss).toBeLessThan(2);
  }
});

test("tiles that fail cost nothing but a note", async ({ page, host }) => {
  await open(page, SOUND);
  await viewer(page, (own, address) => own.setAttribute("basemap", address), `${await host("docs")}{z}/{x}/{y}.png`);
  await expect(page.locator("[part=attribution]")).toContainText("The map tiles could not be loaded.");
  await expect(page.getByRole("alert")).toBeEmpty();
  await viewer(page, (own) => own.removeAttribute("basemap"));
  await expect(page.locator(".basemap")).toHaveCount(0);
});
