// Calls the JSON API, which /docs describes.

const KEPT_FOR_SAVING = 60_000;
const LONGEST_KEPT_ALIVE = 20_000;

export class ApiError extends Error {
  constructor(message, status) {
    super(message);
    this.status = status;
  }

  /** Whether what the page showed has changed since. */
  get isConflict() {
    return this.status === 409;
  }
}

/** An array gives its parameter several times, and an empty value none. */
export function url(path, parameters = {}) {
  const query = new URLSearchParams();
  for (const [name, values] of Object.entries(parameters)) {
    for (const value of [values].flat()) if ((value ?? "") !== "") query.append(name, value);
  }
  return `${path}?${query}`.replace(/\?$/, "");
}

export const conceptPath = (id) => `/concepts/${encodeURIComponent(id)}`;
export const segmentPath = (corpus, id, more) => url("/segment", { corpus, id, ...more });
export const runPath = (id) => `/runs/${encodeURIComponent(id)}`;

const answerOf = ({ answer }) => answer;

export const get = (path, parameters) => request(url(path, parameters)).then(answerOf);
export const send = (method, path, change) => sendJson(method, path, change).then(answerOf);

/** Sends a change in the reviewer's name. Gives its `answer`, and the ids of the `decisions` that it made. */
export const decide = (method, path, change) => sendJson(method, path, signed(change));

function sendJson(method, path, change) {
  const [headers, body] = [{ "Content-Type": "application/json" }, JSON.stringify(change)];
  // A browser refuses to send more than 64 KiB in a request that may outlive its page.
  return request(path, { method, headers, body, keepalive: body?.length < LONGEST_KEPT_ALIVE });
}

export function upload(name, file, path = "/uploads", parameters = {}) {
  const headers = { "Content-Type": "application/octet-stream" };
  return request(url(path, { name, ...parameters }), { method: "POST", headers, body: file }).then(answerOf);
}

/** Adds the reviewer's name to a change. */
export const signed = (change) => ({
  ...change,
  who: document.getElementById("reviewer").value.trim() || null,
});

/** Saves a file from the API. A plain link would not tell why there is none. */
export async function download(address) {
  const response = await respond(address);
  save(await response.blob(), response.headers.get("Content-Disposition").match(/filename="(.*)"/)[1]);
}

export function save(blob, name) {
  const link = document.createElement("a");
  link.download = name;
  link.href = URL.createObjectURL(blob);
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), KEPT_FOR_SAVING);
}

async function request(path, options) {
  const response = await respond(`/api${path}`, options);
  const decisions = response.headers.get("Lexweave-Decisions")?.split(",") ?? [];
  return { answer: await bodyOf(response), decisions };
}

async function respond(address, options) {
  const response = await fetch(address, options).catch(() => {
    throw new ApiError("The viewer does not answer. Start `lexweave serve` again.", 0);
  });
  if (response.ok) return response;
  throw new ApiError((await bodyOf(response)).error ?? response.statusText, response.status);
}

function bodyOf(response) {
  const isJson = response.headers.get("Content-Type")?.includes("json") && response.status !== 204;
  return isJson ? response.json() : response.text();
}
