"use strict";
const search = document.getElementById("search");
const cards = [...document.querySelectorAll("article")];
let data, texts, timer;

// A state is found by its kernel, and anything else by all that it says.
function textOf(card) {
  if (!card.classList.contains("state")) return card.textContent;
  const kernel = [...card.querySelectorAll("li:not([class])")];
  const words = kernel.map(item => [...item.childNodes].filter(node => node.nodeName !== "I"));
  return words.map(nodes => nodes.map(node => node.textContent).join("")).join("\n");
}

// Shows the cards that hold every word of the query, or the one state that it numbers.
function filter() {
  const query = search.value.trim().toLowerCase();
  const number = /^(?:state\s+)?(\d+)$/.exec(query);
  const words = query.split(/\s+/);
  if (query) texts ??= cards.map(card => textOf(card).toLowerCase());
  let found = 0;
  cards.forEach((card, at) => {
    const fits = () => words.every(word => texts[at].includes(word));
    const shown = !query || (number ? card.id === `state-${number[1]}` : fits());
    if (card.hidden === shown) card.hidden = !shown;
    found += shown;
  });
  for (const section of document.querySelectorAll("section")) {
    section.hidden = !section.querySelector("article:not([hidden])");
  }
  document.getElementById("found").value = query ? `${found} found` : "";
}

search.addEventListener("input", () => {
  clearTimeout(timer);
  timer = setTimeout(() => {
    filter();
    scrollTo(0, 0);
  }, 120);
});

// A link may lead to something that the search has hidden.
function reveal(hash) {
  const target = document.getElementById(hash.slice(1));
  if (!target?.closest("[hidden]")) return;
  search.value = "";
  filter();
  target.scrollIntoView();
}

addEventListener("hashchange", () => reveal(location.hash));
document.addEventListener("click", event => {
  const link = event.target.closest("a");
  if (link) reveal(link.getAttribute("href") ?? link.getAttribute("xlink:href"));
});

document.addEventListener("keydown", event => {
  if (event.key !== "/" || event.target === search) return;
  event.preventDefault();
  search.select();
});

document.addEventListener("toggle", ({ target: list }) => {
  if (list.childElementCount > 1) return;
  data ??= JSON.parse(document.getElementById("data").textContent);
  for (const state of data.lists[list.dataset.list]) {
    const link = document.createElement("a");
    link.href = `#state-${state}`;
    link.textContent = list.className === "from" ? state : `${data.symbols[state]} → ${state}`;
    list.append(link, " ");
  }
}, true);
