/** The output formats of `xsdfa inspect`. See docs/inspect.md. */
import { dotOf } from "./draw/dot.js";
import { mermaidOf } from "./draw/mermaid.js";
import { jsonOf } from "./json.js";
import { figuresOf, type Request } from "./request.js";
import { textOf } from "./text/text.js";
import { treeOf } from "./text/tree.js";
import type { Screen } from "./text/typesetter.js";

export type { Request, Screen };

export type Format = "text" | "tree" | "json" | "dot" | "mermaid" | "svg" | "html";

/**
 * The lines of the output, each safe to print. The two formats that need the layout library are loaded on demand.
 * @param screen The width and the colours of the text and tree formats.
 * @throws TooLargeError, also while the lines are being read.
 */
export async function render(request: Request, format: Format, screen: Screen): Promise<Iterable<string>> {
  switch (format) {
    case "text":
      return textOf(request, screen);
    case "tree":
      return treeOf(request, screen);
    case "json":
      return jsonOf(request);
    case "dot":
      return dotOf(figuresOf(request));
    case "mermaid":
      return mermaidOf(figuresOf(request));
    case "svg":
      return (await import("./draw/svg.js")).svgOf(figuresOf(request));
    case "html":
      return (await import("./page/page.js")).pageOf(request);
  }
}
