"use strict";
// Filters the rows of the matrix of several runs.

const search = document.querySelector("#search");
const show = document.querySelector("#show");
const rows = [...document.querySelectorAll("tr.requirement")];

function applyFilters() {
  const words = search.value.toLowerCase().split(/\s+/);
  for (const row of rows) {
    const text = `${row.dataset.context} ${row.textContent}`.toLowerCase();
    row.hidden = (show.value && !row.classList.contains(show.value)) || !words.every((word) => text.includes(word));
  }
  for (const holder of document.querySelectorAll("section, section tbody")) {
    holder.hidden = !holder.querySelector("tr.requirement:not([hidden])");
  }
  document.querySelector("#shown").textContent = `${rows.filter((row) => !row.hidden).length} of ${rows.length} requirements`;
}

search.addEventListener("input", applyFilters);
show.addEventListener("change", applyFilters);
applyFilters();
