import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { catalogue } from "../../src/functions/messages/catalogue";
import { exampleIn, shownLike } from "./guide-example";

const read = (path) => readFileSync(path, "utf8").replaceAll("\r\n", "\n");
/** These start from the example workbook or from the reader's own ranges, and have tests of their own. */
const TESTED_ELSEWHERE = ["tutorial.md", "task-pane.md", "recipes.md"];

test.each(readdirSync("docs/guide").filter((name) => !TESTED_ELSEWHERE.includes(name)))(
  "%s opens with an example that gives what it shows",
  async (name) => {
    const { spill, shown } = await exampleIn(read(`docs/guide/${name}`));
    expect(shown).toEqual(shown.map((row, at) => row.map((text, column) => shownLike(text, spill[at][column]))));
  },
);

test("each message that errors.md explains is in the product's own words", () => {
  const escaped = (text) => text.replace(/[.*+?^$()|[\]\\]/g, "\\$&");
  const patterns = Object.values(catalogue)
    .flatMap((messages) => Object.values(messages))
    // A message's first sentence names its cause, and a placeholder may stand for any words.
    .map((message) => new RegExp(`^${escaped(message.split(/(?<=[.?])[ {]/)[0]).replace(/\{\w+\}/g, ".*")}$`));
  const quoted = [...read("docs/reference/errors.md").matchAll(/^\*\*(.+)\*\*$/gm)].map(([, text]) => text);
  expect(quoted).toHaveLength(20);
  expect(
    quoted.filter((text) => !patterns.some((pattern) => /\w{3}/.test(pattern.source) && pattern.test(text))),
  ).toEqual([]);
});

test("every link in the manual leads to a page and a heading that exist", () => {
  const pages = readdirSync("docs", { recursive: true }).filter((path) => path.endsWith(".md"));
  const anchorsOf = (page) =>
    [...read(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  const broken = ["README.md", ...pages.map((path) => `docs/${path}`)].flatMap((page) =>
    [...read(page).matchAll(/\]\((?!https?:)([^)#\s]*)#?([^)\s]*)\)/g)].flatMap(([link, path, anchor]) => {
      const target = path ? join(dirname(page), path) : page;
      return existsSync(target) && (!anchor || anchorsOf(target).includes(anchor)) ? [] : `${page}: ${link}`;
    }),
  );
  expect(broken).toEqual([]);
});
