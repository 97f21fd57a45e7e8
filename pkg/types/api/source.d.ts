/** A string is an address; in Node it may also be a path. */
export type Source = Blob | Uint8Array | ArrayBuffer | Response | URL | string;
