"use strict";

module.exports = require("./run.cjs")("insert");
