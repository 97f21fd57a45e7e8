// Takes the place of tables-module.ts in the standalone script. A page that is opened from a file can neither fetch nor
// import, but it can run a script that lies beside this one.

type Tables = typeof import("./tables-data.js");

/** It is known only while this script first runs. */
const ownScript = globalThis.document?.currentScript as HTMLScriptElement | null | undefined;

/** The page as one HTML file has them from the start. */
function loaded(): Tables | undefined {
  return (globalThis as { ChainageTables?: Tables }).ChainageTables;
}

export async function fetchTables(): Promise<Tables> {
  if (!loaded() && ownScript?.src) {
    const script = document.createElement("script");
    script.src = new URL("tables.js", ownScript.src).href;
    script.nonce = ownScript.nonce ?? "";
    await new Promise((settled) => {
      script.onload = settled;
      script.onerror = settled;
      document.head.append(script);
    });
    script.remove();
  }
  const tables = loaded();
  if (!tables) throw new Error("tables.js does not lie beside standalone.js");
  return tables;
}
