// What the Export dialog needs to know of each thing that it can make.

import type { ExportKind, ExportOptions } from "../../../api/exports.js";
import type { Canvases } from "../../canvases.js";
import type { Session } from "../../session.js";

export interface Context {
  session: Session;
  canvases: Canvases;
  /** Call it when an option has changed. */
  changed(): void;
}

/** A page is HTML or SVG. A text is shown by its first lines. */
export type Preview = { page: string; isPrintable?: boolean } | { text: string };

export interface Made {
  fileName: string;
  preview: Preview;
  /** It may take longer than the preview did. */
  content(): BlobPart | Promise<BlobPart>;
  /** What the file cannot carry over. */
  remarks?: string[];
  /** The geometry errors that affect it. The file states them too. */
  warnings?: string[];
}

export interface Deliverable {
  name: string;
  description: string;
  fields(): unknown;
  make(): Made | Promise<Made>;
}

/** Bytes. More than a preview shows. */
const PREVIEWED = 6000;

/** An export of the model, with its first lines as the preview. */
export function exported(session: Session, kind: ExportKind, options: ExportOptions, fileName: string): Made {
  const remarks: string[] = [];
  const warnings: string[] = [];
  const onRemark = (remark: string): number => remarks.push(remark);
  const bytes = session.model.export(kind, { ...options, onRemark, onWarning: (warning) => warnings.push(warning) });
  const isPage = kind === "report" || kind === "sheets";
  const text = new TextDecoder().decode(isPage ? bytes : bytes.subarray(0, PREVIEWED));
  const start = bytes.length > PREVIEWED ? `${text.slice(0, text.lastIndexOf("\n") + 1 || undefined)}…` : text;
  const preview = isPage ? { page: text, isPrintable: true } : { text: start };
  return { fileName, preview, content: () => bytes as BlobPart, remarks, warnings };
}
