// Shows the page that the URL names. A page is `async ({id, query, signal}) => ({title, content, shown})`.

import { url } from "./api.js";
import { replace } from "./dom.js";
import { allSaved } from "./parts/changes.js";
import { failurePage } from "./parts/notices.js";

const main = document.querySelector("main");
let pageAt;
let visit = new AbortController();

export function start(findPage) {
  pageAt = findPage;
  history.scrollRestoration = "manual";
  addEventListener("popstate", (event) => show(event.state?.scroll ?? 0));
  document.addEventListener("click", followLink);
  show(0);
}

export function go(address) {
  history.replaceState({ scroll: scrollY }, "");
  history.pushState(null, "", address);
  return show(0);
}

/** Shows the page anew where it stands, perhaps under another address. */
export function refresh(address) {
  if (address) history.replaceState(null, "", address);
  return show(scrollY);
}

/** The present address with some parameters changed. */
export function here(changes) {
  const query = new URLSearchParams(location.search);
  const kept = Object.fromEntries([...query.keys()].map((name) => [name, query.getAll(name)]));
  return url(location.pathname, { ...kept, ...changes });
}

function followLink(event) {
  const link = event.target.closest("a[href]");
  if (!link || link.target || link.hasAttribute("download") || link.origin !== location.origin) return;
  if (event.defaultPrevented || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
  event.preventDefault();
  go(link.href);
}

async function show(scroll) {
  visit.abort();
  const { signal } = (visit = new AbortController());
  main.ariaBusy = "true";
  document.querySelector("dialog")?.close();
  let view;
  try {
    const { page, id } = pageAt(location.pathname);
    const query = new URLSearchParams(location.search);
    await allSaved();
    view = await page({ id, query, signal });
  } catch (error) {
    if (signal.aborted) return;
    view = failurePage(error, refresh);
  }
  if (signal.aborted) return;
  const focused = document.activeElement;
  document.title = `${view.title} · lexweave`;
  replace(main, view.content).ariaBusy = "false";
  if (document.activeElement !== focused)
    (document.getElementById(focused.id) ?? main).focus({ preventScroll: true });
  const anchor = !scroll && document.getElementById(location.hash.slice(1));
  if (anchor) anchor.scrollIntoView();
  else scrollTo(0, scroll);
  view.shown?.();
}
