// What `require("xsdfa")` gets under the "browser" condition, which bundlers and Jest with jsdom both set. A bundler also
// follows the "browser" field of package.json, which turns this path into the core. Jest does not, and so keeps `loadSchema`.
module.exports = require("./dist/index.cjs");
