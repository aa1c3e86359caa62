/** The manual as static HTML: the README, every page of `docs`, and the files that they link to. */
import { readdirSync, readFileSync, statSync } from "node:fs";
import { posix } from "node:path";
import GithubSlugger from "github-slugger";
import { Marked, Renderer } from "marked";

const inRepository = (path) => new URL(`../../${path}`, import.meta.url);
const read = (path) => readFileSync(inRepository(path), "utf8");
const PUBLIC = "www/public/";

/** Where the site has a file of the repository, from the manual's folder. */
function addressOf(path) {
  if (path === "README.md") return "index.html";
  if (path.startsWith(PUBLIC)) return `../${path.slice(PUBLIC.length)}`;
  if (path.endsWith("/README.md")) return `${posix.dirname(path).replaceAll("/", "-")}.html`;
  return path.replace(/^docs\//, "").replace(/\.md$/, ".html");
}

/** What is too wide for a phone scrolls by itself, so the keyboard must be able to reach it. */
const scrolling = (html) => `<div class="scrolls" tabindex="0">${html}</div>\n`;

/** The page's title and HTML, and the paths in the repository that it links to, in order. */
function render(path) {
  const anchors = new GithubSlugger();
  const page = { path, linked: [] };
  const plain = Renderer.prototype;
  const walkTokens = (token) => {
    const isRelative = ["link", "image"].includes(token.type) && !/^(#|[a-z]+:)/.test(token.href);
    if (!isRelative) return;
    const [file, anchor] = token.href.split("#");
    const target = posix.join(posix.dirname(path), file);
    // A static site cannot list a folder, so such a link becomes its text.
    if (statSync(inRepository(target), { throwIfNoEntry: false })?.isDirectory()) token.type = "text";
    else page.linked.push(target);
    token.href = addressOf(target) + (anchor ? `#${anchor}` : "");
  };
  const renderer = {
    heading({ tokens, depth }) {
      const html = this.parser.parseInline(tokens);
      const id = anchors.slug(this.parser.parseInline(tokens, this.parser.textRenderer));
      page.title ??= html;
      return `<h${depth} id="${id}">${html}</h${depth}>\n`;
    },
    code(token) {
      return scrolling(plain.code.call(this, token));
    },
    table(token) {
      return scrolling(plain.table.call(this, token));
    },
    // A screen reader would announce an empty corner as the name of a column.
    tablecell(cell) {
      return plain.tablecell.call(this, { ...cell, header: cell.header && cell.text !== "" });
    },
  };
  page.html = new Marked({ walkTokens, renderer }).parse(read(path));
  return page;
}

function navigation(contents, current) {
  const item = (page) => {
    const mark = page === current ? ' aria-current="page"' : "";
    const name = page.path === "README.md" ? "Overview" : page.title;
    return `<li><a href="${addressOf(page.path)}"${mark}>${name}</a></li>`;
  };
  return contents.map(item).join("\n");
}

/**
 * A link to a file that is missing stays broken, for the tests to find.
 * @param {string} version
 * @returns {Map<string, string | Buffer>} The files of the manual's folder, by name.
 */
export function manualFiles(version) {
  const front = render("README.md");
  const docs = readdirSync(inRepository("docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => render(`docs/${name}`));
  // The README ends with the table of contents.
  docs.sort((a, b) => front.linked.lastIndexOf(a.path) - front.linked.lastIndexOf(b.path));
  const contents = [front, ...docs];

  const files = new Map([["manual.css", read("www/manual/manual.css")]]);
  const pages = new Map(contents.map((page) => [page.path, page]));
  // Pages that are added on the way are visited too.
  for (const page of pages.values()) {
    const parts = {
      version,
      title: page === front ? "Overview" : page.title.replaceAll(/<[^>]*>/g, ""),
      navigation: navigation(contents, page),
      content: page.html,
    };
    const html = read("www/manual/template.html").replaceAll(/{{(\w+)}}/g, (_, name) => parts[name]);
    files.set(addressOf(page.path), html);
    for (const path of page.linked) {
      const isServed = pages.has(path) || path.startsWith(PUBLIC);
      if (isServed || !statSync(inRepository(path), { throwIfNoEntry: false })) continue;
      if (path.endsWith(".md")) pages.set(path, render(path));
      else files.set(addressOf(path), readFileSync(inRepository(path)));
    }
  }
  return files;
}
