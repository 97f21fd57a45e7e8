import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect } from "@playwright/test";
import { alignment, download, open, test, viewer } from "./support.js";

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
  await alignment(page, "Tunnel").click();
  const tables = [
    ["Centre line coordinates", "setting-out"],
    ["Horizontal segments", "horizontal"],
    ["Vertical segments", "vertical"],
    ["Cant segments", "cant"],
    ["All findings", "findings-csv"],
  ];
  for (const [group, kind] of tables) {
    expect(rounded(readFileSync(await download(page, group, "CSV"), "utf8"))).toEqual(
      rounded(fromCommandLine(kind, "--alignment", "Tunnel")),
    );
  }
  const json = (text) => ({ ...JSON.parse(rounded(text)), file: "" });
  expect(json(readFileSync(await download(page, "All findings", "JSON"), "utf8"))).toEqual(
    json(fromCommandLine("findings-json")),
  );
});

test("an independent reader takes the BCF file", async ({ page }) => {
  await open(page);
  const topics = JSON.parse(
    execFileSync(process.env.PYTHON, ["tests/browser/read_bcf.py", await download(page, "Issues", "BCF")], {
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
  const png = readFileSync(await download(page, "Plan drawing", "PNG"));
  expect(png.readUInt32BE(16)).toBe(2 * (await page.locator("[part=plan] canvas").first().boundingBox()).width);
  const svg = readFileSync(await download(page, "Profile drawing", "SVG"), "utf8");
  const texts = await page.evaluate(
    (svg) =>
      [...new DOMParser().parseFromString(svg, "image/svg+xml").querySelectorAll("text")].map((own) => own.textContent),
    svg,
  );
  expect(texts).toEqual(expect.arrayContaining(["At grade", "Cutting", "Tunnel", "13+000"]));

  await page.setContent(readFileSync(await download(page, "Report", "HTML"), "utf8"));
  await expect(page.locator("#total")).toHaveText("4 issues: 4 errors");
  await expect(page.locator("svg")).toHaveCount(12);
  await expect(page.locator("p", { hasText: "At grade has no cant" })).toBeVisible();
});

test("an independent reader takes the DXF, and finds it within a millimetre of the line", async ({ page }) => {
  await open(page);
  await alignment(page, "Cutting").click();
  const script = ["tests/browser/read_dxf.py", await download(page, "CAD, this alignment", "DXF")];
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
  await alignment(page, "Cutting").click();
  await page.setContent(readFileSync(await download(page, "Sheets", "A3"), "utf8"));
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
  await alignment(page, "Cutting").click();
  await page.getByRole("button", { name: "Export" }).click();
  await page.getByRole("button", { name: "Preview…" }).click();
  const preview = page.getByRole("dialog");
  await preview.getByLabel("Offsets").fill("left");
  await expect(preview.getByRole("alert")).toContainText("Separate the offsets");
  await preview.getByLabel("Offsets").fill("2,5; -3");
  await preview.getByLabel("Decimal comma").check();
  const cells = await preview.locator("tbody tr").nth(1).locator("td").allTextContents();
  expect(cells.slice(0, 4)).toEqual(["Cutting", "start", "12+000,000", "2,500"]);
  const [file] = await Promise.all([page.waitForEvent("download"), preview.getByText("Save CSV").click()]);
  // The sample has errors, so the file has a last column for its warnings, which is empty after the first row.
  expect(readFileSync(await file.path(), "utf8").split("\n")[2]).toEqual([...cells, ""].join(";"));
});
