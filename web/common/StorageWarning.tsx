// Warns while the browser does not keep what is typed, and asks before the page is closed then.

import { useEffect } from "preact/hooks";
import { hasUnstoredTyping } from "../api/browserStorage";

export function StorageWarning() {
  const isAtRisk = hasUnstoredTyping();
  useEffect(() => {
    if (!isAtRisk) return;
    const askFirst = (event: Event) => event.preventDefault();
    addEventListener("beforeunload", askFirst);
    return () => removeEventListener("beforeunload", askFirst);
  }, [isAtRisk]);

  if (!isAtRisk) return null;
  return (
    <p id="storage-warning" class="notice bad screen-only" role="alert">
      This browser’s storage is full or turned off, so your latest typing will be lost when the page closes.
      Save it or copy it. Saving or discarding other drafts makes room.
    </p>
  );
}
