require("./exercise.cjs")({
  xsdfa: require("xsdfa"),
  core: require("xsdfa/core"),
  fsm: require("xsdfa/fsm"),
  inspect: require("xsdfa/inspect"),
});
