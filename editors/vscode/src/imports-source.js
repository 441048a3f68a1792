const IMPORT = /\b(?:from|import|require)\s*\(?\s*(["'`])[^"'`\n]*\.tsx-case\1/;

/**
 * Whether a TypeScript file names a `.tsx-case` module, which VS Code's own TypeScript cannot read.
 * @param {string} text
 */
exports.importsSource = (text) => IMPORT.test(text);

/** The request by which the extension asks the plugin whether a file is left to tsx-case's server. */
exports.IS_SILENT = "_tsx-case:isSilent";
