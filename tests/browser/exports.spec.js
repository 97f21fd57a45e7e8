import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect } from "@playwright/test";
import { download, enter, exportDialog, open, press, saved, select, test, viewer } from "./support.js";

function fromCommandLine(...words) {
  return execFileSync("cargo", ["run", "--quiet", "--", "export", "pkg/samples/railway-with-faults.ifc", ...words], {
    encoding: "utf8",
  });
}

/** The two builds' sines may differ in their last bit. */
const rounded = (text) =>
  text.replace(/-?\d+\.\d{7,}(e-\d+)?/g, (number) => String(Number(Number(number).toFixed(6)) + 0));

test("the viewer and the command line write the same tables and findings", async ({ page }) => {
  test.slow();
  await open(page);
  await select(page, "Tunnel");
  const exports = [
    { deliverable: "Data", choices: { Table: "Horizontal segments" }, kind: "horizontal" },
    { deliverable: "Data", choices: { Table: "Vertical segments" }, kind: "vertical" },
    { deliverable: "Data", choices: { Table: "Cant segments" }, kind: "cant" },
    { deliverable: "Issues", choices: { Format: "CSV, a row for each finding" }, kind: "findings-csv" },
    { deliverable: "Stakeout", choices: { Coordinates: "Project (local)" }, kind: "stakeout" },
  ];
  for (const { deliverable, choices, kind } of exports) {
    expect(rounded(readFileSync(await download(page, deliverable, choices), "utf8"))).toEqual(
      rounded(fromCommandLine(kind, "--alignment", "Tunnel")),
    );
  }
  const settingOut = await viewer(page, ({ model, alignment }) =>
    new TextDecoder("utf-8", { ignoreBOM: true }).decode(model.export("setting-out", { alignment })),
  );
  expect(rounded(settingOut)).toEqual(rounded(fromCommandLine("setting-out", "--alignment", "Tunnel")));
  const json = (text) => ({ ...JSON.parse(rounded(text)), file: "" });
  expect(json(readFileSync(await download(page, "Issues", { Format: "JSON, the whole check" }), "utf8"))).toEqual(
    json(fromCommandLine("findings-json")),
  );
});

test("an independent reader takes the BCF file", async ({ page }) => {
  await open(page);
  const topics = JSON.parse(
    execFileSync(process.env.PYTHON, ["tests/browser/read_bcf.py", await download(page, "Issues")], {
      encoding: "utf8",
    }),
  );
  const expected = await viewer(page, ({ model }) =>
    model.causes.map(({ title, location, places }) => ({
      title: `${title} (${location})`,
      type: "Error",
      status: "Open",
      selected: [model.alignments.find(({ id }) => id === places[0].alignment).globalId],
      snapshots: ["PNG"],
    })),
  );
  expect(expected).toHaveLength(4);
  expect(topics).toMatchObject(expected);
  expect(topics[2].description).toMatch(/^At 14\+540.000, .* Location: Valley line.*\(#\d+\)\.$/s);
});

test("drawings and the report are files that a browser shows", async ({ page }) => {
  await open(page);
  const png = readFileSync(await download(page, "Drawings", { Drawing: "Plan view", Format: "PNG" }));
  expect(png.readUInt32BE(16)).toBe(2 * (await page.locator("[part=plan] canvas").first().boundingBox()).width);
  const svg = readFileSync(await download(page, "Drawings", { Drawing: "Profile view", Format: "SVG" }), "utf8");
  const texts = await page.evaluate(
    (svg) =>
      [...new DOMParser().parseFromString(svg, "image/svg+xml").querySelectorAll("text")].map((own) => own.textContent),
    svg,
  );
  expect(texts).toEqual(expect.arrayContaining(["At grade", "Cutting", "Tunnel", "13+000"]));

  await page.setContent(readFileSync(await download(page, "Report"), "utf8"));
  await expect(page.locator("#total")).toHaveText("4 issues: 4 errors");
  await expect(page.locator("svg")).toHaveCount(12);
  await expect(page.locator("p", { hasText: "At grade has no cant" })).toBeVisible();
});

test("an independent reader takes the DXF, and finds it within a millimetre of the line", async ({ page }) => {
  await open(page);
  await select(page, "Cutting");
  const script = [
    "tests/browser/read_dxf.py",
    await download(page, "CAD", { Alignments: "Only the selected", Coordinates: "Project (local)" }),
  ];
  const { faults, layers } = JSON.parse(execFileSync(process.env.PYTHON, script, { encoding: "utf8" }));
  expect(faults).toEqual([]);
  const kinds = { "PLAN-STRAIGHTS": "LINE", "PLAN-ARCS": "ARC", "PLAN-TRANSITIONS": "POLYLINE", "LINE-3D": "POLYLINE" };
  for (const [layer, kind] of Object.entries(kinds)) {
    expect(new Set(layers[layer].map((own) => own.kind)), layer).toEqual(new Set([kind]));
    const misses = ({ model, alignment }, points) =>
      points.map(([x, y, z]) => {
        const { distance, offset } = model.locate(alignment, x, y);
        // The sample has a gap there, which the line in space bridges.
        return Math.abs(distance - 2540) < 0.1 ? 0 : Math.hypot(offset, z && z - model.sample(alignment, distance).z);
      });
    const worst = await viewer(
      page,
      misses,
      layers[layer].flatMap((own) => own.points),
    );
    expect(Math.max(...worst), layer).toBeLessThan(0.001);
  }
  const texts = (layer) => layers[layer].map((own) => own.text);
  expect(texts("STATIONS")).toContain("12+500.000");
  expect(texts("MAIN-POINTS")).toEqual(expect.arrayContaining(["TS 12+420.000", "14+800.000 = 15+000.000"]));
  expect(texts("FINDINGS-ERRORS")).toContain("3. Gap of 30 mm in plan");
});

test("sheets print a page each, true to scale", async ({ page }) => {
  await open(page);
  await select(page, "Cutting");
  await page.setContent(readFileSync(await download(page, "Drawings"), "utf8"));
  await page.emulateMedia({ media: "print" });
  const pdf = (await page.pdf({ preferCSSPageSize: true })).toString("latin1");
  expect(pdf.match(/\/MediaBox \[0 0 119[01][.\d]* 84[12]/g)).toHaveLength(6);
  const sheet = page.locator("section").nth(1);
  await expect(sheet).toContainText("1:2000 horizontal, 1:200 vertical");
  const left = async (text) => (await sheet.getByText(text, { exact: true }).last().boundingBox()).x;
  expect((((await left("13+300")) - (await left("12+800"))) * 25.4) / 96).toBeCloseTo(250, 1);
});

test("the stakeout table is previewed as it is saved", async ({ page }) => {
  await open(page);
  await select(page, "Cutting");
  const dialog = await exportDialog(page, "Stakeout");
  const offsets = dialog.getByLabel("Offsets");
  await enter(offsets, "left");
  expect(await offsets.evaluate((input) => input.validationMessage)).toContain("Separate the offsets");
  await offsets.blur();
  await expect(offsets).toBeEmpty();
  await enter(offsets, "2,5; -3");
  await dialog.getByLabel("Decimal comma").check();
  await expect(dialog.locator("pre")).toContainText("Cutting;start;12+000,000;2,500");
  const text = readFileSync(await saved(page, () => press(dialog, "Save file")), "utf8");
  expect(text).toContain("EPSG:25832");
  expect(text).toContain((await dialog.locator("pre").textContent()).split("\n")[2]);
  await expect(dialog.getByRole("status")).toHaveText("line Cutting stakeout.csv was sent to your downloads.");
});

test("sheets and the report are previewed and printed under a strict policy, with the typed title block", async ({
  page,
  host,
}) => {
  await page.goto(`${await host(".")}?sample=road`);
  const dialog = await exportDialog(page, "Drawings");
  await enter(dialog.getByLabel("Drawn by"), '<b style="x">Drafter');
  const preview = dialog.frameLocator("iframe");
  await expect(preview.locator("section").first()).toContainText(/<b style="x">Drafter.*11 × 17 in/s);
  expect(
    await preview
      .locator("section")
      .first()
      .evaluate((sheet) => getComputedStyle(sheet).width),
  ).toMatch(/^163[12]/);

  await dialog.getByRole("radio", { name: "Report" }).check();
  await expect(preview.locator("#total")).toBeVisible();
  await dialog.locator("iframe").evaluate(({ contentWindow }) => {
    contentWindow.print = () => Object.assign(window, { printed: contentWindow.document.title });
  });
  await press(dialog, "Print or save as PDF");
  expect(await page.evaluate(() => window.printed)).toContain("Sample road.ifc");
});
