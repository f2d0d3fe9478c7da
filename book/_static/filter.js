// Filters the table of all claims. The choice is kept in the address, so that a link can make it.
{
  const form = /** @type {HTMLFormElement} */ (document.querySelector(".gause-filter"));
  const menus = [...form.querySelectorAll("select")];
  const field = /** @type {HTMLInputElement} */ (form.querySelector("input"));
  const output = /** @type {HTMLOutputElement} */ (form.querySelector("output"));
  // Read before MathJax has turned the digits of a formula into shapes.
  const rows = [...document.querySelectorAll("tr")]
    .filter((row) => row.dataset.source)
    .map((row) => ({ row, text: `${row.dataset.id} ${row.textContent}`.toLowerCase().replace(/\s+/g, " ") }));
  const counted = rows.filter(({ row }) => row.closest("#every-claim"));

  // A number stays with the word before it: "table 4.6" is not any table with a 4.6 in it.
  const terms = () =>
    field.value.toLowerCase().replace(/\bfig\b\.?/g, "figure ").replace(/\s+/g, " ")
      .match(/(?:(?:figure|table|theorem|proposition|lemma|example) (?=\d))?\S+/g) ?? [];

  const filter = () => {
    const chosen = menus.filter((menu) => menu.value), wanted = terms();
    for (const { row, text } of rows) {
      row.hidden =
        chosen.some((menu) => row.dataset[menu.name] !== menu.value) ||
        !wanted.every((term) => text.includes(term));
    }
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
