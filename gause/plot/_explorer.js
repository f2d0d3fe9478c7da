// Every frame is already in the page. This only chooses which one shows.
for (const root of document.querySelectorAll(".gause-explorer")) {
  const controls = root.querySelector(".gause-controls");
  if (!controls?.hidden) continue; // another explorer's copy of this script came first
  const all = (selector) => [...root.querySelectorAll(selector)];
  const slider = controls.querySelector("input");
  const captions = all(".gause-captions > div");

  const show = (index) => {
    slider.value = index; // the slider keeps it within range
    const now = slider.valueAsNumber;
    const { value } = captions[now].dataset;
    for (const list of [captions, all(".gause-frames > img")]) {
      list.forEach((item, i) => (item.hidden = i !== now));
    }
    for (const cursor of all(".gause-axes > i")) cursor.hidden = cursor.dataset.value !== value;
    for (const view of all(".gause-view")) view.hidden = !view.querySelector("i:not([hidden])");
    slider.setAttribute("aria-valuetext", captions[now].textContent);
  };

  slider.addEventListener("input", () => show(slider.value));
  // A notebook would take the arrow keys to move between cells.
  slider.addEventListener("keydown", (event) => {
    if (event.key.startsWith("Arrow")) event.stopPropagation();
  });
  all("button").forEach((button, i) => {
    button.addEventListener("click", () => show(slider.valueAsNumber + (i ? 1 : -1)));
  });
  for (const axes of all(".gause-axes")) {
    axes.addEventListener("click", (event) => {
      const { left, width } = axes.getBoundingClientRect();
      const gap = (i) => Math.abs(parseFloat(i.style.left) - (100 * (event.clientX - left)) / width);
      const { value } = [...axes.children].sort((a, b) => gap(a) - gap(b))[0].dataset;
      show(captions.findIndex((caption) => caption.dataset.value === value));
    });
  }
  controls.hidden = false;
  show(slider.value);
}
