// Stands in for the few parts of a browser that the page's state needs. It runs before each test file.

class Storage {
  getItem(key) {
    return this[key] ?? null;
  }
  setItem(key, value) {
    this[key] = value;
  }
  clear() {
    for (const key of Object.keys(this)) delete this[key];
  }
  removeItem(key) {
    delete this[key];
  }
}

const events = new EventTarget();
const limits = { file_bytes: 2 ** 27, request_bytes: 4_000_000, edited_bytes: 2 ** 17 };

Object.assign(globalThis, {
  document: { baseURI: "http://127.0.0.1/", querySelector: () => ({ content: JSON.stringify(limits) }) },
  location: { hash: "" },
  history: { pushState() {}, replaceState() {} },
  localStorage: new Storage(),
  sessionStorage: new Storage(),
  addEventListener: events.addEventListener.bind(events),
  removeEventListener: events.removeEventListener.bind(events),
  dispatchEvent: events.dispatchEvent.bind(events),
  fetch: () => Promise.reject(new Error("Call holdRequests() to answer requests in a test.")),
});
