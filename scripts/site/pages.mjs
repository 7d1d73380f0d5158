// The site's pages: the publisher's, from the Markdown in ./pages, and the manual, from README.md and all of docs.
import { readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { Marked } from "marked";
import { gfmHeadingId } from "marked-gfm-heading-id";
import { filesIn } from "../excel/write-site.mjs";
import { escape, layOut } from "./layout.mjs";

/**
 * @typedef {object} Publisher
 * @property {string} [name]
 * @property {string} [support] An https: or mailto: address at which users get help.
 */

/** @type {(path: string) => string} What a file of the repository is called in the site. */
const publishedName = (path) =>
  path
    .replace(/(^|\/)README\.md$/, "$1index.md")
    .replace(/\.md$/, ".html")
    .replace(/(^|\/)LICENSE$/, "$&.txt");

/**
 * Headings get the ids that GitHub gives them, so that a link to a section works in both places.
 * @param {string} path The page's path in the site.
 * @param {string} markdown
 * @param {(target: string) => string | undefined} [relink] Where a relative link leads in the site, if anywhere.
 * @returns {string}
 */
function render(path, markdown, relink = (target) => target) {
  const marked = new Marked(gfmHeadingId(), {
    renderer: {
      link(token) {
        const [, target, fragment] = /^([^#]*)(.*)$/.exec(token.href) ?? [];
        if (!target || URL.canParse(target)) return false;
        const [published, text] = [relink(target), this.parser.parseInline(token.tokens)];
        return published ? `<a href="${escape(published + fragment)}">${text}</a>` : text;
      },
    },
  });
  const content = marked.parse(markdown, { async: false });
  const heading = /<h1[^>]*>(.*?)<\/h1>/.exec(content)?.[1].replace(/<[^>]*>/g, "") ?? "";
  return layOut(path, heading.includes("PortOpt") ? heading : `${heading} · PortOpt`, content);
}

/**
 * A link to a file that is no part of the manual, such as source code, becomes plain text.
 * @param {string} root The repository.
 * @returns {Record<string, string | Buffer>} The files, by their paths in the site.
 */
export function manualPages(root) {
  const sources = ["README.md", "LICENSE", ...filesIn(join(root, "docs")).map((path) => `docs/${path}`)];
  const pages = sources.map((source) => {
    const [path, content] = [`manual/${publishedName(source)}`, readFileSync(join(root, source))];
    /** @param {string} target */
    const relink = (target) => {
      const file = [target, posix.join(target, "README.md")].find((candidate) =>
        sources.includes(posix.join(posix.dirname(source), decodeURI(candidate))),
      );
      return file && publishedName(file);
    };
    return [path, source.endsWith(".md") ? render(path, content.toString(), relink) : content];
  });
  return Object.fromEntries(pages);
}

/**
 * @param {string} root The repository.
 * @param {string} address The site's.
 * @param {Publisher} [publisher]
 * @returns {Record<string, string>} The pages, by their paths in the site.
 */
export function publisherPages(root, address, { name, support } = {}) {
  const folder = join(root, "scripts/site/pages");
  /** @type {Record<string, string>} */
  const fields = {
    address: escape(address),
    publisher: escape(name ?? "whoever runs this site"),
    contact: support
      ? `<a href="${escape(support)}">${escape(support.replace(/^mailto:/, ""))}</a>`
      : "the person who gave you PortOpt",
  };
  const pages = filesIn(folder).map((source) => {
    const path = publishedName(source);
    // Filled in after rendering, so that nothing in a name is read as Markdown.
    const page = render(path, readFileSync(join(folder, source), "utf8"));
    return [path, page.replace(/\{\{(\w+)\}\}/g, (_, field) => fields[field])];
  });
  return Object.fromEntries(pages);
}
