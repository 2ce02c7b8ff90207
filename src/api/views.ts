/** Frozen views of schema components, made on first use. They share no object with the schema. */
import type { AttributeDeclaration, ElementDeclaration, TypeDefinition } from "../schema/index.js";
import { memoize, type QName, type SourceLocation } from "../support/index.js";
import type { DeclarationInfo, TypeInfo } from "./events.js";

type Component = ElementDeclaration | AttributeDeclaration | TypeDefinition;

const components = new WeakMap<object, Component>();

/** The declaration or type that a callback was given this view of. */
export function componentOf(view: object): Component | undefined {
  return components.get(view);
}

export const viewOfName = frozenView(({ namespace, local, expanded }: QName): QName => ({
  namespace,
  local,
  expanded,
}));

export const viewOfDeclaration = componentView(
  ({ kind, name, global, documentation, location }: ElementDeclaration | AttributeDeclaration): DeclarationInfo => ({
    kind,
    name: viewOfName(name),
    global,
    get documentation() {
      return documentation?.text;
    },
    location: location && viewOfLocation(location),
  }),
);

export const viewOfType: (type: TypeDefinition) => TypeInfo = componentView(
  ({ kind, name, base, documentation, location }: TypeDefinition): TypeInfo => ({
    kind,
    name: name && viewOfName(name),
    base: base && viewOfType(base),
    get documentation() {
      return documentation?.text;
    },
    location: location && viewOfLocation(location),
  }),
);

function viewOfLocation({ file, line, column }: SourceLocation): SourceLocation {
  return Object.freeze(file === undefined ? { line, column } : { file, line, column });
}

function frozenView<Subject extends object, View>(make: (subject: Subject) => View): (subject: Subject) => View {
  return memoize((subject: Subject) => Object.freeze(make(subject)));
}

function componentView<Subject extends Component, View extends object>(
  make: (subject: Subject) => View,
): (subject: Subject) => View {
  return frozenView((subject: Subject) => {
    const view = make(subject);
    components.set(view, subject);
    return view;
  });
}
