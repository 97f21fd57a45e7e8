// Bundles www/ into the folder that it is given, writes its type declarations, and prints the size of the download.

import { execSync } from "node:child_process";
import { copyFileSync, mkdirSync, readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { build, transform } from "esbuild";
import { downloadSize } from "./bench/size.mjs";
import { writeManual } from "./manual.mjs";

const [outdir] = process.argv.slice(2);
const PUBLIC_TYPES = [
  "index",
  "viewer",
  "api/ground",
  "api/load",
  "api/source",
  "api/model",
  "api/compare",
  "api/mend",
  "api/exports",
  "api/requests",
  "api/review",
  "element/element",
  "element/events",
];

// The element's style sheet is imported as text, which esbuild would leave unminified.
const styleSheets = {
  name: "style-sheets",
  setup(bundler) {
    bundler.onLoad({ filter: /element.*\.css$/ }, async ({ path }) => {
      const { code } = await transform(readFileSync(path, "utf8"), { loader: "css", minify: true });
      return { contents: code, loader: "text" };
    });
  },
};

// A page that is opened from a file can fetch nothing, so the classic script carries the wasm, and gets the tables
// from another script.
const withoutFetching = {
  name: "without-fetching",
  setup(bundler) {
    bundler.onResolve({ filter: /\/wasm-url\.js$/ }, () => ({ path: resolve("www/api/wasm-inline.ts") }));
    bundler.onResolve({ filter: /\/tables-module\.js$/ }, () => ({ path: resolve("www/api/tables-script.ts") }));
  },
};

const shared = {
  bundle: true,
  minify: true,
  target: "es2022",
  outdir,
  entryNames: "[name]",
  // Lit's build for Node runs in browsers too. Its build for browsers throws when a server imports the viewer.
  platform: "neutral",
  conditions: ["node"],
  define: { "process.env.NODE_ENV": '"production"' },
};
const loader = { ".ifc": "text", ".wasm": "binary", ".tsv": "text", ".svg": "copy" };
await build({
  ...shared,
  entryPoints: ["www/index.ts", "www/viewer.ts"],
  format: "esm",
  splitting: true,
  loader,
  plugins: [styleSheets],
});
await build({
  ...shared,
  entryPoints: { standalone: "www/viewer.ts" },
  format: "iife",
  globalName: "Chainage",
  loader,
  plugins: [styleSheets, withoutFetching],
});
await build({
  ...shared,
  entryPoints: { tables: "www/api/tables-data.ts" },
  format: "iife",
  globalName: "ChainageTables",
  loader,
});
await build({
  ...shared,
  entryPoints: [
    "www/page/page.ts",
    "www/page/page.css",
    "www/page/manual.css",
    "www/page/icon.svg",
    "www/portal/portal.ts",
  ],
  format: "iife",
  loader,
});

writeManual(outdir);

execSync("npx tsc", { stdio: "inherit" });
for (const name of [...PUBLIC_TYPES, "generated/core"]) {
  mkdirSync(dirname(`${outdir}/types/${name}`), { recursive: true });
  const folder = name.startsWith("generated") ? "www" : "target/web/declarations";
  copyFileSync(`${folder}/${name}.d.ts`, `${outdir}/types/${name}.d.ts`);
}

const { modules, standalone, tables } = downloadSize(outdir);
console.log(
  `Gzipped, the wasm and the modules are ${modules}, and the standalone script is ${standalone}. The tables of coordinate systems add ${tables}.`,
);
