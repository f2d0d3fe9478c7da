// Filters the table of all claims. The choice is kept in the address, so that a link can make it.
{
  const form = document.querySelector(".gause-filter");
  const menus = [...form.querySelectorAll("select")];
  const rows = [...document.querySelectorAll("#every-claim tbody tr")];

  const filter = () => {
    const chosen = menus.filter((menu) => menu.value);
    for (const row of rows) {
      row.hidden = chosen.some((menu) => row.dataset[menu.name] !== menu.value);
    }
    const shown = rows.filter((row) => !row.hidden).length;
    form.querySelector("output").value = `${shown} of ${rows.length} claims`;
    return new URLSearchParams(chosen.map((menu) => [menu.name, menu.value]));
  };

  const asked = new URLSearchParams(location.search);
  for (const menu of menus) {
    menu.value = asked.get(menu.name);
    if (menu.selectedIndex < 0) menu.value = "";
  }
  filter();
  form.addEventListener("change", () => history.replaceState(null, "", `?${filter()}`));
  form.hidden = false;
}
