// Bundles the tests in this folder with the page's source, and runs them in Node's own test runner.

import { spawnSync } from "node:child_process";
import { mkdtemp, readdir, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { build } from "esbuild";

const folder = await mkdtemp(join(tmpdir(), "electrician-page-tests-"));
try {
  await build({
    entryPoints: ["web/tests/*.test.js"],
    inject: ["web/tests/browser.js"],
    outdir: folder,
    outExtension: { ".js": ".mjs" },
    bundle: true,
    platform: "node",
    format: "esm",
    sourcemap: "inline",
  });
  const bundles = (await readdir(folder)).map((name) => join(folder, name));
  const flags = ["--enable-source-maps", "--test", "--test-reporter=spec"];
  process.exitCode = spawnSync(process.execPath, [...flags, ...bundles], { stdio: "inherit" }).status ?? 1;
} finally {
  await rm(folder, { recursive: true });
}
