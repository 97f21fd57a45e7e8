// The users' five jobs, at each size of window. Every control that a job needs must be reachable and uncovered, which
// Playwright requires of each click.

import { readFileSync } from "node:fs";
import { expect } from "@playwright/test";
import {
  BASE,
  canvas,
  download,
  drop,
  enter,
  fact,
  labels,
  open,
  PAGE,
  picker,
  press,
  rows,
  SOUND,
  saved,
  select,
  task,
  test,
  viewer,
} from "./support.js";

const SIZES = [
  { width: 1440, height: 900 },
  { width: 1280, height: 720 },
  { width: 760, height: 420 },
  { width: 390, height: 700 },
];

/** Thirteen parallel straights, 200 m apart, each longer than the one before. */
function yard() {
  const track = (index) => `<Alignment name="Track ${index + 1}" staStart="0"><CoordGeom>
    <Line><Start>${200 * index} 0</Start><End>${200 * index} ${9000 + 100 * index}</End></Line></CoordGeom></Alignment>`;
  const tracks = Array.from({ length: 13 }, (_, index) => track(index)).join("");
  return `<LandXML><Units><Imperial linearUnit="foot"/></Units><Alignments>${tracks}</Alignments></LandXML>`;
}

const drawing = (page) => page.locator("canvas[role=img]:visible").first();

async function openTable(page) {
  if (!(await page.locator("[part=segments]").isVisible())) await press(page, "Table");
}

for (const viewport of SIZES) {
  test.describe(`at ${viewport.width} × ${viewport.height}`, () => {
    test.use({ viewport });

    test("a delivery is looked at, rejected and reported", async ({ page }) => {
      await open(page);
      await expect(page.locator("[part=verdict] .result")).toBeInViewport({ ratio: 1 });
      await page.getByRole("button", { name: /Gap of 30 mm in plan/ }).click();
      await expect(canvas(page, "plan")).toBeInViewport({ ratio: 1 });
      await expect(page.locator(".detail .message")).toBeInViewport();
      expect(await labels(page, "plan")).toContain("Gap 30 mm");
      await enter(page.getByLabel("Reason for accepting"), "Agreed");
      await press(page, "Review");
      await page.getByLabel("Decision").selectOption("Rejected");
      await page.keyboard.press("Escape");
      expect(readFileSync(await download(page, "Report"), "utf8")).toMatch(/Rejected.*Agreed/s);
    });

    test("the permitted speed leads to the curve that sets it, and one alignment gets a speed of its own", async ({
      page,
    }) => {
      await open(page, SOUND);
      await task(page, "Design");
      await page.getByRole("combobox", { name: "Standard" }).selectOption("tsi-inf");
      await enter(page.getByLabel("Design speed"), "140");
      await expect(page.locator(".permitted").first()).toContainText("137 km/h");
      await page
        .locator(".permitted")
        .first()
        .getByRole("button", { name: /^At grade, R \d+ m curve at/ })
        .click();
      await expect(picker(page)).toHaveText("At grade");
      await expect(fact(page, "Governed by")).toHaveText("cant deficiency");
      await expect(drawing(page)).toBeInViewport({ ratio: 1 });
      await enter(page.getByLabel("On this alignment"), "120");
      await expect(page.locator("[part=design] .outcome")).toContainText("Passed");
    });

    test("two files are compared, and a change leads to its place", async ({ page }) => {
      await open(page, SOUND);
      await task(page, "Compare");
      const [chooser] = await Promise.all([page.waitForEvent("filechooser"), press(page, "Choose a file…")]);
      await chooser.setFiles("pkg/samples/railway-with-faults.ifc");
      await page.getByRole("button", { name: /other rail.*Tunnel/ }).click();
      await expect(picker(page)).toHaveText("Tunnel");
      await expect(fact(page, "Station")).toHaveText(/^15\+/);
      await expect(drawing(page)).toBeInViewport({ ratio: 1 });
    });

    test("a curve is staked out in map coordinates", async ({ page }) => {
      await open(page, SOUND);
      await select(page, "Cutting");
      await task(page, "Survey");
      await page.getByRole("combobox", { name: "Stake out" }).selectOption({ index: 1 });
      await enter(page.getByLabel("Interval"), "50");
      await openTable(page);
      await expect(rows(page).first()).toContainText("12+420.000");
      await expect(page.getByRole("columnheader", { name: "Northing" })).toBeInViewport({ ratio: 1 });
      await expect(fact(page, "Easting")).toHaveText(/^\d{6}\./);
      const lines = readFileSync(await saved(page, () => press(page, "Save stakeout table")), "utf8")
        .trim()
        .split("\n");
      expect(lines[1]).toMatch(/^Cutting,TS[^,]*,12\+420.000,.*EPSG:25832/);
      expect(lines.at(-1)).toMatch(/^Cutting,ST/);
      await expect(page.locator(".confirmation")).toContainText("stakeout.csv was sent to your downloads");
    });

    test("one track is found among many", async ({ page }) => {
      await open(page, yard());
      await picker(page).click();
      await page.getByLabel("Search the alignments").fill("track 12");
      await expect(page.getByRole("button", { name: "Track 12 10100 ft" })).toBeInViewport();
      await page.keyboard.press("Enter");
      await expect(picker(page)).toHaveText("Track 12");
      expect(await labels(page, "plan")).toContain("Track 12");
    });
  });
}

test("the list of alignments is sorted, and hides lines", async ({ page }) => {
  await open(page, yard());
  await picker(page).click();
  await page.getByLabel("Order").selectOption("Longest first");
  await expect(page.locator("[part=alignments] .name").first()).toHaveText("Track 13");
  expect(await labels(page, "plan")).toContain("Track 13");
  await page.getByLabel("Show Track 13").uncheck();
  expect(await labels(page, "plan")).not.toContain("Track 13");
});

test("the selected alignment, the zoom and the cursor stay when the task changes", async ({ page }) => {
  await page.goto(`${PAGE}?sample=faulty&alignment=Tunnel&station=12+500`);
  await page.waitForFunction(() => document.querySelector("chainage-viewer").model);
  await canvas(page, "profile").press("+");
  const place = () => viewer(page, ({ place: { alignment, station, zoom } }) => ({ alignment, station, zoom }));
  const before = await place();
  for (const name of ["Design", "Compare", "Survey", "Repair", "Check"]) {
    await task(page, name);
    await expect(page.getByRole("tab", { name })).toHaveAttribute("aria-selected", "true");
    expect(await place(), name).toEqual(before);
  }
});

test("in Design and Survey a table of at least eight rows is open at 1280 × 720", async ({ page }) => {
  await page.setViewportSize({ width: 1280, height: 720 });
  await page.goto(`${PAGE}?sample=faulty&standard=tsi-inf&task=design`);
  for (const name of ["Design", "Survey"]) {
    await task(page, name);
    await expect(rows(page).nth(7)).toBeInViewport({ ratio: 0.2 });
    const [row, frame] = [await rows(page).nth(7).boundingBox(), await page.locator(".data").boundingBox()];
    expect(row.y + row.height, name).toBeLessThanOrEqual(frame.y + frame.height);
    await expect(drawing(page)).toBeInViewport({ ratio: 1 });
  }
});

test("a table scrolls without pages, sorts, filters, copies and saves what it shows", async ({
  page,
  context,
  host,
}) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await page.goto(await host("."));
  await drop(page, BASE);
  await select(page, "Option");
  await task(page, "Survey");
  await enter(page.getByLabel("Interval"), "0.1");
  const pane = page.locator("[part=segments]");
  await expect(pane).toContainText("2,001 rows");
  expect(await rows(page).count()).toBeLessThan(60);
  await pane.locator(".data").evaluate((list) => list.scrollTo(0, list.scrollHeight));
  await expect(rows(page).last()).toContainText("1+200.000");

  const height = pane.getByRole("columnheader", { name: "Height" });
  for (const direction of ["ascending", "descending"]) {
    await height.getByRole("button").click();
    await expect(height).toHaveAttribute("aria-sort", direction);
  }
  await expect(rows(page).first()).toContainText("51.400");
  await pane.getByLabel("Filter the rows").fill("1+05 .500");
  await rows(page).filter({ hasText: "1+059.500" }).click();
  await expect(fact(page, "Station")).toHaveText("1+059.500");

  await pane.getByLabel("Filter the rows").fill("1+120.000");
  await expect(rows(page)).toHaveCount(1);
  await press(pane, "Copy");
  await expect(page.locator(".confirmation")).toContainText("1 row copied");
  expect(await page.evaluate(() => navigator.clipboard.readText())).toMatch(/^Station\t.*\n1\+120.000\t.*\tBVC\t.*\n$/);
  const lines = readFileSync(await saved(page, () => press(pane, "Save CSV")), "utf8")
    .trim()
    .split("\n");
  expect(lines).toEqual([expect.stringContaining("Height (m)"), expect.stringMatching(/^1\+120.000,.*,BVC,/)]);
});

test("resizing the window does not turn the plan", async ({ page }) => {
  await page.goto(`${PAGE}?sample=sound`);
  const turn = async () => {
    await page.waitForFunction(() => document.querySelector("chainage-viewer").model);
    await canvas(page, "plan").press("Shift+ArrowLeft");
    return viewer(page, ({ place }) => place.zoom.split(",")[5]);
  };
  const before = await turn();
  await page.goto(`${PAGE}?sample=sound`);
  await expect(canvas(page, "plan")).toBeVisible();
  await page.setViewportSize({ width: 400, height: 1400 });
  await labels(page, "plan");
  expect(await turn()).toBe(before);
});

test("a saved table keeps its limits and failures, and a name that is a formula stays text", async ({ page }) => {
  await open(page, BASE.replace("'Start'", "'=1+1'"));
  const savedTable = async () => readFileSync(await saved(page, () => press(page, "Save CSV")), "utf8");
  await task(page, "Survey");
  await press(page, "Objects");
  expect(await savedTable()).toContain("\n'=1+1,");
  await select(page, "Option");
  await viewer(page, ({ model }) => model.check({ standard: "tsi-inf", speed: 120 }));
  await task(page, "Design");
  expect(await savedTable()).toMatch(/,\d+,error: max 153,/);
});

test("a typed interval and offsets keep their size in other units", async ({ page }) => {
  await open(page, BASE);
  await task(page, "Survey");
  await enter(page.getByLabel("Interval"), "30.48");
  await enter(page.getByLabel("Offsets"), "-3.048");
  await press(page, "Settings");
  await page.getByRole("combobox", { name: "Units" }).selectOption("feet");
  await expect(page.getByLabel("Interval")).toHaveValue("100");
  await expect(page.getByLabel("Offsets")).toHaveValue("-10");
});
