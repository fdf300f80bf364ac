"use strict";

// A heading sorts its table by that column; again, the other way. Cells with no figure stay last.
function sortBy(heading) {
  const body = heading.closest("table").tBodies[0];
  const sign = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
  for (const other of heading.parentElement.cells) other.removeAttribute("aria-sort");
  heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
  const compare = (a, b) => {
    if (heading.cellIndex === 0) {
      return sign * a.textContent.localeCompare(b.textContent, "en", { numeric: true });
    }
    const [x, y] = [a.dataset.order, b.dataset.order];
    return (x === undefined) - (y === undefined) || sign * (x - y) || 0;
  };
  const cell = (row) => row.cells[heading.cellIndex];
  body.append(...[...body.rows].sort((a, b) => compare(cell(a), cell(b))));
}

function reveal(hash) {
  const target = document.getElementById(hash.slice(1));
  if (target instanceof HTMLDetailsElement) target.open = true;
}

document.addEventListener("click", ({ target }) => {
  const heading = target.closest(".heat thead th");
  if (heading) sortBy(heading);
  if (target instanceof HTMLAnchorElement) reveal(target.hash);
});
reveal(location.hash);
