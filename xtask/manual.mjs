// Writes the pages of docs/ as one HTML page, so that the viewer can link to its manual wherever it is opened.

import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { Marked } from "marked";

/** In the order of the README's table. */
function pageNames() {
  return [...readFileSync("README.md", "utf8").matchAll(/^\| \[[^\]]+\]\(docs\/([\w-]+)\.md\)/gm)].map(
    ([, name]) => name,
  );
}

/** As GitHub makes the anchor of a heading. */
function slug(heading) {
  return heading
    .toLowerCase()
    .replace(/[^\w\- ]/g, "")
    .replaceAll(" ", "-");
}

/** All pages share one document, so each anchor begins with its page's name. */
function page(name) {
  const renderer = {
    heading({ tokens, text, depth }) {
      const id = depth === 1 ? name : `${name}.${slug(text)}`;
      return `<h${depth + 1} id="${id}">${this.parser.parseInline(tokens)}</h${depth + 1}>\n`;
    },
    link({ href, tokens }) {
      const text = this.parser.parseInline(tokens);
      if (href.startsWith("https://")) return `<a href="${href}">${text}</a>`;
      const [isInManual, target = name, anchor] = /^(?:([\w-]+)\.md)?(?:#(.+))?$/.exec(href) ?? [];
      return isInManual ? `<a href="#${target}${anchor ? `.${anchor}` : ""}">${text}</a>` : text;
    },
  };
  const markdown = readFileSync(`docs/${name}.md`, "utf8");
  return { name, title: /^# (.*)/.exec(markdown)[1], html: new Marked({ renderer }).parse(markdown) };
}

export function writeManual(folder) {
  const pages = pageNames().map(page);
  const contents = pages.map(({ name, title }) => `<li><a href="#${name}">${title}</a></li>`);
  const html = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Chainage manual</title>
<link rel="icon" href="icon.svg">
<link rel="stylesheet" href="manual.css">
<main>
<h1>Chainage manual</h1>
<ul>${contents.join("")}</ul>
${pages.map(({ html }) => html).join("\n")}</main>
`;
  writeFileSync(`${folder}/manual.html`, html);
  cpSync("docs/pictures", `${folder}/pictures`, { recursive: true });
}
