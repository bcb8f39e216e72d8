const ICONS = {
  back: "M10 3 5 8l5 5",
  forward: "m6 3 5 5-5 5",
  plus: "M3 8h10M8 3v10",
  close: "m4 4 8 8m0-8-8 8",
  minus: "M3 8h10",
  fit: "M2 5V2h3m6 0h3v3m0 6v3h-3m-6 0H2v-3M7 7h2v2H7z",
  again: "M13.5 8A5.5 5.5 0 1 1 12 4.2M12.5 1.5v3h-3",
  expand: "M9 2h5v5m0-5L2 14m0-5v5h5",
};

interface Props {
  icon: keyof typeof ICONS;
  label: string;
  shortcut?: string;
  onClick: () => void;
}

export function IconButton({ icon, label, shortcut, onClick }: Props) {
  const title = shortcut ? `${label} (${shortcut})` : label;
  return (
    <button class="icon" type="button" aria-label={label} title={title} onClick={onClick}>
      <svg viewBox="0 0 16 16">
        <path d={ICONS[icon]} />
      </svg>
    </button>
  );
}
