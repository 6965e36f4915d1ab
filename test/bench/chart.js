const [WIDTH, LEFT, ROW, GAP] = [680, 150, 20, 34];

/** A horizontal bar chart as SVG. Each group has its own scale. */
export function drawChart(title, names, groups) {
  const groupHeight = names.length * ROW + GAP;
  const height = 36 + groups.length * groupHeight;
  const parts = groups.flatMap(({ label, values }, group) => {
    const top = 56 + group * groupHeight;
    const bars = values.map((value, index) => {
      const y = top + 8 + index * ROW;
      const length = Math.round((value / Math.max(...values)) * (WIDTH - LEFT - 60));
      const fill = names[index] === 'Plyware' ? '#1a7f64' : '#aab2bd';
      return `<text x="${LEFT - 8}" y="${y + 12}" text-anchor="end">${names[index]}</text><rect x="${LEFT}" y="${y}" width="${length}" height="15" fill="${fill}"/><text x="${LEFT + length + 6}" y="${y + 12}">${value.toFixed(0)}</text>`;
    });
    return [`<text x="12" y="${top}" font-weight="bold">${label}</text>`, ...bars];
  });
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" font-family="sans-serif" font-size="13" fill="#1f2328" role="img">
<title>${title}</title>
<rect width="100%" height="100%" fill="#fff"/>
<text x="12" y="24" font-size="15" font-weight="bold">${title}</text>
${parts.join('\n')}
</svg>
`;
}
