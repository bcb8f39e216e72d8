// A file's first rows, with their line numbers and the role that each column has been given.

import { useLayoutEffect, useRef } from "preact/hooks";
import type { Preview } from "../api/types";
import type { Picks } from "./picks";

interface Props {
  preview: Preview;
  /** The names of the roles, in the order of `picks`. */
  roles: string[];
  picks: Picks;
  idColumn: number | null;
}

export function FirstRows({ preview, roles, picks, idColumn }: Props) {
  const headers = useRef<HTMLTableRowElement>(null);
  const shownPicks = useRef(picks);
  useLayoutEffect(() => {
    const justPicked = picks.find((column, role) => column !== shownPicks.current[role]);
    shownPicks.current = picks;
    const header = headers.current!.querySelectorAll("th")[justPicked ?? -1];
    header?.scrollIntoView({ block: "nearest", inline: "nearest" });
  }, [picks]);

  function rolesOf(column: number) {
    const picked = roles.filter((_, role) => picks[role] === column);
    return column === idColumn ? ["Id", ...picked] : picked;
  }

  const classOf = (column: number) => (rolesOf(column).length > 0 ? "picked" : undefined);
  const hasLines = preview.header !== null;
  return (
    <div class="first-rows" role="region" aria-label="The first rows" tabindex={0}>
      <table>
        <thead>
          <tr ref={headers}>
            {hasLines && <td class="line">{preview.header || ""}</td>}
            {preview.columns.map(({ name }, column) => (
              <th scope="col" class={classOf(column)}>
                {roles.length > 0 && <small>{rolesOf(column).join(", ")}</small>}
                {name}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {preview.rows.map((row, index) => (
            <tr>
              {hasLines && <td class="line">{preview.lines[index]}</td>}
              {row.map((cell, column) => (
                <td class={classOf(column)}>{cell}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
