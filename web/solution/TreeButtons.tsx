// Downloads or copies the tree: the file's surviving rows, as CSV.

import { Refusal, callApi, readLink } from "../api/client";
import type { Solution } from "../api/types";
import { useClipboard } from "../common/clipboard";
import { download } from "../common/download";
import { Status } from "../common/Status";
import { combineStates, useTask } from "../common/tasks";

const MAX_COPIED_CHARACTERS = 20_000_000;
const DOWNLOAD_HINT = "Use “Download tree”.";

export function TreeButtons({ solution: { id, name } }: { solution: Solution }) {
  const downloading = useTask();
  const copying = useTask();
  const { isCopied, copy } = useClipboard(copying, DOWNLOAD_HINT);

  async function fetchLink(signal: AbortSignal) {
    return (await callApi<{ url: string }>(`solutions/${id}/tree`, { signal })).url;
  }

  function downloadTree() {
    copying.clear();
    downloading.run("Preparing the tree…", async ({ signal }) =>
      download(await fetchLink(signal), `${name}.tree.csv`),
    );
  }

  async function fetchText(signal: AbortSignal) {
    const text = await readLink(await fetchLink(signal), signal, MAX_COPIED_CHARACTERS);
    if (text.length < MAX_COPIED_CHARACTERS) return text;
    throw new Refusal("too_large", `The tree is too large to copy. ${DOWNLOAD_HINT}`);
  }

  return (
    <>
      <div class="row tree-buttons">
        <button type="button" title="The surviving rows of your file, as CSV" onClick={downloadTree}>
          Download tree
        </button>
        <button id="copy-tree" type="button" aria-live="polite" onClick={() => copy(fetchText)}>
          {isCopied ? "Copied" : "Copy tree"}
        </button>
      </div>
      <Status id="tree-status" of={combineStates(downloading, copying)} />
    </>
  );
}
