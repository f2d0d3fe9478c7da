// Searches the passages that the build lists. A number counts as one word: 4.7 is not 4 and 7.
// What a query names comes first: a figure or table by its number, or a term of the glossary.
/**
 * @typedef {object} Passage
 * @property {string} anchor
 * @property {string} title
 * @property {string} text
 * @property {string} source the key of a source, or "" for the book's own
 * @property {string} [cited] for a published figure or table, such as "figure 4.7"
 * @property {string[]} [others] for a term of the glossary, its other names
 */
/** @typedef {{url: string, title: string, passages: Passage[]}} Page */
{
  // Sphinx's language_data.js gives the stemmer and the stop words.
  const given = /** @type {any} */ (window);
  /** @type {{sources: Record<string, {name: string, citedAs: string}>, pages: Page[]}} */
  const { sources, pages } = given.gauseIndex;
  const stemmer = new given.Stemmer();

  const NAMED = 1e4; // more than any passage can score by its words
  const EXACT = 10; // a term's very name comes before any that only has the same chief words
  const HEADING = 1.1; // and its heading wins a tie with a name in another's definition
  const TITLE = 10; // a word in a title counts for more than any number of them in a text
  const SOURCE = 2; // the worth of a word that names the passage's source
  const OPENING = 1.5; // a page about a thing comes before one with a section on it
  const LOOSE = 0.3; // the worth of a word that only begins with what was asked
  const SHORTEST_START = 4; // characters, so that 1.263 finds 1.2636 but 4.1 does not find 4.14
  const PASSAGES_A_PAGE = 3;
  const BEFORE = 70, AFTER = 150; // characters of context

  // Words

  // A Greek letter is a word by itself, and the s of "Dulac's" is none.
  const WORD = /\d+(?:\.\d+)*|[₀-₉]+|[⁰¹²³⁴-⁹]+|\p{sc=Greek}\p{M}*|(?!(?<=\p{L}['’])s\b)(?:(?!\p{sc=Greek})\p{L}\p{M}*)+/gu;
  const GREEK = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigma sigma tau upsilon phi chi psi omega";
  const SPELLINGS = new Map([
    ...GREEK.split(" ").map((name, i) => /** @type {const} */ ([String.fromCharCode("α".charCodeAt(0) + i), name])),
    ...Object.entries({ fig: "figure", figs: "figure", tab: "table", tbl: "table", eps: "epsilon", liapunov: "lyapunov" }),
    ...Object.entries({ center: "centre", equilibria: "equilibrium", foci: "focus", separatrices: "separatrix" }),
  ]);

  /** @type {Map<string, string>} */
  const stems = new Map();
  const stem = (/** @type {string} */ word) => {
    if (!stems.has(word)) {
      const bare = word.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase().replace(/iz(?=e|at|ing)/, "is");
      stems.set(word, stemmer.stemWord(SPELLINGS.get(bare) ?? bare));
    }
    return stems.get(word) ?? "";
  };
  const words = (/** @type {string} */ text) => (text.match(WORD) ?? []).map(stem);
  const STOP = new Set(words(`${given.stopwords.join(" ")} an from what et al`));
  const telling = (/** @type {string[]} */ all) => all.filter((word) => !STOP.has(word));

  // A Bautin point is a Bautin bifurcation, and a homoclinic loop a homoclinic orbit.
  const GENERAL = new Set(words("bifurcation point orbit loop connection equilibrium theorem criterion method define definition meaning glossary"));
  const KINDS = ["figure", "table"];
  const CITED_AS = new Map(Object.entries(sources).map(([key, { citedAs }]) => [key, words(citedAs)]));
  const OF_A_SOURCE = new Set([...CITED_AS.values()].flat());

  const index = pages.map((page) => ({
    page,
    entries: page.passages.map((passage) => ({ passage, head: words(passage.title), body: words(passage.text) })),
  }));
  /** @typedef {(typeof index)[number]["entries"][number]} Entry */

  // What is asked

  /**
   * The figures or tables that a query may mean, the likelier first: "figure 4.7".
   * @param {string} typed
   */
  const citations = (typed) => {
    const dotted = typed.replace(/(?<=(?:fig|tab)\D*\d+)-(?=\d)/i, "."); // an anchor: thesis-figure-4-7
    const rest = words(dotted).filter((word) => !STOP.has(word) && !OF_A_SOURCE.has(word)).join(" ");
    const [, number, kind] = rest.match(/^(\d[\d.]*)(?: \w)?(?: (\w+))?$/) ?? [];
    const formula = typed.includes(`(${number})`);
    return KINDS.flatMap((name) => {
      const after = rest.match(new RegExp(`\\b${stem(name)} (\\d[\\d.]*)`))?.[1];
      const alone = !formula && (kind ?? stem(name)) === stem(name) ? number : undefined;
      return after ?? alone ? [`${name} ${after ?? alone}`] : [];
    });
  };

  const understand = (/** @type {string} */ query) => {
    const typed = query
      .replace(/(?<![\d.,(])(\d+),(\d+)(?![\d,]|\.\d)/g, "$1.$2") // a decimal comma
      .replace(/\beq(?:n|uation)?\.?\s*\(?(\d+(?:\.\d+)?)\)?/gi, "($1)"); // as the pages cite an equation
    const all = words(typed);
    const terms = telling(all).length ? telling(all) : all;
    // "Hammoum" leaves two sources, and "Hammoum's thesis" one.
    const names = terms.filter((term) => !/\d/.test(term)); // a year is often misremembered
    const naming = (/** @type {string} */ source) => names.filter((term) => CITED_AS.get(source)?.includes(term)).length;
    const most = Math.max(...Object.keys(sources).map(naming));
    const meant = Object.keys(sources).filter((source) => naming(source) === most);
    const phrase = ` ${all.filter((word) => !OF_A_SOURCE.has(word)).join(" ")} `;
    const label = phrase.match(new RegExp(` (?:${KINDS.map(stem).join("|")}) \\d\\S* `))?.[0] ?? "";
    const formula = label ? "" : (typed.match(/(?<!\S)\(\d{1,2}(?:\.\d+)?\)/)?.[0] ?? "");
    return { typed, terms, phrase, label, formula, meant, cited: citations(typed) };
  };
  /** @typedef {ReturnType<typeof understand>} Question */

  // What answers it

  /**
   * How well a query names a term. Beside the name it may have general words, and those of the
   * definition: "supercritical Hopf bifurcation" names "Supercritical".
   * @param {string} name @param {Entry} entry @param {Question} question
   */
  const fit = (name, { body }, { terms }) => {
    const own = telling(words(name)), core = own.filter((word) => !GENERAL.has(word));
    const extra = terms.filter((term) => !own.includes(term));
    if (!own.length || !(core.length ? core : own).every((word) => terms.includes(word))) return 0;
    if (!extra.every((term) => GENERAL.has(term) || body.includes(term))) return 0;
    const shared = own.filter((word) => terms.includes(word)).length;
    return (1 + core.length + shared) * (extra.length || shared < own.length ? 1 : EXACT);
  };

  /** Zero unless the query names the passage. @param {Entry} entry @param {Question} question */
  const named = (entry, question) => {
    const { title, source, cited, others } = entry.passage;
    if (cited && question.meant.includes(source) && question.cited.includes(cited)) return 1 / (1 + question.cited.indexOf(cited));
    if (!others) return 0;
    const headings = title.split(", ").map((name) => HEADING * fit(name, entry, question));
    return Math.max(...headings, ...others.map((name) => fit(name, entry, question)));
  };

  const worth = (/** @type {string} */ word, /** @type {string} */ term) =>
    word === term ? 1 : term.length >= SHORTEST_START && word.startsWith(term) ? LOOSE : 0;
  const count = (/** @type {string[]} */ all, /** @type {string} */ term) =>
    all.reduce((sum, word) => sum + worth(word, term), 0);

  /** Zero unless the passage has every term. @param {Entry} entry @param {Question} question */
  const matching = ({ passage, head, body }, { typed, terms, phrase, label, formula }) => {
    let sum = 0;
    for (const term of terms) {
      const ofSource = Number(CITED_AS.get(passage.source)?.includes(term) ?? false);
      const score = TITLE * Math.min(1, count(head, term)) + SOURCE * ofSource + Math.log1p(count(body, term));
      if (!score) return 0;
      sum += score;
    }
    const lines = [head, body].map((all) => ` ${all.join(" ")} `);
    if (!lines.some((line) => line.includes(label))) return 0; // a figure with K = 5 is not Figure 5
    if (!passage.text.includes(formula)) return 0;
    const [inHead, inBody] = lines.map((line) => Number(line.includes(phrase)));
    const asTyped = Number(`${passage.title} ${passage.text}`.includes(typed));
    return sum * (1 + inHead + inBody / 2 + asTyped / 2);
  };

  /** The pages that answer, each with its best passages. @param {Question} question */
  const answers = (question) =>
    index
      .map(({ page, entries }) => {
        const scored = entries.map((entry) => {
          const opening = entry.passage.title === page.title ? OPENING : 1;
          return { ...entry, score: NAMED * named(entry, question) + opening * matching(entry, question) };
        });
        const best = scored.filter((s) => s.score).sort((a, b) => b.score - a.score).slice(0, PASSAGES_A_PAGE);
        // A page's best passage decides, and its next ones break ties.
        return { page, best: best.map((s) => s.passage), score: best.reduce((sum, s, i) => sum + s.score / 3 ** i, 0) };
      })
      .filter((result) => result.score)
      // A formula is stated before it is used, so its pages keep the order of the book.
      .sort((a, b) => (question.formula && !question.cited.length ? 0 : b.score - a.score));

  // The page

  /** @param {string} tag @param {(Node | string)[]} children */
  const make = (tag, ...children) => {
    const element = document.createElement(tag);
    element.append(...children);
    return element;
  };

  const hits = (/** @type {string} */ text, /** @type {Question} */ { terms }) =>
    [...text.matchAll(WORD)].filter(([word]) => terms.some((term) => worth(stem(word), term)));

  const marked = (/** @type {string} */ text, /** @type {Question} */ question) => {
    let end = 0;
    const parts = hits(text, question).flatMap(({ 0: word, index }) => {
      const gap = text.slice(end, index);
      end = index + word.length;
      return [gap, make("mark", word)];
    });
    return [...parts, text.slice(end)];
  };

  /**
   * The text round the first hit, cut between words so that no number loses a digit. A definition
   * is given whole, and what was asked for by its number from its start.
   * @param {Passage} passage @param {Question} question
   */
  const excerpt = ({ text, cited, others }, question) => {
    if (others) return text;
    const exact = text.indexOf(question.typed);
    const hit = exact < 0 ? (hits(text, question)[0]?.index ?? 0) : exact;
    const at = cited && question.cited.includes(cited) ? 0 : hit;
    const start = text.lastIndexOf(" ", at - BEFORE) + 1, end = text.indexOf(" ", at + AFTER);
    return (start ? "… " : "") + (end < 0 ? text.slice(start) : `${text.slice(start, end)} …`);
  };

  /** A page's best passage heads its result. @param {Page} page @param {Passage[]} passages @param {Question} question */
  const result = (page, [first, ...rest], question) => {
    const sourceOf = (/** @type {Passage} */ { source }) => sources[source]?.name ?? "This book";
    const link = (/** @type {Passage} */ passage) =>
      Object.assign(make("a", ...marked(passage.title, question)), { href: `${page.url}#${passage.anchor}` });
    const text = (/** @type {Passage} */ passage) => marked(excerpt(passage, question), question);
    const place = [sourceOf(first), page.title].filter((name) => name !== first.title);
    const more = rest.map((passage) => {
      const source = passage.source === first.source ? "" : ` (${sourceOf(passage)})`;
      return make("p", link(passage), source, " ", ...text(passage));
    });
    return make("li", make("h2", link(first)), make("small", place.join(" · ")), make("p", ...text(first)), ...more);
  };

  const show = (/** @type {string} */ query) => {
    const question = understand(query), found = answers(question);
    const outcome = found.length
      ? `“${query}” is on ${found.length} ${found.length === 1 ? "page" : "pages"}.`
      : `No page has “${query}”. Try fewer words, or fewer digits.`;
    const help = "Ask for a word, a figure such as thesis Figure 4.7, a formula such as (3.26), or a printed number.";
    document.querySelector("#search-results ol")?.replaceChildren(...found.map(({ page, best }) => result(page, best, question)));
    document.querySelector("#search-results [role=status]")?.replaceChildren(query ? outcome : help);
  };

  const asked = new URLSearchParams(location.search).get("q") ?? "";
  for (const field of document.querySelectorAll("input")) if (field.name === "q") field.value = asked;
  show(asked.trim());
  document.querySelector(".bd-search-container")?.addEventListener("input", ({ target }) => {
    const q = /** @type {HTMLInputElement} */ (target).value;
    show(q.trim());
    history.replaceState(null, "", `?${new URLSearchParams({ q })}`);
  });
}
