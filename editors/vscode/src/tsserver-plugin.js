// Runs inside VS Code's own TypeScript, to which all that comes from a `.tsx-case` file is a missing module or `any`.
// It silences the answers that tsx-case's server gives instead.
const { isAbsolute, relative, sep } = require("node:path");
const { IS_SILENT, importsSource } = require("./imports-source.js");

/** What each method answers in a file that uses a source. */
const SILENCE = {
  getSyntacticDiagnostics: [],
  getSemanticDiagnostics: [],
  getSuggestionDiagnostics: [],
  getRegionSemanticDiagnostics: undefined,
  getQuickInfoAtPosition: undefined,
  getCompletionsAtPosition: undefined,
  getSignatureHelpItems: undefined,
  getDefinitionAndBoundSpan: undefined,
  getTypeDefinitionAtPosition: undefined,
  findReferences: undefined,
};

let folders = [];
/** For each project, the test of whether we are silent in a file. */
const projects = new Map();
const sessions = new WeakSet();

function openProjects() {
  for (const project of projects.keys()) if (project.isClosed()) projects.delete(project);
  return [...projects];
}

function isServed(file) {
  return folders
    .map((folder) => relative(folder, file))
    .some((path) => !isAbsolute(path) && path.split(sep)[0] !== "..");
}

/** Whether a file imports a source, or a module that does, directly or through re-exports. */
function usesSource(ts, program, file) {
  const first = program?.getSourceFile(file);
  if (!first) return false;
  const modules = new Set([first]);
  for (const module of modules) {
    if (importsSource(module.text)) return true;
    for (const statement of module.statements) {
      if (!statement.moduleSpecifier || (module !== first && !ts.isExportDeclaration(statement))) continue;
      const target = program.getTypeChecker().getSymbolAtLocation(statement.moduleSpecifier)?.valueDeclaration;
      if (target && ts.isSourceFile(target) && !target.isDeclarationFile) modules.add(target);
    }
  }
  return false;
}

function create(ts, { languageService, project, session, config }) {
  folders = config.folders ?? folders;
  const isSilent = (file) =>
    /\.tsx?$/.test(file) && isServed(file) && usesSource(ts, languageService.getProgram(), file);
  projects.set(project, isSilent);
  if (session && !sessions.has(session)) {
    sessions.add(session);
    session.addProtocolHandler(IS_SILENT, ({ arguments: { file } }) => ({
      response: openProjects().some(([, isSilentIn]) => isSilentIn(ts.server.toNormalizedPath(file))),
      responseRequired: true,
    }));
  }

  const service = { ...languageService };
  for (const [method, silence] of Object.entries(SILENCE)) {
    const answer = service[method];
    if (answer) service[method] = (file, ...rest) => (isSilent(file) ? silence : answer(file, ...rest));
  }
  return service;
}

function onConfigurationChanged(config) {
  folders = config.folders ?? [];
  for (const [project] of openProjects()) project.refreshDiagnostics();
}

module.exports = ({ typescript }) => ({ create: (info) => create(typescript, info), onConfigurationChanged });
