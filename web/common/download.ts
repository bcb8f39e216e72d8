// Has the browser save what a link leads to.

/** Starts a download. `name` is for a data URL: a link to S3 brings its own name in a header. */
export function download(url: string, name: string) {
  Object.assign(document.createElement("a"), { href: url, download: name }).click();
}
