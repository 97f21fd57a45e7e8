import { expect } from "@playwright/test";
import { alignment, canvas, drop, FAULTY, fact, goToStation, labels, PAGE, SOUND, test, viewer } from "./support.js";

test("reloading a sample returns to the alignment, station, zoom and finding", async ({ page }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await page.goto(PAGE);
  await page.getByRole("button", { name: "Sample with errors" }).click();
  await alignment(page, "Tunnel").click();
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
  await alignment(page, "Tunnel").click();
  await goToStation(page, "12+500");
  await page.waitForTimeout(500);
  expect(await viewer(page, (own) => own.place.station)).toBe("12+500.000");
  expect(page.url()).toBe(url);
});
