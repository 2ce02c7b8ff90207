/** The subset of XPath in selectors and fields (c-selector-xpath, c-fields-xpaths). */
import { quote } from "../../support/index.js";
import { isNCName } from "../../xml/index.js";
import type { IdentityExpression, IdentityPath, NameTest } from "../components.js";
import type { Problems } from "../problems.js";
import { localOf, prefixOf } from "../read/names.js";
import { at } from "../read/node.js";
import type { SchemaNode } from "../read/node.js";
import { xpathDefaultNamespace } from "./properties.js";

const TOKEN = /\/\/|::|\.\.?|[^ /|@:[]+(?::[^ /|@:[]+)?|[^ ]/g;

class PathError extends Error {}

/** Reads an xs:selector or xs:field. One that is refused has no paths. */
export function identityExpressionOf(node: SchemaNode, problems: Problems): IdentityExpression {
  const source = node.attributes.xpath!;
  try {
    return { source, paths: new PathParser(node).paths() };
  } catch (error) {
    if (!(error instanceof PathError)) throw error;
    const isField = node.tag === "field";
    problems.error(
      isField ? "c-fields-xpaths" : "c-selector-xpath",
      at(node, "xpath"),
      `${quote(source)} is not a valid ${node.tag}: ${error.message}.`,
      { hint: `A ${node.tag} is made of child steps, such as .//a/b | c${isField ? ", and may end in @name" : ""}.` },
    );
    return { source, paths: [] };
  }
}

class PathParser {
  private readonly tokens: readonly string[];
  private index = 0;

  constructor(private readonly node: SchemaNode) {
    this.tokens = node.attributes.xpath!.match(TOKEN) ?? [];
  }

  paths(): IdentityPath[] {
    const paths = [this.path()];
    while (this.take("|")) paths.push(this.path());
    if (this.index < this.tokens.length) throw this.unexpected();
    return paths;
  }

  private path(): IdentityPath {
    const anyDepth = this.take(".", "//");
    const steps: NameTest[] = [];
    do {
      if (this.take("@") || this.take("attribute", "::")) {
        if (this.node.tag !== "field") throw new PathError("it must select elements, not attributes");
        return { anyDepth, steps, attribute: this.nameTest("") };
      }
      if (this.take(".")) continue;
      this.take("child", "::");
      steps.push(this.nameTest(xpathDefaultNamespace(this.node)));
    } while (this.take("/"));
    return { anyDepth, steps, attribute: undefined };
  }

  private nameTest(defaultNamespace: string): NameTest {
    if (this.take("*")) return { namespace: undefined, local: undefined };
    const token = this.tokens[this.index] ?? "";
    const [prefix, local] = [prefixOf(token), localOf(token)];
    if (local !== "*" && !isNCName(local)) throw this.unexpected();
    const namespace = prefix === "" ? defaultNamespace : this.node.scope.resolve(prefix);
    if (namespace === undefined) throw new PathError(`the prefix ${prefix} is not declared`);
    this.index++;
    return { namespace, local: local === "*" ? undefined : local };
  }

  private take(...expected: string[]): boolean {
    const found = expected.every((token, offset) => this.tokens[this.index + offset] === token);
    if (found) this.index += expected.length;
    return found;
  }

  private unexpected(): PathError {
    const token = this.tokens[this.index];
    return new PathError(token === undefined ? "it ends too soon" : `${quote(token)} is not allowed there`);
  }
}
