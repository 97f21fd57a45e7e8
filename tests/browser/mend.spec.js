import { readFileSync } from "node:fs";
import { expect } from "@playwright/test";
import axe from "axe-core";
import { BASE, download, drop, exportDialog, open, pixels, press, SOUND, task, test, viewer } from "./support.js";

/** The bar over a stretch that has an error. */
const MARKED = [225, 131, 131];
const UNCLOSED = BASE.replace("(#22,#23,#24,#25)", "(#22,#23,#24)").replace("IFC4X3_ADD2", "IFC4X3");
const CANT_EARLY = UNCLOSED.replace("$,$,0.,100.,0.,", "$,$,0.,70.,0.,")
  .replace("$,$,100.,60.,", "$,$,70.,60.,")
  .replace("$,$,160.,40.,", "$,$,130.,40.,")
  .replace("$,$,200.,0.,0.,", "$,$,170.,0.,0.,");

test("a file is repaired, seen before and after, saved, and opened again", async ({ page }) => {
  await open(page, CANT_EARLY);
  await task(page, "Repair");
  const panel = page.getByRole("region", { name: "Repair" });
  await expect(panel).toContainText("Add the zero-length closing segment");
  await expect(panel).toContainText("Geometry 1 error");
  await page.evaluate(axe.source);
  expect(
    (await page.evaluate(() => window.axe.run())).violations.filter(({ impact }) =>
      ["serious", "critical"].includes(impact),
    ),
  ).toEqual([]);

  await panel.getByRole("checkbox", { name: /Cant is shifted 30 m back.*by up to 45 mm/s }).check();
  await expect(panel).toContainText(/Geometry Passed\s+IFC conformance Passed/);
  const reddened = async () => (await pixels(page, "cant", MARKED)).count;
  expect(await reddened()).toBe(0);
  // Exports are of the original, so the drawings return to it.
  await press(await exportDialog(page, "Issues"), "Close");
  await expect(panel.getByRole("button", { name: "Before" })).toHaveAttribute("aria-pressed", "true");
  expect(await reddened()).toBeGreaterThan(100);

  const [file] = await Promise.all([
    page.waitForEvent("download"),
    panel.getByRole("button", { name: "Save the repaired copy" }).click(),
  ]);
  expect(file.suggestedFilename()).toBe("line repaired.ifc");
  await drop(page, readFileSync(await file.path(), "utf8"));
  await expect(page.locator("[part=verdict] .result")).toHaveText("Passed");
  await task(page, "Repair");
  await expect(panel).toContainText("no issue that can be repaired");
});

test("where layout and geometry disagree, the user sees both results and keeps one", async ({ page }) => {
  await open(page, BASE.replace("120.,50.,", "120.,50.5,").replace(/,51\.2,(-?0\.01)/g, ",51.7,$1"));
  await task(page, "Repair");
  const panel = page.getByRole("region", { name: "Repair" });
  await panel.getByRole("checkbox", { name: /profile.*design parameters/i }).check();
  await expect(panel.getByRole("radio", { name: /Keep the design parameters.*height 50\.512 m/ })).toBeChecked();
  await panel.getByRole("radio", { name: /Keep the geometry.*height 50\.012 m/ }).check();
  const [file] = await Promise.all([
    page.waitForEvent("download"),
    panel.getByRole("button", { name: "Save the repaired copy" }).click(),
  ]);
  expect(readFileSync(await file.path(), "utf8")).toContain("IFCALIGNMENTVERTICALSEGMENT($,$,0.,120.,50.0,");

  await viewer(page, (element) => element.setAttribute("trust", "geometry"));
  await panel.getByRole("checkbox", { name: /profile.*design parameters/i, checked: false }).click();
  await expect(panel.getByRole("radio", { name: /Keep the geometry/ })).toBeChecked();
  const kept = await viewer(page, async ({ model }) => (await model.fix({ trust: "layout" })).moves[0]);
  expect(kept).toMatchObject({ chosen: true, made: true, trust: "layout" });
});

test("a large file and UTF-16 give the same copy as a small one", async ({ page }) => {
  await open(page, UNCLOSED);
  const copies = await viewer(
    page,
    async (own, text) => {
      const padding = `/* ${"x".repeat(9e6)} */`;
      const wide = new Uint16Array([...`\ufeff${text}`].map((letter) => letter.charCodeAt(0)));
      const mended = [];
      for (const source of [new Blob([text]), new Blob([text.replace("DATA;", `DATA;${padding}`)]), wide]) {
        const { blob } = await (await own.load(source)).fix();
        mended.push((await blob.text()).replace(padding, ""));
      }
      return mended;
    },
    UNCLOSED,
  );
  expect(copies[0]).toContain("IFC4X3_ADD2");
  expect(copies.slice(1)).toEqual([copies[0], copies[0]]);
});

test("the alignments are exported as a new file, with or without their parent", async ({ page }) => {
  await open(page, SOUND);
  await drop(page, readFileSync(await download(page, "Model", { Format: "IFC with a copy for each profile" }), "utf8"));
  expect(await viewer(page, ({ model }) => [model.verdict.file, model.alignments.map(({ parent }) => parent)])).toEqual(
    ["pass", [null, null, null, null]],
  );
});
