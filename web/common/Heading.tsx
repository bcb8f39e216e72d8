// A screen's heading. It takes the focus when the screen appears, and names the browser's tab.

import { useLayoutEffect, useRef } from "preact/hooks";

export function Heading({
  id,
  text,
  tab = `${text} · Electrician`,
}: {
  id?: string;
  text: string;
  tab?: string;
}) {
  const heading = useRef<HTMLHeadingElement>(null);
  useLayoutEffect(() => {
    document.title = tab;
    heading.current!.focus({ preventScroll: true });
  }, [tab]);
  return (
    <h1 id={id} tabindex={-1} ref={heading}>
      {text}
    </h1>
  );
}
