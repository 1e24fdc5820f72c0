"use strict";

module.exports = require("./run.cjs")("entities");
