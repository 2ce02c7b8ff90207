/** The svg format: the diagrams one below the other, on an opaque background so that they can be read on any page. */
import { escapeXml } from "../../../xml/index.js";
import { LayoutPlanner } from "../../layout/index.js";
import { widthOf } from "../../../support/terminal.js";
import { printable } from "../../../support/printable.js";
import { withTypeLabel, type Figure } from "../request.js";
import { CHARACTER_WIDTH } from "./label-box.js";
import { legendLines, notationLines } from "./labels.js";
import { markupText } from "./markup.js";
import { pictureOf } from "./picture.js";
import { DIAGRAM_STYLE } from "./style.js";

const MARGIN = 24;
const MIN_TEXT_WIDTH = 60;

/** For each style of text: the height of a line, and the width that a character is taken to have. */
const TEXT = { title: [24, 11], model: [19, CHARACTER_WIDTH], legend: [17, 6.8] } as const;

export function* svgOf(figures: readonly Figure[]): Iterable<string> {
  const planner = new LayoutPlanner();
  const body: (readonly string[])[] = [];
  let [width, y] = [0, MARGIN - 6];
  const write = (style: keyof typeof TEXT, lines: readonly string[]) => {
    const [lineHeight, characterWidth] = TEXT[style];
    for (const line of lines) {
      y += lineHeight;
      width = Math.max(width, Math.ceil(widthOf(line) * characterWidth));
      body.push([`<text class="${style}" x="${MARGIN}" y="${y - 4}">${escapeXml(line)}</text>`]);
    }
  };
  for (const [index, figure] of figures.entries()) {
    const picture = withTypeLabel(figure.title, () => pictureOf(figure, planner));
    const characters = Math.max(MIN_TEXT_WIDTH, Math.floor(picture.width / CHARACTER_WIDTH));
    if (index > 0) y += MARGIN;
    write("title", [printable(figure.title)]);
    write("model", notationLines(figure, characters));
    body.push([`<g transform="translate(${MARGIN} ${y + 14})">`], picture.lines, ["</g>"]);
    y += picture.height + 14;
    width = Math.max(width, picture.width);
    const legend = legendLines(figure, characters);
    if (legend.length > 0) y += 12;
    write("legend", legend);
  }
  const [across, down] = [width + 2 * MARGIN, y + MARGIN];
  const size = `width="${across}" height="${down}" viewBox="0 0 ${across} ${down}"`;
  yield `<svg xmlns="http://www.w3.org/2000/svg" class="xsdfa" ${size} role="img">`;
  yield `<title>${figures.length === 1 ? `The automaton of ${markupText(figures[0]!.title)}` : "Automata"}</title>`;
  yield* ["<style>", ...DIAGRAM_STYLE, "</style>"];
  yield `<rect class="paper" x="0.5" y="0.5" width="${across - 1}" height="${down - 1}" rx="12"/>`;
  for (const lines of body) yield* lines;
  yield "</svg>";
}
