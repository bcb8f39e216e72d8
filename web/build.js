// Bundles this folder into the Python package. With --check, fails if what is there is out of date.

import { mkdir, readFile, readdir, rm, writeFile } from "node:fs/promises";
import { basename, join } from "node:path";
import { build } from "esbuild";

const BUILT = "functions/electrician/http/page/built";
const GENERATED = "Generated from web/ by `npm run build`. Do not edit. Licences: LICENSES.txt";

const files = new Map();
const packages = new Set();

/** Bundles one entry point, and notes which packages went into it. */
async function bundle(entry, options = {}) {
  const { outputFiles, metafile } = await build({
    entryPoints: [entry],
    entryNames: "[name]-[hash]",
    outdir: BUILT,
    bundle: true,
    minify: true,
    target: ["chrome123", "firefox120", "safari17.5"],
    legalComments: "none",
    loader: { ".svg": "dataurl" },
    metafile: true,
    write: false,
    ...options,
  });
  for (const input of Object.keys(metafile.inputs)) {
    const folder = input.match(/^.*node_modules\/(@[^/]+\/)?[^/]+/);
    if (folder) packages.add(folder[0]);
  }
  return { name: basename(outputFiles[0].path), text: outputFiles[0].text };
}

/** Bundles one entry point into a file of its own, and returns that file's name. */
async function addFile(entry, define = {}) {
  const comment = `/* ${GENERATED} */`;
  const { name, text } = await bundle(entry, { define, banner: { js: comment, css: comment } });
  files.set(name, text);
  return name;
}

async function addIndex() {
  const worker = await addFile("web/drawing/layoutWorker.ts");
  const loader = await bundle("web/loader.ts");
  const icon = await readFile("web/icon.svg", "utf8");
  const parts = {
    loader: loader.text.trim(),
    icon: `data:image/svg+xml,${encodeURIComponent(icon.trim())}`,
    style: await addFile("web/styles/style.css"),
    script: await addFile("web/main.tsx", { LAYOUT_WORKER: JSON.stringify(worker) }),
  };
  const template = await readFile("web/index.html", "utf8");
  const index = template.replace(/{{(\w+)}}/g, (_, part) => parts[part]);
  files.set("index.html", `${index}<!-- ${GENERATED} -->\n`);
}

async function addLicences() {
  const sections = ["The page's scripts include these packages.\n"];
  for (const folder of [...packages].sort()) {
    const { name, version } = JSON.parse(await readFile(join(folder, "package.json"), "utf8"));
    const licence = await readFile(join(folder, "LICENSE"), "utf8");
    sections.push(`==== ${name} ${version} ====\n\n${licence.trim()}\n`);
  }
  files.set("LICENSES.txt", sections.join("\n"));
}

async function write() {
  await rm(BUILT, { recursive: true, force: true });
  await mkdir(BUILT);
  for (const [name, text] of files) await writeFile(join(BUILT, name), text);
}

async function check() {
  const found = new Map();
  for (const name of await readdir(BUILT)) found.set(name, await readFile(join(BUILT, name), "utf8"));
  const names = new Set([...files.keys(), ...found.keys()]);
  const stale = [...names].filter((name) => files.get(name) !== found.get(name));
  if (stale.length === 0) return;
  console.error(
    `${BUILT} is out of date (${stale.join(", ")}). Run \`npm run build\` and commit the result.`,
  );
  process.exitCode = 1;
}

await addIndex();
await addLicences();
await (process.argv.includes("--check") ? check() : write());
