// The theme, and the filter by class of problem.
{
  const root = document.documentElement;
  root.classList.add("scripts");

  // A browser may refuse storage to a page opened from disk; the choice then lasts for this page alone.
  const stored = (use) => {
    try {
      return use(localStorage);
    } catch {
      return null;
    }
  };
  root.dataset.theme = stored((storage) => storage.getItem("fdebench-theme")) ?? "";
  document.querySelector(".theme").addEventListener("click", () => {
    const isDark = root.dataset.theme
      ? root.dataset.theme === "dark"
      : matchMedia("(prefers-color-scheme: dark)").matches;
    root.dataset.theme = isDark ? "light" : "dark";
    stored((storage) => storage.setItem("fdebench-theme", root.dataset.theme));
  });

  const buttons = [...document.querySelectorAll("[data-filter]")];
  for (const button of buttons) {
    button.addEventListener("click", () => {
      const { filter } = button.dataset;
      for (const other of buttons) other.setAttribute("aria-pressed", other === button);
      for (const tagged of document.querySelectorAll("[data-tag]"))
        tagged.hidden = filter !== "" && tagged.dataset.tag !== filter;
    });
  }
}
