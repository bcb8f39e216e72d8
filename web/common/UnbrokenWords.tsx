/** Shows text that wraps only at spaces. Browsers also wrap after a hyphen, which would split B31-2. */
export function UnbrokenWords({ text }: { text: string }) {
  return text.split(/( )/).map((word) => (word.includes("-") ? <span class="word">{word}</span> : word));
}
