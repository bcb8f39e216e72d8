// The dialog that asks for the access key, and the link that forgets it.

import { useLayoutEffect, useRef } from "preact/hooks";
import { answerPrompt, key, prompt, setKey } from "../api/accessKey";

export function AccessKey() {
  function forget() {
    setKey(null);
    location.reload();
  }
  return (
    <footer>
      {key.value && (
        <button class="link" type="button" onClick={forget}>
          Forget the access key
        </button>
      )}
      {prompt.value && <KeyDialog lastWasRejected={prompt.value.lastWasRejected} />}
    </footer>
  );
}

function KeyDialog({ lastWasRejected }: { lastWasRejected: boolean }) {
  const dialog = useRef<HTMLDialogElement>(null);
  const field = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => dialog.current!.showModal(), []);
  const onClose = () => answerPrompt(dialog.current!.returnValue ? field.current!.value.trim() : null);
  return (
    <dialog id="key-dialog" class="card" aria-labelledby="key-title" ref={dialog} onClose={onClose}>
      <form class="stack" method="dialog">
        <h2 id="key-title">This service is private</h2>
        <p class="muted">
          Enter its access key, and this browser will keep it. The stack’s outputs include the command that
          prints the key.
        </p>
        {lastWasRejected && (
          <p id="key-rejected" class="notice bad" role="alert">
            That key was not accepted. It may be mistyped, or it may have been replaced by a new one.
          </p>
        )}
        <label for="key">Access key</label>
        <input id="key" type="password" autocomplete="off" pattern="\s*[!-~][ -~]*\s*" required ref={field} />
        <div class="row">
          <button class="primary" value="entered">
            Continue
          </button>
          <button type="button" onClick={() => dialog.current!.close()}>
            Cancel
          </button>
        </div>
      </form>
    </dialog>
  );
}
