declare module "*.css" {
  const text: string;
  export default text;
}

declare module "*.ifc" {
  const text: string;
  export default text;
}

declare module "*.wasm" {
  const bytes: Uint8Array<ArrayBuffer>;
  export default bytes;
}

declare module "*.tsv" {
  const text: string;
  export default text;
}
