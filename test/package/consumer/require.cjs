require("./exercise.cjs")({
  xsdfa: require("xsdfa"),
  node: require("xsdfa/node"),
  core: require("xsdfa/core"),
  fsm: require("xsdfa/fsm"),
  inspect: require("xsdfa/inspect"),
  data: require("xsdfa/data"),
  schematron: require("xsdfa/schematron"),
});
