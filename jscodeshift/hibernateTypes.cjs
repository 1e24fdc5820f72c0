"use strict";

module.exports = require("./run.cjs")("hibernateTypes");
