// What `require("xsdfa/schematron")` gets under the "browser" condition, for the reason that browser.cjs gives.
module.exports = require("./dist/schematron.cjs");
