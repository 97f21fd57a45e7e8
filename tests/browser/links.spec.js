import { expect } from "@playwright/test";
import {
  canvas,
  drop,
  enter,
  FAULTY,
  fact,
  goToStation,
  labels,
  PAGE,
  press,
  SOUND,
  select,
  task,
  test,
  viewer,
} from "./support.js";

test("reloading a sample returns to the alignment, station, zoom and finding", async ({ page }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await page.goto(PAGE);
  await page.getByRole("button", { name: "Sample with errors" }).click();
  await select(page, "Tunnel");
  await viewer(page, (own) => own.showFinding(0));
  await goToStation(page, "14+545");
  await canvas(page, "profile").press("+");
  const seen = async () => [
    await labels(page, "plan"),
    await labels(page, "profile"),
    await viewer(page, (own) => own.place),
  ];
  const before = await seen();
  await expect(page).toHaveURL(/\?v=2&sample=faulty&alignment=%23\d+&station=14%2B545.000&finding=0&zoom=/);
  await page.reload();
  await expect(fact(page, "Station")).toHaveText("14+545.000");
  expect(await seen()).toEqual(before);
});

test("Copy link copies the address of a src, and a dropped file leaves no trace in it", async ({
  page,
  context,
  host,
}) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  const url = await host(".", { "line.ifc": FAULTY });
  await page.goto(`${url}index.html?src=line.ifc&station=12+500&theme=dark`);
  await page.getByRole("button", { name: "Copy link" }).click();
  await expect(page.getByRole("button", { name: "Copied" })).toBeVisible();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toMatch(
    /theme=dark&v=2&src=line.ifc&.*station=12%2B500/,
  );
  await drop(page, SOUND);
  await expect(page).toHaveURL(`${url}index.html?theme=dark`);
  await expect(page.getByRole("button", { name: "Copy link" })).toBeHidden();
});

test("a link of version 1 opens as it did", async ({ page, host }) => {
  const url = await host(".", { "line.ifc": SOUND });
  for (const station of ["12+500", "12%20500"]) {
    await page.goto(`${url}index.html?src=line.ifc&alignment=Cutting&station=${station}&views=profile`);
    await expect(fact(page, "Height")).toHaveText("316.400 m");
    await expect(canvas(page, "plan")).toBeHidden();
  }
});

test("an embedded element leaves its host's address alone", async ({ page, host }) => {
  const html = '<chainage-viewer sample="sound"></chainage-viewer><script src="pkg/standalone.js"></script>';
  const url = `${await host(".", { "host.html": html })}host.html?mine`;
  await page.goto(url);
  await select(page, "Tunnel");
  await goToStation(page, "12+500");
  await page.waitForTimeout(500);
  expect(await viewer(page, (own) => own.place.station)).toBe("12+500.000");
  expect(page.url()).toBe(url);
});

test("the settings and a house standard survive a reload of the page", async ({ page, host }) => {
  await page.goto(await host("."));
  await drop(page, SOUND);
  await press(page, "Settings");
  await page.getByLabel("Bearings").selectOption("gon");
  await enter(page.getByLabel("Position tolerance"), "5");
  await page.keyboard.press("Escape");
  await task(page, "Design");
  await page.getByRole("combobox", { name: "Standard" }).selectOption("ebo");
  await press(page, "Edit a copy…");
  await enter(page.getByLabel("Title"), "House rules");

  await page.reload();
  await drop(page, SOUND);
  await expect(page.locator("[part=verdict]")).toContainText("wider tolerances: 5 mm");
  await goToStation(page, "12+500");
  await expect(fact(page, "Bearing")).toContainText("gon");
  await task(page, "Design");
  await expect(page.getByRole("combobox", { name: "Standard" }).locator(":checked")).toHaveText("House rules");

  await page.getByRole("combobox", { name: "Standard" }).selectOption("fra");
  await press(page, "Edit a copy…");
  await expect(page.locator("[part=design]")).toContainText('Your first change here replaces "House rules"');
  await press(page, "Done");
  expect(await page.evaluate(() => localStorage.getItem("chainage-settings"))).toContain("House rules");
});

test("stored settings of version 1 open, and damaged or later ones do no harm", async ({ page, host }) => {
  await page.goto(await host("."));
  const openWith = async (text) => {
    await page.evaluate((text) => localStorage.setItem("chainage-settings", text), text);
    await page.reload();
    await drop(page, SOUND);
    await select(page, "Cutting");
    await goToStation(page, "410+00");
  };
  await openWith(
    '{"version":1,"units":"feet","perMille":true,"tolerance":"wide","ignore":["gone"],"houseStandard":"{","usesHouseStandard":true}',
  );
  await expect(fact(page, "Grade")).toContainText("‰");
  await openWith("{");
  await expect(page.locator("[part=verdict]")).toContainText("Passed");
  await openWith('{"version":2}');
  await press(page, "Settings");
  await page.getByLabel("Bearings").selectOption("gon");
  expect(await page.evaluate(() => localStorage.getItem("chainage-settings"))).toBe('{"version":2}');
});

test("the page links to its manual, whose own links all lead somewhere", async ({ page, host }) => {
  await page.goto(await host("dist/site"));
  await page.goto(await page.getByRole("link", { name: "Manual" }).evaluate(({ href }) => href));
  await expect(page.getByRole("heading", { name: "Reviewing a delivery" })).toBeVisible();
  const targets = await page.locator('a[href^="#"]').evaluateAll((links) => links.map(({ hash }) => hash.slice(1)));
  expect(targets.length).toBeGreaterThan(100);
  expect(await page.evaluate((ids) => ids.filter((id) => !document.getElementById(id)), targets)).toEqual([]);
});
