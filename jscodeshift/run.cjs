"use strict";

const { join } = require("node:path");
const { pathToFileURL } = require("node:url");

// jscodeshift passes what it loads through Babel, which would turn a plain import() into require().
const importModule = new Function("url", "return import(url)");
const bundle = pathToFileURL(join(__dirname, "..", "dist", "lib", "jscodeshift.mjs")).href;

module.exports = (name) => (file, api, options) =>
  importModule(bundle).then(({ runUnderJscodeshift }) => runUnderJscodeshift(name, file, api, options));
