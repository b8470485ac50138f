// Each function gives a list of lines. Unless it says otherwise, they are the faults that it found.

const every = (selector, within = document) => [...within.querySelectorAll(selector)];
// Chromium takes a hidden SVG group for visible, so its style is asked too.
const visible = (element) => element.checkVisibility() && getComputedStyle(element).display !== "none";
const rows = () => every("table.findings > tbody > tr");
const addresses = () => every("a[href]").map((link) => link.getAttribute("href"));
const unless = (holds, fault) => (holds ? [] : [fault]);

function anchors() {
  const ids = every("[id]").map((element) => element.id);
  const dead = addresses().filter((to) => to.startsWith("#") && !ids.includes(decodeURIComponent(to.slice(1))));
  const repeated = ids.filter((id, place) => ids.indexOf(id) !== place);
  return [...dead.map((to) => `dead anchor: ${to}`), ...repeated.map((id) => `repeated anchor: #${id}`)];
}

// The links to other files.
function files() {
  return [...new Set(addresses().filter((to) => !/^(#|https?:|mailto:)/.test(to)))].map(decodeURI);
}

function withoutScripts() {
  const framed = every(".slider svg").filter(visible).every((panel) => every(".frame", panel).filter(visible).length === 1);
  return [
    ...unless(rows().every(visible), "with scripts off, a finding is hidden"),
    ...unless(framed, "with scripts off, a slider shows no single frame"),
    ...unless(!every("input, button, select").some(visible), "with scripts off, a control does nothing"),
  ];
}

function unfold() {
  for (const fold of every("details")) fold.open = true;
  return [];
}

function overflow(width) {
  const page = document.documentElement;
  return unless(page.scrollWidth <= page.clientWidth, `scrolls sideways at ${width} px, to ${page.scrollWidth}`);
}

// Focuses one of some controls, and gives the values of them all.
function focusAll(selector, place) {
  const controls = every(selector);
  controls[place]?.focus();
  return controls.map((control) => control.value);
}

function showsVerdict(verdict) {
  const wanted = (row) => verdict === "" || row.dataset.verdict === verdict;
  const right = rows().some(wanted) && rows().every((row) => visible(row) === wanted(row));
  return unless(right, `the filter shows the wrong rows for the verdict "${verdict}"`);
}

// The kind and id of the last finding.
function lastFindingName() {
  return [rows().at(-1).querySelector(".id").textContent];
}

function searchFinds(something) {
  const right = something ? visible(rows().at(-1)) : !rows().some(visible);
  return unless(right, `the filter shows the wrong rows for "${document.activeElement.value}"`);
}

function clearSearch() {
  document.activeElement.select();
  document.execCommand("delete");
  return showsVerdict("");
}

function sliderShows(place, end) {
  const slider = every(".slider")[place];
  const stop = Number(slider.querySelector("input")[end]);
  const panels = every("svg", slider).map((panel) => every(".frame", panel));
  const moved = panels.length === 2 && panels.every((frames) => frames.every((frame, i) => visible(frame) === (i === stop)));
  const told = slider.querySelector("output").value === every("[data-status]", slider)[stop]?.dataset.status;
  return unless(moved && told, `the slider #${slider.id} does not show the frame at its ${end}`);
}
