"""The chart in docs/performance.md."""

LEFT, UNIT, ROW = 150, 80, 22


def svg(groups: dict[str, dict[str, float]]) -> str:
    """A bar for each ratio, under the name of its group."""
    parts, y = [], 50
    for group, ratios in groups.items():
        parts.append(f'<text x="12" y="{y + 14}" font-weight="bold">{group}</text>')
        for name, ratio in ratios.items():
            y += ROW
            parts += [
                f'<text x="{LEFT - 8}" y="{y + 13}" text-anchor="end">{name}</text>',
                f'<rect x="{LEFT}" y="{y}" width="{ratio * UNIT:.0f}" height="17" fill="#5b9bd5"/>',
                f'<text x="{LEFT + ratio * UNIT + 6:.0f}" y="{y + 13}">{ratio:.1f}x</text>',
            ]
        y += ROW + 8
    width = LEFT + UNIT * max(5, *(ratio for ratios in groups.values() for ratio in ratios.values())) + 50
    return "\n".join(
        [
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{width:.0f}" height="{y}" '
            'font-family="sans-serif" font-size="13">',
            '<rect width="100%" height="100%" fill="white"/>',
            '<text x="12" y="24" font-size="15">How many times as fast electrician.solve is</text>',
            *parts,
            f'<path d="M{LEFT + UNIT} 50V{y - 6}" stroke="black" stroke-dasharray="3"/>',
            f'<text x="{LEFT + UNIT + 6}" y="60">the fastest peer</text>',
            "</svg>\n",
        ]
    )
