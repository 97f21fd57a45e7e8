// Node's files, reached without an import that a bundler would try to resolve.

interface NodeFiles {
  openAsBlob(path: URL | string): Promise<Blob>;
  promises: { readFile(path: URL): Promise<Uint8Array<ArrayBuffer>>; access(path: URL | string): Promise<void> };
}

const host = globalThis as { process?: { getBuiltinModule?(name: "node:fs"): NodeFiles } };

export const nodeFiles: NodeFiles | undefined = host.process?.getBuiltinModule?.("node:fs");
