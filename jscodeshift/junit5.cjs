"use strict";

module.exports = require("./run.cjs")("junit5");
