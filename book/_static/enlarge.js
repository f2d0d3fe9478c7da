// A click on a figure shows it as large as the window, and on a phone larger. Any click closes it.
addEventListener("DOMContentLoaded", () => {
  const dialog = Object.assign(document.createElement("dialog"), { className: "gause-large" });
  const close = Object.assign(document.createElement("button"), { textContent: "Close ✕" });
  const large = new Image();
  dialog.ariaLabel = "Enlarged figure";
  dialog.append(close, large);
  dialog.addEventListener("click", () => dialog.close());

  for (const image of document.querySelectorAll("img")) {
    if (!image.matches(".bd-article :is(.cell_output img, .gause-cover):not(a *)")) continue;
    const link = Object.assign(document.createElement("a"), { className: "gause-enlarge", href: image.src, title: "Enlarge" });
    image.replaceWith(link);
    link.append(image);
    link.addEventListener("click", (event) => {
      if (event.ctrlKey || event.metaKey || event.shiftKey) return;
      event.preventDefault();
      Object.assign(large, { src: image.src, alt: image.alt });
      document.body.append(dialog);
      dialog.showModal();
      dialog.scrollTo(0, 0);
    });
  }
});
