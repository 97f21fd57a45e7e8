import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect } from "@playwright/test";
import { transformSync } from "esbuild";
import { FAULTY, test } from "./support.js";

const PROGRAM = "tests/compatibility/released.ts";

test("a program for the released interface still compiles", () => {
  const flags = "--ignoreConfig --noEmit --strict --target es2022 --module nodenext".split(" ");
  expect(execFileSync("npx", ["tsc", ...flags, PROGRAM], { encoding: "utf8" })).toBe("");
});

test("a program for the released interface still runs", async ({ page, host }) => {
  const source = readFileSync(PROGRAM, "utf8").replace('"chainage/viewer"', '"./pkg/viewer.js"');
  const routes = {
    "index.html": '<!doctype html><body><script type="module" src="released.js"></script>',
    "released.js": transformSync(source, { loader: "ts" }).code,
    "line.ifc": FAULTY,
  };
  await page.goto(await host(".", routes));
  await expect(page).toHaveTitle("All is as released");
});
