// What a reader would find wrong with the open page. Each check gives a list of faults.
(() => {
  const article = () => document.querySelector("article, #main-content");
  const all = (selector) => [...article().querySelectorAll(selector)];
  const name = (element) => element.outerHTML.slice(0, 120);

  function texts() {
    const walker = document.createTreeWalker(article(), NodeFilter.SHOW_TEXT);
    const found = [];
    while (walker.nextNode()) {
      const { data, parentElement } = walker.currentNode;
      if (data.trim() && !parentElement.closest("script, style, noscript, mjx-container")) {
        found.push(walker.currentNode);
      }
    }
    return found;
  }

  // A canvas reads every notation for a colour, and blends those that are translucent.
  const SIZE = 400;
  const pen = new OffscreenCanvas(SIZE, SIZE).getContext("2d", { willReadFrequently: true });
  function paint(colours, size) {
    for (const colour of ["white", ...colours]) {
      pen.fillStyle = colour;
      pen.fillRect(0, 0, size, size);
    }
  }
  const behind = (element) =>
    element ? [...behind(element.parentElement), getComputedStyle(element).backgroundColor] : [];

  // Relative luminance and contrast, as WCAG 2 defines them.
  const linear = (v) => (v <= 10 ? v / 3294.6 : ((v / 255 + 0.055) / 1.055) ** 2.4);
  const luminance = ([r, g, b]) => 0.2126 * linear(r) + 0.7152 * linear(g) + 0.0722 * linear(b);
  const contrast = (a, b) => (Math.max(a, b) + 0.05) / (Math.min(a, b) + 0.05);
  const known = new Map();
  function blend(colours) {
    const key = colours.join();
    if (!known.has(key)) {
      paint(colours, 1);
      known.set(key, luminance(pen.getImageData(0, 0, 1, 1).data));
    }
    return known.get(key);
  }

  function textContrast(element) {
    const paper = behind(element);
    return contrast(blend(paper), blend([...paper, getComputedStyle(element).color]));
  }

  // The strongest ink of a picture against its paper, which is the median pixel.
  function pictureContrast(image) {
    paint(behind(image), SIZE);
    pen.filter = getComputedStyle(image).filter;
    pen.drawImage(image, 0, 0, SIZE, SIZE);
    pen.filter = "none";
    const pixels = new Uint32Array(pen.getImageData(0, 0, SIZE, SIZE).data.buffer);
    const grey = Uint8Array.from(pixels, (p) => (p >> 8) & 255).sort();
    const level = (i) => linear(grey[i]);
    return Math.max(...[0, grey.length - 1].map((i) => contrast(level(i), level(grey.length / 2))));
  }

  return {
    math: () => [
      ...texts()
        .filter((text) => !text.parentElement.closest("pre, code"))
        .map((text) => text.data)
        .filter((text) => /\$|\\[([a-zA-Z]/.test(text)),
      ...all("mjx-merror, mjx-mtext[style*=red]").map(
        (error) => error.closest("mjx-container").textContent,
      ),
    ].map((text) => `unrendered math: ${text.slice(0, 120)}`),

    images: () => [
      ...all("img").filter((i) => !i.naturalWidth).map((i) => `broken image: ${name(i)}`),
      // Sphinx fills a missing alt text with the file's name.
      ...all("img")
        .filter((i) => /^\s*$|\.(png|svg|webp|jpe?g)$/.test(i.alt))
        .map((i) => `no alt text: ${name(i)}`),
    ],

    contrast: () => [
      ...[...new Set([...texts().map((text) => text.parentElement), ...all("mjx-container")])]
        .filter((element) => element.checkVisibility({ visibilityProperty: true }))
        .filter((element) => !element.matches(".headerlink, .search-button__kbd-shortcut") && textContrast(element) < 4.5)
        .map((element) => `faint text: ${name(element)}`),
      ...all("img")
        .filter((image) => image.naturalWidth && image.checkVisibility())
        .filter((image) => pictureContrast(image) < 3)
        .map((image) => `faint picture: ${name(image)}`),
    ],

    // Whatever hides a part of its text must scroll, and show the strip of arrows.
    cut: () =>
      all(":not(.gause-explorer *, mjx-container *)")
        .filter((box) => box.scrollWidth - box.clientWidth > 2 && box.clientWidth > 1)
        .filter((box) => box.checkVisibility() && box.textContent.trim())
        .filter((box) => {
          const { overflowX, borderRightWidth, backgroundImage } = getComputedStyle(box);
          const signed = parseFloat(borderRightWidth) >= 10 && backgroundImage !== "none";
          return overflowX !== "visible" && !(signed && /auto|scroll/.test(overflowX));
        })
        .map((box) => `cut off: ${name(box)} ${box.textContent.trim().slice(0, 60)}`),

    width: () => {
      const { scrollWidth, clientWidth } = document.documentElement;
      return scrollWidth > clientWidth ? [`sideways scroll: ${scrollWidth} pixels wide`] : [];
    },
  };
})()
