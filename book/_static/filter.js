// Filters the table of all claims. The choice is kept in the address, so that a link can make it.
{
  const form = /** @type {HTMLFormElement} */ (document.querySelector(".gause-filter"));
  const menus = [...form.querySelectorAll("select")];
  const field = /** @type {HTMLInputElement} */ (form.querySelector("input"));
  const output = /** @type {HTMLOutputElement} */ (form.querySelector("output"));

  // gause/published/_choose.py reads the words of `gause verify --find` in the same way.
  const TERM = /(?:(figure|table|theorem|proposition|lemma|example|remark) ?(?=\d))?(\S+)/g;
  const GREEK = ("alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigma " +
    "sigma tau upsilon phi chi psi omega").split(" ");
  const plain = (/** @type {string} */ text) =>
    text.normalize("NFKC").toLowerCase().replaceAll("\\var", "\\")
      .replace(/[α-ω]/g, (letter) => GREEK[letter.charCodeAt(0) - "α".charCodeAt(0)])
      .replace(/[−‐‒–—]/g, "-").replace(/[’′]/g, "'").replace(/\$|\\[()]/g, "")
      .replace(/(?<![\d.,])(\d+),(\d+)(?![\d.]|,\d)/g, "$1.$2")
      .replace(/\bfig\b\.?/g, "figure ").replace(/\s+/g, " ");

  // Each word may be the start of a longer one, but the number of a table or an id is whole.
  const patterns = () =>
    [...plain(field.value).matchAll(TERM)].map(([, label, typed]) => {
      const word = typed.replace(/[,;]+$/, "") || typed;
      const text = (label ? `${label}[ -]` : "") + word.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
      const before = label || /^[a-z]/.test(word) ? "(?<![a-z])" : word[0] === "-" ? "(?<![a-z\\d])" : /^\d/.test(word) ? "(?<!\\d)" : "";
      const whole = label ? "(?!\\.?\\d)" : /^(§|[a-z]+-)/.test(word) ? "(?!\\d)" : "";
      return new RegExp(before + text + (/\d$/.test(word) ? whole : ""));
    });

  // Read before MathJax has turned the digits of a formula into shapes.
  const rows = [...document.querySelectorAll("tr")]
    .filter((row) => row.dataset.source)
    .map((row) => {
      const [claim, printed, computed] = row.cells;
      const method = computed.querySelector("small")?.firstChild?.textContent;
      const print = plain(`${row.dataset.id} ${claim.textContent} ${printed.textContent} ${method}`);
      return { row, print, all: `${print} ${plain(`${computed.firstChild?.textContent} ${row.dataset.verdict}`)}` };
    });
  const counted = rows.filter(({ row }) => row.closest("#every-claim"));

  const filter = () => {
    const chosen = menus.filter((menu) => menu.value), wanted = patterns();
    const allowed = rows.filter(({ row }) => chosen.every((menu) => row.dataset[menu.name] === menu.value));
    const having = (/** @type {"print" | "all"} */ part) => allowed.filter((each) => wanted.every((p) => p.test(each[part])));
    // The results are searched only if no print has the words.
    const inPrint = having("print"), shown = new Set(inPrint.length ? inPrint : having("all"));
    for (const each of rows) each.row.hidden = !shown.has(each);
    output.value = `${counted.filter(({ row }) => !row.hidden).length} of ${counted.length} claims`;
    return new URLSearchParams([...menus, field].filter((f) => f.value).map((f) => [f.name, f.value]));
  };

  const asked = new URLSearchParams(location.search);
  for (const control of [...menus, field]) control.value = asked.get(control.name) ?? "";
  for (const menu of menus) if (menu.selectedIndex < 0) menu.value = "";
  filter();
  form.addEventListener("input", () => history.replaceState(null, "", `?${filter()}`));
  form.addEventListener("submit", (event) => event.preventDefault());
  form.hidden = false;
}
