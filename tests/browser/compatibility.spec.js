// Runs the programs and the links of earlier releases, which are in tests/compatibility.

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect } from "@playwright/test";
import { transformSync } from "esbuild";
import { FAULTY, SOUND, test, viewer } from "./support.js";

const RELEASE_8A24BBE = "tests/compatibility/release_8a24bbe";
const PROGRAMS = { e3f6a81: "tests/compatibility/released.ts", "8a24bbe": `${RELEASE_8A24BBE}/program.ts` };
const LINKS = JSON.parse(readFileSync(`${RELEASE_8A24BBE}/links.json`, "utf8"));
const FILES = {
  "line.ifc": FAULTY,
  "sound.ifc": SOUND,
  "repairable.ifc": readFileSync(`${RELEASE_8A24BBE}/repairable.ifc`, "utf8"),
  "standard.json": readFileSync(`${RELEASE_8A24BBE}/rail-standard.json`, "utf8"),
};

for (const [release, program] of Object.entries(PROGRAMS)) {
  test(`a program for the release ${release} still compiles`, () => {
    const flags = "--ignoreConfig --noEmit --strict --target es2022 --module nodenext".split(" ");
    expect(execFileSync("npx", ["tsc", ...flags, program], { encoding: "utf8" })).toBe("");
  });

  test(`a program for the release ${release} still runs`, async ({ page, host }) => {
    const source = readFileSync(program, "utf8").replace('"chainage/viewer"', '"./pkg/viewer.js"');
    const routes = {
      ...FILES,
      "index.html": '<!doctype html><body><script type="module" src="released.js"></script>',
      "released.js": transformSync(source, { loader: "ts" }).code,
    };
    await page.goto(await host(".", routes));
    // A program does all its work in this one wait, which takes many seconds on a busy machine.
    await expect(page).toHaveTitle("All is as released", { timeout: 40_000 });
  });
}

test("the links of the release 8a24bbe still lead to their places", async ({ page, host }) => {
  const address = await host(".", FILES);
  for (const { query, place, attributes } of LINKS) {
    await page.goto(`${address}?${query}`);
    await expect.poll(() => viewer(page, (element) => element.place ?? {})).toMatchObject(place);
    for (const [name, value] of Object.entries(attributes)) {
      await expect(page.locator("chainage-viewer")).toHaveAttribute(name, value);
    }
    await expect(page.locator(".notice[role=alert]").first()).toBeEmpty();
  }
});
