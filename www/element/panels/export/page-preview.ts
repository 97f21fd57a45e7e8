// Shows an exported HTML page or SVG drawing in a frame, from which it can also be printed.
//
// The frame inherits the host's Content Security Policy, which may forbid inline styles. So the page's styles are taken
// out of its markup and applied through the CSS object model. The markup is Chainage's own, and has every `<` and `"`
// of the file's texts escaped, so the patterns below can only match real tags and attributes.

import { h } from "../../dom.js";

const STYLE_ELEMENT = /<style>(.*?)<\/style>/gs;
/** The page's own policy, and an SVG file's declaration. */
const FILE_HEAD = /<meta [^>]*>|<\?xml[^>]*>/g;

export class PagePreview {
  /** It may run no script. */
  readonly element = h("iframe", { title: "Preview", sandbox: "allow-same-origin allow-modals" });

  /** Call it once the frame is in the document. */
  show(markup: string): void {
    const view = this.element.contentWindow as (Window & typeof globalThis) | null;
    if (!view) return;
    const { document } = view;
    const sheet = new view.CSSStyleSheet();
    const styles = [...markup.matchAll(STYLE_ELEMENT)].map(([, css]) => css).join("\n");
    sheet.replaceSync(
      `html { background: #fff; color-scheme: light } ${styles} @media screen { html { zoom: var(--fit, 1) } }`,
    );
    document.adoptedStyleSheets = [sheet];
    const root = document.documentElement;
    root.lang = "en";
    root.innerHTML = markup.replace(STYLE_ELEMENT, "").replace(FILE_HEAD, "").replaceAll(' style="', ' data-style="');
    for (const element of document.querySelectorAll<HTMLElement>("[data-style]"))
      element.style.cssText = element.dataset.style ?? "";
    root.style.removeProperty("--fit");
    root.style.setProperty("--fit", String(Math.min(1, root.clientWidth / (root.scrollWidth || 1)) || 1));
  }

  print(): void {
    this.element.contentWindow?.print();
  }
}
