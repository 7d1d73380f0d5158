/**
 * The oldest browser engines in which the add-in runs. Excel for Mac uses the system's Safari, and Excel for Windows a
 * Chromium. The build rewrites newer syntax, and a test finds whatever else in the bundles they lack.
 */
module.exports = { safari: "15.4", chrome: "105", firefox: "121" };
