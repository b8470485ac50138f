// Every page can be read without this script. It adds the controls that need one.
"use strict";

const all = (selector, within = document) => [...within.querySelectorAll(selector)];

function addThemeSwitch(button) {
  const style = document.documentElement.style;
  button.addEventListener("click", () => {
    const system = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
    style.colorScheme = (style.colorScheme || system) === "dark" ? "light" : "dark";
  });
}

function addFilter(form) {
  const plain = (text) => text.normalize("NFKC").toLowerCase().replaceAll("−", "-");
  const rows = all("table.findings > tbody > tr").map((row) => {
    const home = document.getElementById(row.querySelector("th a").hash.slice(1));
    const parts = [...row.cells, home];
    return { row, text: plain(parts.map((part) => part.textContent).join(" ")) };
  });
  const apply = () => {
    const { words, kind, verdict, shown } = form.elements;
    const wanted = plain(words.value).split(/\s+/);
    for (const { row, text } of rows) {
      row.hidden =
        !["", row.dataset.kind].includes(kind.value) ||
        !["", row.dataset.verdict].includes(verdict.value) ||
        !wanted.every((word) => text.includes(word));
    }
    const count = rows.filter(({ row }) => !row.hidden).length;
    shown.value = count === rows.length ? "" : `Showing ${count} of ${rows.length}.`;
  };
  form.addEventListener("input", apply);
  form.addEventListener("submit", (event) => event.preventDefault());
  return () => {
    form.reset();
    apply();
  };
}

function addSlider(figure) {
  const input = figure.querySelector("input");
  const stops = all("[data-status]", figure);
  const reels = all("svg", figure).map((panel) => all(".frame", panel));
  input.addEventListener("input", () => {
    const chosen = input.valueAsNumber;
    for (const frames of reels) {
      frames.forEach((frame, place) => frame.classList.toggle("shown", place === chosen));
    }
    const status = stops[chosen].dataset.status;
    figure.querySelector("output").value = status;
    input.setAttribute("aria-valuetext", status);
  });
}

// A link may lead to something that is folded or filtered out.
function revealTargets(clearFilter) {
  const reveal = (hash) => {
    const target = document.getElementById(hash.slice(1));
    if (!target?.closest("tr, details")) return;
    if (target.hidden) clearFilter();
    (target.closest("details") ?? target.querySelector("details")).open = true;
    target.scrollIntoView();
  };
  addEventListener("hashchange", () => reveal(location.hash));
  addEventListener("click", (event) => reveal(event.target.closest?.("a[href^='#']")?.hash ?? ""));
  reveal(location.hash);
}

function followReading(links) {
  const headings = links.map((link) => document.getElementById(link.hash.slice(1)));
  const update = () => {
    const current = headings.findLastIndex((it) => it.getBoundingClientRect().top < innerHeight / 3);
    links.forEach((link, place) => (link.ariaCurrent = place === current ? "true" : null));
  };
  addEventListener("scroll", update, { passive: true });
  update();
}

for (const control of all(".scripted")) control.hidden = false;
addThemeSwitch(document.getElementById("theme"));
all(".slider").forEach(addSlider);
const filter = document.getElementById("filter");
revealTargets(filter && addFilter(filter));
followReading(all(".contents a"));
