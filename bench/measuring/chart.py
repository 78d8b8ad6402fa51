"""A bar chart of the time ratios, as SVG."""
from __future__ import annotations

LEFT, UNIT, ROW = 110, 130, 20
LONGEST_BAR = 5  # a larger ratio runs to the edge, and is told by its label


def draw(ratios: dict[str, dict[str, float]]) -> str:
    widest = int(max(ratio for programs in ratios.values() for ratio in programs.values())) + 1
    widest = min(widest, LONGEST_BAR)
    shapes = []
    y = 8
    for peer, programs in ratios.items():
        shapes.append(f'<text x="8" y="{y + 14}" font-weight="bold">CPU time of ccurry, with {peer} at 1</text>')
        top = y = y + ROW + 4
        for name, ratio in sorted(programs.items(), key=lambda entry: entry[1]):
            length = min(ratio, LONGEST_BAR)
            colour = "#2f855a" if ratio <= 1 else "#c05621"
            shapes.append(f'<text x="{LEFT - 8}" y="{y + 13}" text-anchor="end">{name}</text>'
                          f'<rect x="{LEFT}" y="{y + 2}" width="{length * UNIT:.0f}" height="14" fill="{colour}"/>'
                          f'<text x="{LEFT + 4}" y="{y + 13}" fill="white">{ratio:.2f}</text>')
            y += ROW
        shapes.append(f'<path d="M{LEFT + UNIT} {top}V{y}" stroke="black" stroke-dasharray="3"/>')
        y += ROW // 2
    return (f'<svg xmlns="http://www.w3.org/2000/svg" width="{LEFT + widest * UNIT}" height="{y}" font-size="12" '
            'font-family="sans-serif">\n<rect width="100%" height="100%" fill="white"/>\n'
            + "\n".join(shapes) + "\n</svg>\n")
