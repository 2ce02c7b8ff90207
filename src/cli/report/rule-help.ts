/** What each code means and how to mend it, for reports that are read far from the docs. */

/** By a code, or by its start up to a dot or a hyphen. The longest key that fits a code applies. */
const HELP = new Map(
  Object.entries({
    // Documents
    "cvc-elt.1": "The schema does not declare the root element. Check the root's name and namespace, and the schema.",
    "wrong-root": "The root is not one of the elements that --root, or root in the config file, allows.",
    "nothing-selected": "No element is at the path that --select, or select in the config file, gives.",
    "several-selected": "decode gives one element, and several are at the selected path. Read them with decodeEach.",
    "cvc-elt.2": "The element is abstract. Use a member of its substitution group.",
    "cvc-elt.3": "xsi:nil needs a nillable element that is empty and has no fixed value.",
    "cvc-elt.4": "xsi:type must name a type that the schema defines and allows for this element.",
    "cvc-elt.5": "The content does not agree with the element's default or fixed value.",
    "cvc-type.2": "The element's type is abstract. Name a derived type with xsi:type.",
    "cvc-type.3": "The element has a simple type, so it can have no attributes or children. No element fits xs:error.",
    "cvc-complex-type.2.1": "The element must be empty. Remove its content, white space included.",
    "cvc-complex-type.2.2": "The element may hold text only. Remove its child elements.",
    "cvc-complex-type.2.3": "The element may hold elements only. Remove the text between them.",
    "cvc-complex-type.2.4":
      "A child is misplaced or missing. Check the children's names, namespaces, order and number.",
    "cvc-complex-type.3": "The attribute is not allowed on this element. Check its name and namespace, or remove it.",
    "cvc-complex-type.4": "A required attribute is missing. Add it.",
    "cvc-complex-type.5": "The element has two ID attributes, or a wildcard admits a child with a conflicting type.",
    "cvc-attribute": "The attribute must have the value that its declaration fixes.",
    "cvc-au": "The attribute must have the value that the element's type fixes.",
    "cvc-assess": "A strict wildcard admits this name only if it is declared. Load the schema for its namespace.",
    "cvc-datatype-valid": "The text does not have the form of its type, such as a number or a date.",
    "cvc-enumeration-valid": "The value must be one of those that its type lists. Letter case matters.",
    "cvc-pattern-valid": "The whole value must match the pattern of its type.",
    "cvc-length-valid": "The value must have exactly the length that its type gives.",
    "cvc-minLength-valid": "The value is shorter than its type allows.",
    "cvc-maxLength-valid": "The value is longer than its type allows.",
    "cvc-minInclusive-valid": "The value is less than the minimum of its type.",
    "cvc-minExclusive-valid": "The value must be greater than the lower bound of its type.",
    "cvc-maxInclusive-valid": "The value is greater than the maximum of its type.",
    "cvc-maxExclusive-valid": "The value must be less than the upper bound of its type.",
    "cvc-totalDigits-valid": "The number has more digits than its type allows.",
    "cvc-fractionDigits-valid": "The number has more digits after the point than its type allows.",
    "cvc-explicitTimezone-valid": "The type requires a time zone, or prohibits one.",
    "cvc-assertion": "An xs:assert of the element's type does not hold. The related location shows its test.",
    "cvc-assertions-valid": "An assertion of the value's type does not hold.",
    "cvc-simple-type": "An ENTITY value must name an unparsed entity that the DTD declares.",
    "cvc-id.1": "An IDREF must match an ID in the same document.",
    "cvc-id.2": "Each ID may be used only once in a document.",
    "cvc-identity-constraint": "A key or unique value is repeated or incomplete, or a keyref matches no key.",
    "schematron-assert": "A Schematron assertion does not hold. The related location shows its test.",
    "schematron-report": "The test of a Schematron report holds. The related location shows it.",
    "schematron-evaluation":
      "A Schematron rule raised an error here, often because a value is not of the form that it expects.",

    // Data
    "data-key": "The object has a key that its type does not have. Correct the spelling, or remove the key.",
    "data-value": "The value is of a kind that its place cannot hold, or has a character that XML cannot hold.",
    "data-order": "$order must name each child and each piece of text once.",
    "data-cycle": "The data contains itself, so the document would never end.",

    // Reading files
    "xml-syntax": "The file is not well-formed XML. Reading stops at the first such fault, so mend it and run again.",
    "xml-encoding":
      "The bytes are not in a known encoding that the file declares. Correct the declaration or the file.",
    "xml-namespace": "A prefix is not declared, or a name or a declaration breaks the rules of XML namespaces.",
    "xml-entity":
      "An entity is undeclared, recursive or malformed, or is external and was not read. See --local-entities.",
    xinclude:
      "An xi:include is malformed, is part of a loop, or names something that cannot be read and has no fallback.",
    "xml-doctype": "The document has a DOCTYPE, which --forbid-doctype or the config file forbids.",
    limit: "The input exceeds a safety limit. If you trust it, raise the limit with --limit.",
    "file-unreadable": "A file or a folder is missing, may not be read, or is not a regular file. It was not checked.",
    catalog: "An XML catalog cannot be read or is malformed.",
    "no-schema": "The document has no schema. Name one with --schema or in xsdfa.config.json.",
    "schema-hint":
      "A schema that the document names was not loaded. Download it with xsdfa vendor, or map it to a local file with --catalog.",
    "schema-location":
      "An included or imported schema was not loaded. Download it with xsdfa vendor, or map it to a local file with --catalog.",
    "bad-schema": "The document was not validated, because its schema has errors. Mend the schema.",
    "baseline-stale": "A finding in the baseline no longer occurs. Run with --update-baseline to remove it.",
    "no-match": "A glob or a folder matches no file. Correct it or remove it.",
    ignored: "The config file leaves this file out, so it was not validated.",
    "out-of-memory": "The file needs more memory than Node allows. Raise it with --max-old-space-size in NODE_OPTIONS.",
    "internal-error": "This is a fault in xsdfa. Set XSDFA_DEBUG=1 to see where it arose.",

    // Schemas
    s4s: "The schema document has an element, an attribute or a value that XML Schema does not allow there.",
    src: "The attributes and children of this part of the schema do not fit together.",
    "src-qname": "A name's prefix is not declared. Add an xmlns attribute for it.",
    "src-cip": "A vc: condition is malformed, or excludes the whole document under the XSD version in use.",
    "src-resolve": "A reference names nothing. Check its spelling and prefix, and that its namespace is imported.",
    "src-include": "An included document must have the same target namespace, or none.",
    "src-import": "An imported document must have the namespace that the import names, and not the importer's own.",
    "src-override": "An overridden document must have the same target namespace, or none.",
    "src-redefine": "A redefinition must build on, or restrict, a definition in the redefined document.",
    "src-expredef": "A redefinition needs an original of the same name in the redefined document.",
    no: "An attribute cannot be named xmlns, or be declared in the xsi namespace.",
    "sch-props-correct": "A name is defined twice. Rename one definition, or load only one version of the schema.",
    cos: "A content model or a type breaks a rule for combining or deriving the parts of a schema.",
    "cos-valid-default": "A default or fixed value does not fit the element's type.",
    "cos-all-limited": "An xs:all group cannot be repeated, or be mixed with other kinds of group.",
    "cos-nonambig": "The content model is ambiguous: one child could match two of its parts. Make the parts distinct.",
    "cos-element-consistent": "Elements of one name in one content model must have the same type.",
    "cos-applicable-facets": "The facet does not apply to this type.",
    derivation: "A restriction must allow only what its base allows, and the base must not be final.",
    rcase: "A part of the restriction's content model does not restrict its counterpart in the base type.",
    "c-selector-xpath": "A selector may use only simple downward paths to elements.",
    "c-fields-xpaths": "A field may use only simple downward paths to an element or an attribute.",
    "xpath-valid": "An XPath test has a syntax error, or names an unknown function, type, variable or prefix.",
    "schematron-invalid": "The rule file breaks a rule of ISO Schematron, or of the XSLT in it.",
    "schematron-unsupported": "The rule file uses a part of Schematron or XSLT that xsdfa does not have.",
    "pattern-syntax": "The pattern is not a regular expression of XML Schema, whose syntax differs from JavaScript's.",
    "enumeration-required-notation": "xs:NOTATION can be used only through a type that has an enumeration.",

    // Lint
    "lint-selector":
      "The selector can match no element, so the constraint checks nothing there. Check its names and prefixes.",
    "lint-field": "The field can match nothing in the selected elements. Check its names and prefixes, and any @.",
    "lint-assertion-name":
      "The test names an element or an attribute that cannot occur there. Check its spelling and prefix.",
    "lint-assertion-path":
      "A test sees only its own element, and an assertion facet only $value. Start its paths from there.",
    "lint-pattern-anchor":
      "In a pattern, ^ and $ are ordinary characters. Remove them: a pattern always matches the whole value.",
    "lint-unsatisfiable-type":
      "Nothing is valid against the type. Make its recursion optional, or mend the parts that exclude each other.",
    "lint-unreachable-particle":
      "No child can match this part of the content model. Remove it, or mend what stands in its way.",
    "lint-unused-definition":
      "Nothing in the schema uses the definition. Refer to it, or remove it unless it is there for other schemas.",
    "lint-unused-import": "The document uses nothing that the import loads. Remove the import.",
  }),
);

/** Families of codes that no first word identifies. */
const HELP_BY_PATTERN: readonly (readonly [RegExp, string])[] = [
  [/-props-correct/, "A definition contradicts itself or something that it names, or is circular."],
  [/-valid-restriction/, "A facet may only narrow the facet of its base type, and cannot change a fixed one."],
  [/^(min|max|length-|fractionDigits-)/, "Two facets of a simple type contradict each other."],
];

const HELP_FOR_DIFF =
  "The new schema differs from the old one in this respect. An error means that it rejects a document that the old " +
  "one accepts, a warning that this could not be decided, and a note that documents stay valid.";

export function helpFor(code: string): string | undefined {
  for (let key = code; key !== ""; key = key.replace(/(^|[.-])[^.-]*$/, "")) {
    if (HELP.has(key)) return HELP.get(key);
  }
  return HELP_BY_PATTERN.find(([pattern]) => pattern.test(code))?.[1];
}

export function generalHelpFor(command: string): string {
  return command === "diff" ? HELP_FOR_DIFF : "The message of each result says what is wrong.";
}
