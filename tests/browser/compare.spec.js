import { readFileSync } from "node:fs";
import { expect } from "@playwright/test";
import { drop, FAULTY, fact, goToStation, labels, open, PAGE, pixels, SOUND, test, viewer } from "./support.js";

const LINE = readFileSync("tests/fixtures/line.xml", "utf8");
const SECOND = [194, 37, 155];
const verdict = (page) => page.locator("[part=verdict]");
const outcome = (page) => page.locator("[part=changes] .outcome");

function dropAll(page, files, clientX = 0) {
  return viewer(
    page,
    (own, [files, clientX]) => {
      const dataTransfer = new DataTransfer();
      for (const [name, text] of Object.entries(files)) dataTransfer.items.add(new File([text], name));
      own.dispatchEvent(new DragEvent("drop", { dataTransfer, clientX, cancelable: true }));
    },
    [files, clientX],
  );
}

test("LandXML opens with its ground, and a finding points at its line", async ({ page }) => {
  await open(page, LINE);
  await goToStation(page, "1+050");
  await expect(fact(page, "Ground")).toHaveText("51.000 m");
  await goToStation(page, "1+100");
  await expect(fact(page, "Cut or fill")).toHaveText("1.15 m cut");
  await drop(page, LINE.replace('radiusEnd="500"', 'radiusEnd="400"'), "line.xml");
  await verdict(page)
    .getByRole("button", { name: /Geometry/ })
    .click();
  await expect(page.locator(".record")).toContainText(/Line 20.*<Spiral/);
});

test("two dropped files are compared, and the list flies to a planted change", async ({ page }) => {
  await page.goto(PAGE);
  await dropAll(page, { "before.xml": LINE, "after.xml": LINE.replace(">1100 52<", ">1100 52.04<") });
  await expect(outcome(page)).toContainText(
    /The files differ: 1 change. The profile is up to 36.\d mm higher in after.xml/,
  );
  await page
    .locator("[part=changes]")
    .getByRole("button", { name: /higher/ })
    .click();
  await expect(fact(page, "Δ height")).toHaveText(/^\+3\d/);
  expect(await labels(page, "profile")).toContain("Δ height");
  for (const view of ["plan", "profile", "cant"]) expect((await pixels(page, view, SECOND)).count).toBeGreaterThan(20);
  await page.locator("[part=changes]").getByLabel("Tolerance").fill("50");
  await page.keyboard.press("Enter");
  await expect(outcome(page)).toContainText("Identical within 50 mm.");
  await page.getByLabel("is compared with").selectOption("");
  await expect(page.locator("[part=changes]")).toContainText('Alignment "Gleis ä" is only in before.xml');
  await page.getByRole("button", { name: "Stop comparing" }).click();
  await expect(page.getByRole("button", { name: "Choose a file…" })).toBeVisible();
});

test("a file that is dropped on the right is compared, and one that lies elsewhere is laid over", async ({ page }) => {
  await open(page, LINE);
  await dropAll(page, { "notes.dat": "hello" }, 1200);
  await expect(page.getByRole("alert").first()).toContainText("notes.dat: This is not an IFC file");
  await dropAll(page, { "north.xml": LINE.replace(/>5(\d{3})\b/g, ">7$1") }, 1200);
  await expect(outcome(page)).toContainText("shifted by 0.000 m in x and 2000.000 m in y");
  await page.getByLabel("Remove the offset").check();
  await expect(outcome(page)).toContainText("Identical within 1 mm after removing the offset");
});

test("the attribute and the API compare too", async ({ page, host }) => {
  const html =
    '<chainage-viewer src="a.ifc" compare="b.ifc"></chainage-viewer><script src="pkg/standalone.js"></script>';
  await page.goto(await host(".", { "index.html": html, "a.ifc": SOUND, "b.ifc": FAULTY }));
  // The four planted faults, and the cant that only the sound sample has on "At grade".
  await expect(outcome(page)).toContainText("The files differ: 5 changes.");
  const changes = page.locator("[part=changes]");
  await expect(changes).toContainText(/other rail.*Tunnel from 15\+181 to 15\+819.*310 mm/);
  await expect(changes).toContainText("Only a.ifc has cant, on At grade");
  expect(await viewer(page, (own) => own.place.compare)).toBe("b.ifc");
  const same = await viewer(
    page,
    async ({ model }) => (await model.compare(await Chainage.load(model.export("landxml")))).same,
  );
  expect(same).toBe(true);
  await viewer(page, (own) => own.removeAttribute("compare"));
  await expect(outcome(page)).toHaveCount(0);
});
