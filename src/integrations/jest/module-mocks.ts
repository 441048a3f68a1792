/**
 * Hoisting alone does nothing in an ES module, whose imports are linked before any of it runs. So in a module that
 * mocks with a factory, the imports become `await import()` after the mocks. This works on a pipeline's JavaScript.
 */
import { babelJest, throughBabel, UNCONFIGURED } from "./babel.ts";
import type { Transformed, TransformOptions } from "./host.ts";

// biome-ignore lint/suspicious/noExplicitAny: Babel is Jest's dependency and not ours, so its types are not at hand.
type Babel = any;

const GLOBALS = "@jest/globals";
const MAY_MOCK = /\.mock\(|require\(["']@jest\/globals/;

export function withModuleMocks(input: Transformed, name: string, options: TransformOptions): Transformed {
  if (!options.supportsStaticESM || !MAY_MOCK.test(input.code)) return input;
  const babel = babelJest(options.config, { ...UNCONFIGURED, excludeJestPreset: true, plugins: [plugin] });
  return throughBabel(babel, input, name, { ...options, instrument: false });
}

function plugin({ types, template }: Babel): object {
  return {
    visitor: {
      Program(program: Babel) {
        const statements: Babel[] = program.get("body");
        const mocking = statements.filter((statement) => factoryCalls(statement).length > 0);
        if (mocking.length === 0) return;
        const imports = statements.filter(canBeDeferred).map((declaration) => deferred(declaration, types, template));
        for (const call of mocking.flatMap(factoryCalls).reverse()) {
          // `mock` itself still serves the CommonJS modules that require the file.
          const twin = types.memberExpression(call.node, types.identifier("unstable_mockModule"));
          call.replaceWith(
            types.callExpression(
              twin,
              call.node.arguments.map((each: Babel) => types.cloneNode(each)),
            ),
          );
        }
        mocking.at(-1).insertAfter(imports);
      },
      // Babel's hoisting gets `jest` in this way, and an ES module has no `require`.
      CallExpression(call: Babel) {
        const isOfGlobals = call.node.callee.name === "require" && call.node.arguments[0]?.value === GLOBALS;
        if (isOfGlobals && !call.scope.hasBinding("require")) {
          call.replaceWith(template.expression.ast("({ jest: import.meta.jest })"));
        }
      },
    },
  };
}

/** The `mock(name, factory)` calls of a statement such as `jest.mock(…).mock(…)`, outermost first. */
function factoryCalls(statement: Babel): Babel[] {
  if (!statement.isExpressionStatement()) return [];
  const calls: Babel[] = [];
  let part = statement.get("expression");
  for (; part.isCallExpression() && part.get("callee").isMemberExpression(); part = part.get("callee.object")) {
    if (part.node.callee.property.name === "mock" && part.node.arguments.length > 1) calls.push(part);
  }
  const isJest = /^(?:jest|_getJestObj\d*\(\)|import\.meta\.jest)$/.test(part.toString());
  return isJest || part.referencesImport(GLOBALS, "jest") ? calls : [];
}

function canBeDeferred(statement: Babel): boolean {
  const { source, attributes, specifiers } = statement.node;
  if (!statement.isImportDeclaration() || source.value === GLOBALS || attributes?.length) return false;
  const isExported = (use: Babel): boolean => use.parentPath.isExportSpecifier();
  return !specifiers.some(({ local }: Babel) => usesOf(local, statement).some(isExported));
}

/** Removes an import, and gives the statement for its place. Names are read from the module, so they stay live. */
function deferred(declaration: Babel, types: Babel, template: Babel): object {
  const { source, specifiers } = declaration.node;
  const module = declaration.scope.generateUid("module");
  for (const { type, local, imported } of specifiers) {
    const key = imported?.name ?? imported?.value ?? "default";
    const value = type === "ImportNamespaceSpecifier" ? module : `(0, ${module}[${JSON.stringify(key)}])`;
    for (const use of usesOf(local, declaration)) {
      use.replaceWith(Object.assign(template.expression.ast(value), { loc: use.node.loc }));
    }
  }
  const statement = template.statement.ast`const ${types.identifier(module)} = await import(${source});`;
  statement.loc = declaration.node.loc;
  declaration.remove();
  return statement;
}

function usesOf({ name }: { name: string }, declaration: Babel): Babel[] {
  return declaration.scope.getBinding(name).referencePaths;
}
