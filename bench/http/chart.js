const COLORS = ['#0b6e4f', '#3d6fb4', '#8a8f98', '#d98a2b', '#b4533d'];
const [LEFT, WIDTH, BAR] = [120, 520, 15];

/** An SVG of each contestant's rate in each scenario, as a share of node:http's. */
export function chartOf(results) {
  const names = Object.keys(results[0].rates);
  const shares = results.map(({ rates }) => names.map((name) => rates[name] / rates['node:http']));
  const scale = WIDTH / Math.max(...shares.flat());
  const topOf = (row) => 62 + row * (names.length + 1) * BAR;
  const text = (x, y, content, more = '') => `<text x="${x.toFixed(0)}" y="${y}"${more}>${content}</text>`;
  const box = (x, y, width, index) =>
    `<rect x="${x}" y="${y}" width="${width.toFixed(0)}" height="${BAR - 3}" fill="${COLORS[index]}"/>`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="700" height="${topOf(results.length)}" font-family="sans-serif" font-size="12">`,
    '<rect width="100%" height="100%" fill="#fff"/>',
    text(LEFT, 20, 'Requests per CPU second, relative to hand-written node:http', ' font-weight="bold"'),
    ...names.map((name, index) => box(LEFT + index * 96, 34, 12, index) + text(LEFT + index * 96 + 16, 44, name)),
    ...results.flatMap(({ scenario }, row) => [
      text(LEFT - 10, topOf(row) + (names.length * BAR) / 2 + 3, scenario, ' text-anchor="end"'),
      ...shares[row].map(
        (share, index) =>
          box(LEFT, topOf(row) + index * BAR, share * scale, index) +
          text(LEFT + share * scale + 5, topOf(row) + index * BAR + 10, share.toFixed(2)),
      ),
    ]),
    '</svg>\n',
  ].join('\n');
}
