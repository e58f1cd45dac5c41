// Sorting, and copying as LaTeX.
{
  const collator = new Intl.Collator("en", { numeric: true });

  /** Figures come before text, and empty cells last, whichever the direction. */
  const sortBy = (head, table) => {
    const sign = head.getAttribute("aria-sort") === "ascending" ? -1 : 1;
    const keyed = [...table.tBodies[0].rows].map((row) => {
      const { dataset, textContent: text } = row.cells[head.cellIndex];
      return { row, text, figure: Number(dataset.order ?? 0), kind: dataset.order ? 0 : text ? 1 : 2 };
    });
    keyed.sort(
      (a, b) => a.kind - b.kind || sign * (a.kind === 0 ? a.figure - b.figure : collator.compare(a.text, b.text)),
    );
    table.tBodies[0].append(...keyed.map(({ row }) => row));
    for (const other of head.parentNode.cells) other.removeAttribute("aria-sort");
    head.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
  };

  /** The source has one line a row after \midrule, so it can follow the order and filter on the screen. */
  const latexOf = (source, table, originalRows) => {
    const lines = source.split("\n");
    const first = lines.indexOf("\\midrule") + 1;
    const lineOf = new Map(originalRows.map((row, i) => [row, lines[first + i]]));
    const shown = [...table.tBodies[0].rows].filter((row) => !row.hidden).map((row) => lineOf.get(row));
    return [...lines.slice(0, first), ...shown, ...lines.slice(first + originalRows.length)].join("\n");
  };

  for (const figure of document.querySelectorAll("figure.table")) {
    const [table, button, source] = ["table", ".copy", ".latex"].map((selector) => figure.querySelector(selector));
    const originalRows = [...table.tBodies[0].rows];
    for (const head of originalRows.length > 1 ? table.querySelectorAll('th[scope="col"]') : []) {
      head.tabIndex = 0;
      head.addEventListener("click", ({ target }) => target.closest("a") || sortBy(head, table));
      head.addEventListener("keydown", ({ key, target }) => key === "Enter" && target === head && sortBy(head, table));
    }
    const label = button.textContent;
    button.addEventListener("click", async () => {
      source.value = latexOf(source.defaultValue, table, originalRows);
      try {
        await navigator.clipboard.writeText(source.value);
        button.textContent = "Copied";
        setTimeout(() => button.replaceChildren(label), 1500);
      } catch {
        // The clipboard is out of reach, as over plain HTTP: offer the text instead.
        source.hidden = false;
        source.select();
      }
    });
  }
}
