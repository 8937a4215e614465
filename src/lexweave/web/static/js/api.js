// Calls the JSON API, which /docs describes.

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
  return request(path, {
    method,
    headers: { "Content-Type": "application/json" },
    body: JSON.stringify(change),
    keepalive: true,
  });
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

async function request(path, options) {
  const response = await fetch(`/api${path}`, options).catch(() => {
    throw new ApiError("The viewer does not answer. Start `lexweave serve` again.", 0);
  });
  const isJson = response.headers.get("Content-Type")?.includes("json") && response.status !== 204;
  const answer = await (isJson ? response.json() : response.text());
  if (!response.ok) throw new ApiError(answer.error ?? response.statusText, response.status);
  return { answer, decisions: response.headers.get("Lexweave-Decisions")?.split(",") ?? [] };
}
