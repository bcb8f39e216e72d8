// The chooser's fields that decide which rows and columns there are: sheet, delimiter, header and matrix.

import { useState } from "preact/hooks";
import type { Options, Preview } from "../api/types";
import { DELIMITER_NAMES, capitalised, delimiterName } from "../format";

const OTHER = "other";

interface Props {
  /** The last preview that loaded. Undefined if none has, as for a file that cannot be split. */
  preview: Preview | undefined;
  options: Options;
  edit: (change: Partial<Options>) => void;
}

/** Shows the fields. An empty one leaves its option to the reader, and shows what the reader detected. */
export function ParsingFields(props: Props) {
  const { preview, options } = props;
  // A field that has been set stays, even if its value makes the file look like one that has no use for it.
  const hasDelimiter = preview?.delimiter !== null || options.delimiter !== undefined;
  const hasHeader = preview?.header !== null || typeof options.header === "number";
  // Any grid of cells can be a matrix, even if the reader took it for a list of wires.
  const mayBeMatrix = hasHeader || preview?.is_matrix || options.matrix || Boolean(options.missing);
  return (
    <div class="fields">
      <SheetField {...props} />
      {hasDelimiter && <DelimiterField {...props} />}
      {hasHeader && <HeaderField {...props} />}
      {mayBeMatrix && <MissingField {...props} />}
      {mayBeMatrix && <MatrixField {...props} />}
    </div>
  );
}

export function SheetField({ preview, options, edit }: Props) {
  if (!preview || preview.sheets.length < 2) return null;
  return (
    <div>
      <label for="choose-sheet">Sheet</label>
      <select
        id="choose-sheet"
        value={options.sheet ?? preview.sheet ?? ""}
        onChange={(event) => edit({ sheet: event.currentTarget.value })}
      >
        {preview.sheets.map((name) => (
          <option value={name}>{name}</option>
        ))}
      </select>
    </div>
  );
}

function DelimiterField({ preview, options, edit }: Props) {
  const delimiter = options.delimiter ?? "";
  const [isOther, setOther] = useState(delimiter !== "" && !DELIMITER_NAMES.has(delimiter));
  const found = !delimiter && preview?.delimiter ? `: ${delimiterName(preview.delimiter)}` : "";

  function choose(value: string) {
    setOther(value === OTHER);
    edit({ delimiter: value === OTHER ? null : value || null });
  }

  return (
    <>
      <div>
        <label for="choose-delimiter">Delimiter</label>
        <select
          id="choose-delimiter"
          value={isOther ? OTHER : delimiter}
          onChange={(event) => choose(event.currentTarget.value)}
        >
          <option value="">Auto{found}</option>
          {[...DELIMITER_NAMES].map(([value, name]) => (
            <option value={value}>{capitalised(name)}</option>
          ))}
          <option value={OTHER}>Other…</option>
        </select>
      </div>
      {isOther && (
        <div>
          <label for="choose-character">Character</label>
          <input
            id="choose-character"
            type="text"
            maxlength={1}
            required
            value={delimiter}
            onInput={(event) => edit({ delimiter: event.currentTarget.value || null })}
          />
        </div>
      )}
    </>
  );
}

function HeaderField({ preview, options, edit }: Props) {
  const found = preview && typeof options.header !== "number" ? `: ${preview.header || "none"}` : "";
  return (
    <div>
      <label for="choose-header">Header line</label>
      <input
        id="choose-header"
        type="number"
        min={0}
        placeholder={`Auto${found}`}
        aria-describedby="header-hint"
        value={options.header ?? ""}
        onInput={({ currentTarget: { value } }) => edit({ header: value === "" ? null : Number(value) })}
      />
      <small id="header-hint" class="muted">
        0 for no header
      </small>
    </div>
  );
}

function MatrixField({ options, edit }: Props) {
  return (
    <label class="switch">
      <input
        type="checkbox"
        checked={Boolean(options.matrix)}
        onChange={(event) => edit({ matrix: event.currentTarget.checked })}
      />
      <span>
        This is a matrix <small class="muted">Whatever its size, labels and diagonal</small>
      </span>
    </label>
  );
}

function MissingField({ options, edit }: Props) {
  return (
    <div>
      <label for="choose-missing">Value for no wire</label>
      <input
        id="choose-missing"
        type="text"
        placeholder="Auto"
        aria-describedby="missing-hint"
        value={options.missing ?? ""}
        onInput={(event) => edit({ missing: event.currentTarget.value || null })}
      />
      <small id="missing-hint" class="muted">
        In a matrix; none makes 0 a weight
      </small>
    </div>
  );
}
