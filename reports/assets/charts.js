// Legends, values on hover, and saving. Everything here is an extra: the pages read the same without it.
{
  const seriesIn = (group) => [...group.querySelectorAll(".chart [data-series]")];

  for (const group of document.querySelectorAll(".charts")) {
    const entries = [...group.querySelectorAll(".legend button")];
    const isShown = (entry) => entry.getAttribute("aria-pressed") === "true";
    const focusOn = (entry) => {
      for (const series of seriesIn(group)) {
        series.classList.toggle(
          "dimmed",
          Boolean(entry) && isShown(entry) && series.dataset.series !== entry.dataset.series,
        );
      }
    };
    const show = (wanted) => {
      const shown = new Set(entries.filter(wanted).map((entry) => entry.dataset.series));
      for (const entry of entries) entry.setAttribute("aria-pressed", shown.has(entry.dataset.series));
      for (const series of seriesIn(group)) series.classList.toggle("hidden", !shown.has(series.dataset.series));
      focusOn(null);
    };
    for (const entry of entries) {
      entry.title = "Click to hide or show; shift-click to show it alone, and again to show all";
      entry.addEventListener("pointerenter", () => focusOn(entry));
      entry.addEventListener("pointerleave", () => focusOn(null));
      entry.addEventListener("click", ({ shiftKey }) => {
        const isAlone = entries.every((other) => isShown(other) === (other === entry));
        show((other) => (shiftKey ? isAlone || other === entry : isShown(other) !== (other === entry)));
      });
    }
  }

  const tooltip = Object.assign(document.createElement("div"), { className: "tooltip", hidden: true, role: "tooltip" });
  document.body.append(tooltip);

  /** A coordinate read back from its pixel, and so only to a few digits. */
  const readOff = ({ label, scale, ends: [from, to], pixels: [first, last], gap }, pixel) => {
    const position = from + ((pixel - first) / (last - first)) * (to - from);
    if (scale === "log") return position < gap ? `${label}: 0` : `${label} ≈ ${(10 ** position).toExponential(1)}`;
    const step = 10 ** Math.floor(Math.log10((to - from) / 100));
    return `${label} ≈ ${Number((Math.round(position / step) * step).toPrecision(12))}`;
  };

  const targetsByChart = new WeakMap();

  /** Each marker with its own text, which leaves the native tooltip, and each corner of a curve. */
  const targetsOf = (svg) => {
    const pairs = (text) => [...text.matchAll(/(-?[\d.]+),(-?[\d.]+)/g)].map(([, x, y]) => ({ x: +x, y: +y }));
    const [across, up] = JSON.parse(svg.dataset.axes);
    const targets = [];
    for (const series of svg.querySelectorAll("[data-draw]")) {
      for (const title of series.querySelectorAll("title")) {
        targets.push({
          series,
          ...pairs(title.parentNode.getAttribute("transform"))[0],
          text: title.textContent,
          pull: 6,
        });
        title.remove();
      }
      if (!["curve", "steps", "band"].includes(series.dataset.draw)) continue;
      for (const path of series.querySelectorAll("path:not([transform])")) {
        for (const { x, y } of pairs(path.getAttribute("d") ?? "")) {
          targets.push({
            series,
            x,
            y,
            text: `${series.dataset.series}\n${readOff(across, x)}\n${readOff(up, y)}`,
            pull: 0,
          });
        }
      }
    }
    targetsByChart.set(svg, targets);
    return targets;
  };

  const pointAt = (svg, { clientX, clientY }) => {
    const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(svg.getScreenCTM().inverse());
    let nearest = { distance: 18 };
    for (const target of targetsByChart.get(svg) ?? targetsOf(svg)) {
      const distance = Math.hypot(target.x - x, target.y - y) - target.pull;
      if (distance <= nearest.distance && !target.series.classList.contains("hidden"))
        nearest = { ...target, distance };
    }
    tooltip.hidden = !nearest.text;
    tooltip.textContent = nearest.text ?? "";
    tooltip.style.left = `${Math.max(4, Math.min(clientX + 14, innerWidth - tooltip.offsetWidth - 20))}px`;
    tooltip.style.top = `${Math.max(4, clientY - tooltip.offsetHeight - 12)}px`;
  };

  /** As it is shown, but on white, and with the legend that the page crops away. */
  const save = (svg) => {
    const copy = svg.cloneNode(true);
    const { fullHeight } = svg.dataset;
    for (const hidden of copy.querySelectorAll(".hidden")) hidden.remove();
    copy.setAttribute("viewBox", `0 0 ${svg.viewBox.baseVal.width} ${fullHeight}`);
    copy.setAttribute("height", fullHeight);
    const file = new Blob([new XMLSerializer().serializeToString(copy)], { type: "image/svg+xml" });
    const page = location.pathname.replace(/^.*\/|\.html$/g, "");
    const download = `${`${page}-${svg.getAttribute("aria-label")}`.toLowerCase().replace(/[^a-z0-9]+/g, "-")}.svg`;
    Object.assign(document.createElement("a"), { href: URL.createObjectURL(file), download }).click();
  };

  const hideTooltip = () => {
    tooltip.hidden = true;
  };
  addEventListener("scroll", hideTooltip);
  for (const figure of document.querySelectorAll("figure.chart")) {
    const svg = figure.querySelector(":scope > svg");
    figure.querySelector(".save").addEventListener("click", () => save(svg));
    if (!svg.dataset.axes) continue;
    for (const type of ["pointermove", "pointerdown"]) svg.addEventListener(type, (event) => pointAt(svg, event));
    svg.addEventListener("pointerleave", ({ pointerType }) => pointerType === "touch" || hideTooltip());
  }
}
