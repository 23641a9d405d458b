// The manual's page on the language, for a playground that is copied without the site.

import { markdown, readPage } from "./page.js";

/** As HTML with no links, since what they lead to is not in the playground. */
export function languageReference() {
  const { tokens } = readPage("notes/language.md");
  for (const token of tokens) token.children &&= token.children.filter(({ tag }) => tag !== "a");
  return markdown.renderer.render(tokens.slice(3), markdown.options, {}); // The first three are the title.
}
