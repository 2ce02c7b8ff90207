/** Prints rows of like objects as a Markdown table. */
export function printTable(title, rows) {
  if (rows.length === 0) return;
  const lines = [Object.keys(rows[0]), ...rows.map((row) => Object.values(row).map(String))];
  const widths = lines[0].map((_, column) => Math.max(...lines.map((line) => line[column].length)));
  const format = (cells) =>
    `| ${cells.map((cell, column) => (column === 0 ? cell.padEnd(widths[0]) : cell.padStart(widths[column]))).join(" | ")} |`;
  const rule = widths.map((width, column) => "-".repeat(width - 1) + (column === 0 ? "-" : ":"));
  console.log(`\n${title}\n\n${[lines[0], rule, ...lines.slice(1)].map(format).join("\n")}`);
}

export const ratio = (value) => `${value.toFixed(2)}×`;
