import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect } from "@playwright/test";
import { alignment, open, test, viewer } from "./support.js";

async function download(page, group, format) {
  await page.getByRole("button", { name: "Export" }).click();
  const [file] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("group", { name: group, exact: true }).getByRole("button", { name: format }).click(),
  ]);
  return file.path();
}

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
    ["Setting-out table", "setting-out"],
    ["Segments, horizontal", "horizontal"],
    ["Segments, vertical", "vertical"],
    ["Segments, cant", "cant"],
    ["Findings", "findings-csv"],
  ];
  for (const [group, kind] of tables) {
    expect(rounded(readFileSync(await download(page, group, "CSV"), "utf8"))).toEqual(
      rounded(fromCommandLine(kind, "--alignment", "Tunnel")),
    );
  }
  const json = (text) => ({ ...JSON.parse(rounded(text)), file: "" });
  expect(json(readFileSync(await download(page, "Findings", "JSON"), "utf8"))).toEqual(
    json(fromCommandLine("findings-json")),
  );
});

test("an independent reader takes the BCF file", async ({ page }) => {
  await open(page);
  const topics = JSON.parse(
    execFileSync(process.env.PYTHON, ["tests/browser/read_bcf.py", await download(page, "Findings", "BCF")], {
      encoding: "utf8",
    }),
  );
  const expected = await viewer(page, ({ model }) =>
    model.findings.map((own, index) => ({
      label: own.rule,
      description: `${own.message} Record #${own.entity}, line ${own.line}.${model.causes.filter(({ findings }) => findings.length > 1 && findings.includes(index)).map(({ title }) => ` Its cause: ${title}.`)}`,
      selected: [model.alignments.find(({ id }) => id === own.alignment).globalId],
      snapshots: ["PNG"],
    })),
  );
  expect(expected).toHaveLength(6);
  expect(topics).toEqual(expected);
});

test("drawings and the report are files that a browser shows", async ({ page }) => {
  await open(page);
  const png = readFileSync(await download(page, "Drawing, plan", "PNG"));
  expect(png.readUInt32BE(16)).toBe(2 * (await page.locator("[part=plan] canvas").first().boundingBox()).width);
  const svg = readFileSync(await download(page, "Drawing, profile", "SVG"), "utf8");
  const texts = await page.evaluate(
    (svg) =>
      [...new DOMParser().parseFromString(svg, "image/svg+xml").querySelectorAll("text")].map((own) => own.textContent),
    svg,
  );
  expect(texts).toEqual(expect.arrayContaining(["At grade", "Cutting", "Tunnel", "13+000"]));

  await page.setContent(readFileSync(await download(page, "Report", "HTML"), "utf8"));
  await expect(page.getByText("The line: 4 faults.")).toBeVisible();
  await expect(page.locator("svg")).toHaveCount(12);
});
