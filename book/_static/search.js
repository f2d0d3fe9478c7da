// Searches the passages that the build lists. A number counts as one word: 4.7 is not 4 and 7.
/** @typedef {[anchor: string, title: string, text: string]} Passage */
/** @typedef {{url: string, title: string, passages: Passage[]}} Page */
{
  // Sphinx's language_data.js gives the stemmer and the stop words.
  const given = /** @type {any} */ (window);
  /** @type {Page[]} */
  const pages = given.gausePages;
  const stemmer = new given.Stemmer();

  const WORD = /\d+(?:\.\d+)*|\p{Letter}+/gu;
  const TITLE = 10; // a word in a title counts for more than any number of them in a text
  const OPENING = 1.5; // a page about a thing comes before one with a section on it
  const LOOSE = 0.3; // the worth of a word that only begins with what was asked
  const SHORTEST_START = 4; // characters, so that 1.263 finds 1.2636 but 4.1 does not find 4.14
  const PASSAGES_A_PAGE = 3;
  const BEFORE = 70, AFTER = 150; // characters of context

  /** @type {Map<string, string>} */
  const stems = new Map();
  const stem = (/** @type {string} */ word) => {
    if (!stems.has(word)) stems.set(word, stemmer.stemWord(word.toLowerCase()));
    return stems.get(word) ?? "";
  };
  const words = (/** @type {string} */ text) => (text.match(WORD) ?? []).map(stem);

  const query = (new URLSearchParams(location.search).get("q") ?? "").trim();
  // The pages cite an equation by its number alone.
  const typed = query.replace(/\bfig\b\.?/gi, "figure ").replace(/\beq(?:n|uation)?\.?(?=\s*\(?\d)/gi, "");
  const telling = (typed.match(WORD) ?? []).filter((w) => !given.stopwords.includes(w.toLowerCase()));
  const terms = telling.length ? telling.map(stem) : words(typed);
  const phrase = ` ${words(typed).join(" ")} `;

  const worth = (/** @type {string} */ word, /** @type {string} */ term) =>
    word === term ? 1 : term.length >= SHORTEST_START && word.startsWith(term) ? LOOSE : 0;
  const count = (/** @type {string[]} */ all, /** @type {string} */ term) =>
    all.reduce((sum, word) => sum + worth(word, term), 0);

  /** Zero unless the passage has every term. @param {Passage} passage */
  const score = ([, title, text]) => {
    const head = words(title), body = words(text);
    const each = terms.map((t) => TITLE * Math.min(1, count(head, t)) + Math.log1p(count(body, t)));
    if (!each.length || each.includes(0)) return 0;
    const inOrder = (/** @type {string[]} */ all) => Number(` ${all.join(" ")} `.includes(phrase));
    const asTyped = Number(`${title} ${text}`.includes(query)); // (3.26) is a formula, 3.26 may not be
    return each.reduce((a, b) => a + b) * (1 + inOrder(head) + inOrder(body) / 2 + asTyped / 2);
  };

  /** @param {string} tag @param {(Node | string)[]} children */
  const make = (tag, ...children) => {
    const element = document.createElement(tag);
    element.append(...children);
    return element;
  };
  /** @param {string} href @param {(Node | string)[]} children */
  const link = (href, ...children) => Object.assign(make("a", ...children), { href });

  const hits = (/** @type {string} */ text) =>
    [...text.matchAll(WORD)].filter(([word]) => terms.some((term) => worth(stem(word), term)));

  const marked = (/** @type {string} */ text) => {
    let end = 0;
    const parts = hits(text).flatMap(({ 0: word, index }) => {
      const gap = text.slice(end, index);
      end = index + word.length;
      return [gap, make("mark", word)];
    });
    return [...parts, text.slice(end)];
  };

  /** The text round the first hit, cut between words so that no number loses a digit. */
  const excerpt = (/** @type {string} */ text) => {
    const exact = text.indexOf(query);
    const at = exact < 0 ? (hits(text)[0]?.index ?? 0) : exact;
    const start = text.lastIndexOf(" ", at - BEFORE) + 1, end = text.indexOf(" ", at + AFTER);
    return (start ? "… " : "") + (end < 0 ? text.slice(start) : `${text.slice(start, end)} …`);
  };

  const found = pages
    .map((page) => {
      const scored = page.passages.map((passage) => ({ passage, score: score(passage) * (passage[1] === page.title ? OPENING : 1) }));
      const best = scored.filter((s) => s.score).sort((a, b) => b.score - a.score).slice(0, PASSAGES_A_PAGE);
      // A page's best passage decides, and its next ones break ties.
      return { page, best, score: best.reduce((sum, s, i) => sum + s.score / 3 ** i, 0) };
    })
    .filter((result) => result.score)
    .sort((a, b) => b.score - a.score);

  for (const { page, best } of found) {
    const item = make("li", make("h2", link(page.url, page.title)));
    for (const { passage: [anchor, title, text] } of best) {
      item.append(make("p", link(`${page.url}#${anchor}`, ...marked(title)), " ", ...marked(excerpt(text))));
    }
    document.querySelector("#search-results ol")?.append(item);
  }
  const outcome = found.length
    ? `“${query}” is on ${found.length} ${found.length === 1 ? "page" : "pages"}.`
    : `No page has “${query}”. Try fewer words, or fewer digits.`;
  const help = "Ask for a word, a figure such as Figure 4.7, a formula such as (3.26), or a printed number.";
  document.querySelector("#search-results [role=status]")?.append(query ? outcome : help);
  for (const field of document.querySelectorAll("input")) if (field.name === "q") field.value = query;
}
