// Uses the report as a reader would, and adds what it has seen to the page, for browser.rs to judge.
addEventListener("load", async () => {
  const seen = { errors: [] };
  addEventListener("error", event => seen.errors.push(event.message));

  const one = selector => document.querySelector(selector);
  const shown = selector => [...document.querySelectorAll(selector)].filter(it => it.checkVisibility());
  const settle = () => new Promise(done => setTimeout(done, 500));
  const kernel = card => card.querySelector("li").textContent.split("•")[0] + "•";

  async function type(query) {
    one("#search").focus();
    one("#search").select();
    document.execCommand(query ? "insertText" : "delete", false, query);
    await settle();
    const ids = selector => shown(selector).map(element => element.id);
    return { cards: ids("article"), sections: ids("section"), found: one("#found").value };
  }

  async function click(element) {
    element.dispatchEvent(new MouseEvent("click", { bubbles: true, cancelable: true }));
    await settle();
  }

  function arrival() {
    const { top, height } = one(":target").getBoundingClientRect();
    const inView = height > 0 && top >= 0 && top < innerHeight;
    return { target: one(":target").id, inView, query: one("#search").value, cards: shown("article").length };
  }

  async function follow(query, link) {
    await type(query);
    await click(link);
    return arrival();
  }

  try {
    seen.cardsAtFirst = shown("article").length;
    document.body.dispatchEvent(new KeyboardEvent("keydown", { key: "/", bubbles: true }));
    seen.focusAfterSlash = document.activeElement.id;

    seen.words = await type("program WHOLE");
    seen.number = await type("3");
    seen.stateAndNumber = await type("State 12");
    await type("k17");
    seen.kernel = shown("article.state").map(kernel);
    seen.nothing = await type("program reserved");
    seen.cardsAfterClearing = (await type("")).cards.length;

    seen.diagramLink = await follow("program", one("#rule-0 svg a"));
    seen.usedByLink = await follow("reserved", one("#rule-1 footer a"));
    seen.sectionLink = await follow("reserved", one("nav a:last-child"));
    await type("reserved");
    location.hash = "#state-5";
    await settle();
    seen.address = arrival();

    const folded = one("details.shift");
    const toggle = () => click(folded.querySelector("summary"));
    const links = () => [...folded.querySelectorAll("a")];
    seen.foldedLinks = { closed: links().length };
    await toggle();
    seen.foldedLinks.open = links().length;
    await toggle();
    await toggle();
    seen.foldedLinks.reopened = links().length;
    const link = links().find(link => link.textContent.includes("k19"));
    seen.foldedLabel = link.textContent;
    seen.foldedLink = await follow(folded.closest("article").id.replace("-", " "), link);
    seen.foldedKernel = kernel(one(":target"));
  } catch (error) {
    seen.errors.push(String(error));
  }
  const notes = Object.assign(document.createElement("pre"), { id: "seen", textContent: JSON.stringify(seen) });
  document.body.append(notes);
});
