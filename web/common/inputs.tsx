// Lets the user give the page a file: by picking it, dropping it, or typing its text.

import type { TargetedEvent, TextareaHTMLAttributes } from "preact";

type FileHandler = (file: File) => void;

const MAX_PASTE_LENGTH = 100_000;

export const asFile = (text: string) => new File([text], "Pasted text");

export const hasFiles = (event: DragEvent) => Boolean(event.dataTransfer?.types.includes("Files"));

/** Returns a submit handler that stops the form from loading another page. */
export const handleSubmit = (action: () => void) => (event: Event) => {
  event.preventDefault();
  action();
};

interface PickerProps {
  id: string;
  label: string;
  primary?: boolean;
  multiple?: boolean;
  onFiles: (files: File[]) => void;
}

export function FilePicker(props: PickerProps) {
  function onChange({ currentTarget: picker }: TargetedEvent<HTMLInputElement>) {
    if (picker.files?.length) props.onFiles([...picker.files]);
    picker.value = ""; // so that the same file can be picked again
  }
  return (
    <label class={props.primary ? "button primary" : "button"}>
      {props.label}
      <input
        id={props.id}
        class="visually-hidden"
        type="file"
        multiple={props.multiple}
        onChange={onChange}
      />
    </label>
  );
}

/** A text box that sends a long paste at once, because showing it would freeze the page. */
export function TextBox({ onFile, ...attributes }: TextareaHTMLAttributes & { onFile: FileHandler }) {
  function onKeyDown(event: TargetedEvent<HTMLTextAreaElement, KeyboardEvent>) {
    if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) event.currentTarget.form?.requestSubmit();
  }
  function onPaste(event: TargetedEvent<HTMLTextAreaElement, ClipboardEvent>) {
    const pasted = event.clipboardData?.getData("text/plain") ?? "";
    if (pasted.length <= MAX_PASTE_LENGTH) return;
    event.preventDefault();
    const { value, selectionStart, selectionEnd } = event.currentTarget;
    onFile(asFile(value.slice(0, selectionStart) + pasted + value.slice(selectionEnd)));
  }
  return <textarea spellcheck={false} required onKeyDown={onKeyDown} onPaste={onPaste} {...attributes} />;
}
