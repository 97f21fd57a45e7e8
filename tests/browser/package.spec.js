// Installs the package as users do, outside the checkout, and runs the manual's examples on it.

import { execFileSync } from "node:child_process";
import { copyFileSync, cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { expect } from "@playwright/test";
import { COLOURS, fact, pixels, test } from "./support.js";

const hasRust = (folder) => ["cargo", "rustc"].some((name) => existsSync(join(folder, name)));
const MANUAL = readFileSync("docs/embedding.md", "utf8");

let scratch;
let withoutRust;

const run = (folder, program, words, env = withoutRust) =>
  execFileSync(program, words, { cwd: folder, env, encoding: "utf8", stdio: "pipe" });

/** Writes each example of the manual that names its file, and the IFC file that they open. */
function writeExamples(folder) {
  const examples = [...MANUAL.matchAll(/```\w+ (\S+)\n(.*?)```/gs)];
  expect(examples.length).toBe(MANUAL.match(/```(js|ts|html|css)\b/g).length);
  for (const [, name, code] of examples) writeFileSync(join(folder, name), code);
  mkdirSync(join(folder, "public"));
  for (const path of ["line.ifc", "public/line.ifc"])
    copyFileSync("pkg/samples/railway-with-faults.ifc", join(folder, path));
}

test.describe.configure({ timeout: 900_000 });

test.beforeAll(() => {
  scratch = mkdtempSync(join(tmpdir(), "chainage-"));
  // Debian keeps its Rust beside git and npm, so it is shadowed, and not only left off the path.
  mkdirSync(join(scratch, "bin"));
  for (const name of ["cargo", "rustc"])
    writeFileSync(join(scratch, "bin", name), "#!/bin/sh\nexit 127\n", { mode: 0o755 });
  const folders = process.env.PATH.split(delimiter).filter(
    (folder) => !hasRust(folder) || existsSync(join(folder, "sh")),
  );
  withoutRust = { ...process.env, PATH: [join(scratch, "bin"), dirname(process.execPath), ...folders].join(delimiter) };

  // A repository of the files as they are now, committed or not.
  const repository = join(scratch, "repository");
  const files = run(".", "git", ["ls-files", "-z", "--cached", "--others", "--exclude-standard"]).split("\0");
  for (const file of files.filter((own) => own && existsSync(own))) cpSync(file, join(repository, file));
  for (const words of ["init -q", "add -A", "-c user.name=test -c user.email=test@example.invalid commit -qm test"])
    run(repository, "git", words.split(" "));
});

test.afterAll(() => rmSync(scratch, { recursive: true, force: true }));

for (const way of ["npm pack", "a git URL"]) {
  test(`from ${way} it works in Node, in a Vite build and from a script tag`, async ({ page, host }) => {
    const project = mkdtempSync(join(scratch, "project-"));
    writeFileSync(join(project, "package.json"), '{ "type": "module" }');
    const packed = () => join(project, run(".", "npm", ["pack", "--silent", "--pack-destination", project]).trim());
    run(project, "npm", [
      "install",
      way === "npm pack" ? packed() : `git+${pathToFileURL(join(scratch, "repository"))}`,
    ]);
    writeExamples(project);

    expect(run(project, "node", ["check.js"])).toBe(MANUAL.match(/```text\n(.*?)```/s)[1]);
    expect(readFileSync(join(project, "tunnel.csv"), "utf8")).toContain("Tunnel,start,12+000.000");
    const tool = (name) => resolve("node_modules/.bin", name);
    run(project, tool("tsc"), ["--noEmit", "--strict", "--target", "es2022", "--module", "nodenext", "main.ts"]);

    run(project, tool("vite"), ["build"]);
    await page.goto(await host(join(project, "dist")));
    await expect(page).toHaveTitle("4 errors");
    await expect(fact(page, "Station")).toHaveText("14+540.000");

    await page.goto(`${await host(project)}tag.html`);
    await expect(fact(page, "Height")).toHaveText("316.400 m");
    expect((await pixels(page, "plan", COLOURS.error)).count).toBeGreaterThan(100);
  });
}

test("cargo install works from the path and from a git URL", () => {
  // Unoptimised and in one build folder, since it is the packaging that is tested.
  const shared = [
    "install",
    "--debug",
    "--force",
    "--target-dir",
    resolve("target/install"),
    "--root",
    join(scratch, "root"),
  ];
  for (const source of [
    ["--path", "."],
    ["--git", pathToFileURL(join(scratch, "repository")).href, "chainage"],
  ]) {
    rmSync(join(scratch, "root"), { recursive: true, force: true });
    run(".", "cargo", [...shared, ...source], process.env);
    expect(run(".", join(scratch, "root/bin/chainage"), ["check", "tests/fixtures/base.ifc"])).toContain(
      "base.ifc: Passed.",
    );
  }
});
