const excel = require("./scripts/webpack/excel.cjs");
const library = require("./scripts/webpack/library.cjs");
const sheet = require("./scripts/webpack/sheet.cjs");

module.exports = (environment) => [library(environment), excel(environment), sheet(environment)];
