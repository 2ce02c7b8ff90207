/** xs:any and xs:anyAttribute (§3.10.2). */
import { NameSet } from "../../fsm/index.js";
import type { Wildcard } from "../components.js";
import { nameLabel } from "../labels.js";
import { at, expand, tokensOf } from "../read/node.js";
import type { SchemaNode } from "../read/node.js";
import type { BuildContext } from "./context.js";

export function wildcardOf(node: SchemaNode, { problems }: BuildContext): Wildcard {
  const namespaces = namespacesOf(node);
  const exclusions = tokensOf(node.attributes.notQName);
  const excluded = exclusions.filter((token) => !token.startsWith("##")).map((token) => expand(node, token));
  for (const name of excluded) {
    if (namespaces.has(name) || node.hasErrors) continue;
    const message = `notQName lists ${nameLabel(name)}, whose namespace the wildcard does not allow anyway.`;
    problems.error("w-props-correct.4", at(node, "notQName"), message);
  }
  return {
    kind: "wildcard",
    names:
      excluded.length === 0 ? namespaces : namespaces.minus(NameSet.ofNames(excluded.map((name) => name.expanded))),
    notDefined: exclusions.includes("##defined"),
    notDefinedSibling: exclusions.includes("##definedSibling"),
    process: (node.attributes.processContents ?? "strict") as Wildcard["process"],
    location: at(node),
  };
}

function namespacesOf({ attributes, home: { targetNamespace } }: SchemaNode): NameSet {
  const listed = (list: string): string[] =>
    tokensOf(list).map((token) => (token === "##targetNamespace" ? targetNamespace : token === "##local" ? "" : token));
  const { namespace = "##any", notNamespace } = attributes;
  if (notNamespace !== undefined) return NameSet.notInNamespaces(listed(notNamespace));
  if (namespace === "##any") return NameSet.ANY;
  return namespace === "##other"
    ? NameSet.notInNamespaces([targetNamespace, ""])
    : NameSet.inNamespaces(listed(namespace));
}
