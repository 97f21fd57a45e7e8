import { readdirSync, readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";

/** What a page loads beside the modules, or in their place. */
const NO_MODULES = /^(standalone|page|portal|tables.*)\.js$/;

/** The gzipped size of a package's wasm and modules together, of its standalone script, and of the tables. */
export function downloadSize(folder) {
  const kilobytes = (names) => {
    const sizes = names.map((name) => gzipSync(readFileSync(`${folder}/${name}`), { level: 9 }).length);
    return `${(sizes.reduce((sum, size) => sum + size) / 1000).toFixed(0)} kB`;
  };
  const modules = readdirSync(folder).filter((name) => /\.(js|wasm)$/.test(name) && !NO_MODULES.test(name));
  return { modules: kilobytes(modules), standalone: kilobytes(["standalone.js"]), tables: kilobytes(["tables.js"]) };
}
