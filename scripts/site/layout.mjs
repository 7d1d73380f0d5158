const STYLE = `
  :root { color-scheme: light dark; font: 16px/1.5 "Segoe UI", system-ui, sans-serif }
  body { max-width: 52rem; margin: 1.5rem auto; padding: 0 1rem }
  header, footer { display: flex; flex-wrap: wrap; gap: 0.4rem 1.2rem; align-items: center }
  header > :first-child { display: flex; gap: 8px; margin-right: auto; color: inherit; font-weight: 600; text-decoration: none }
  footer { margin-top: 3rem; padding-top: 1rem; border-top: 1px solid #8886 }
  h2 { margin-top: 2.5rem; border-bottom: 1px solid #8886 }
  h3 { margin: 2rem 0 0.5rem }
  img { max-width: 100% }
  pre { padding: 0.6rem 0.8rem; border-radius: 4px; background: #8882; white-space: pre-wrap }
  pre, p code, li code { overflow-wrap: anywhere }
  table { display: block; overflow-x: auto; margin: 1rem 0; border-collapse: collapse }
  th, td { padding: 0.3rem 0.6rem; border: 1px solid #8886; vertical-align: top }
  th:not([align]) { text-align: left }
  dl { display: grid; grid-template-columns: 10.5rem 1fr; gap: 0.4rem 1rem }
  dt { font: bold 0.9rem/1.65 monospace }
  dd { margin: 0 }
  @media (max-width: 32rem) { dl { display: block } dd { margin-bottom: 0.5rem } }`;

/** @type {(text: string) => string} Safe in HTML and XML, as text or in an attribute. */
export const escape = (text) => text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);

/**
 * A whole page of the site.
 * @param {string} path Its path in the site.
 * @param {string} title As HTML.
 * @param {string} content As HTML.
 * @returns {string}
 */
export function layOut(path, title, content) {
  const root = "../".repeat(path.split("/").length - 1);
  return `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>${title}</title>
    <link rel="icon" href="${root}assets/icon-32.png">
    <style>${STYLE}</style>
  </head>
  <body>
    <header>
      <a href="${root}index.html"><img src="${root}assets/icon-80.png" width="24" height="24" alt="">PortOpt</a>
      <a href="${root}install.html">Install</a>
      <a href="${root}manual/index.html">Manual</a>
      <a href="${root}support.html">Support</a>
    </header>
    <main>${content}</main>
    <footer><a href="${root}privacy.html">Privacy</a> <a href="${root}terms.html">Terms of use</a></footer>
  </body>
</html>
`;
}
