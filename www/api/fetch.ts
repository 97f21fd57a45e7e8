// Turns an address or a response into a Blob, which the browser keeps outside the page's memory.

import { nodeFiles } from "./files.js";
import type { LoadOptions } from "./load.js";

export function nameOf(address: string): string {
  const last = address.startsWith("data:") ? "" : (address.split(/[?#]/)[0]?.split(/[/\\]/).pop() ?? "");
  try {
    return decodeURIComponent(last);
  } catch {
    return last;
  }
}

export async function fetchBlob(address: URL | string, options: LoadOptions): Promise<Blob> {
  const text = String(address);
  if (nodeFiles && !/^(https?|data|blob):/i.test(text)) {
    const path = text.startsWith("file:") ? new URL(text) : text;
    await nodeFiles.promises.access(path);
    return nodeFiles.openAsBlob(path);
  }
  let response: Response;
  try {
    response = await fetch(address, { signal: options.signal ?? null });
  } catch (cause) {
    options.signal?.throwIfAborted();
    const reason =
      globalThis.location?.protocol === "file:" && !/^https?:/i.test(text)
        ? "A page that is opened from a folder cannot fetch other files. Drop the file on the page instead."
        : "The server cannot be reached, or does not let this page read it (CORS), or the page's own policy forbids it.";
    throw new Error(`${text} could not be fetched. ${reason}`, { cause });
  }
  return readResponse(response, options);
}

export async function readResponse(response: Response, { signal, onProgress }: LoadOptions): Promise<Blob> {
  if (!response.ok) {
    const reasons: Record<number, string> = {
      401: " Sign in first.",
      403: " You have no access to it.",
      404: " There is no such file.",
    };
    throw new Error(
      `The server answered ${response.status} for ${response.url || "the file"}.${reasons[response.status] ?? ""}`,
    );
  }
  if (!response.body) return response.blob();
  // The length of a compressed answer is not that of what arrives. Another origin may hide that it is compressed.
  const encoding = response.headers.get("Content-Encoding") ?? (response.type === "cors" ? "unknown" : "identity");
  const stated = encoding === "identity" ? Number(response.headers.get("Content-Length")) : 0;
  let loaded = 0;
  const counter = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, controller): void {
      loaded += chunk.length;
      onProgress?.({ phase: "download", loaded, total: stated >= loaded ? stated : null });
      controller.enqueue(chunk);
    },
  });
  try {
    return await new Response(response.body.pipeThrough(counter, signal ? { signal } : {})).blob();
  } catch (cause) {
    signal?.throwIfAborted();
    throw new Error("The download stopped before the file was complete.", { cause });
  }
}
