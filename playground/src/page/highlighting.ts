/** The VS Code extension's grammar and language settings, in Monaco. */
import tsx from "tm-grammars/grammars/tsx.json";
import typescript from "tm-grammars/grammars/typescript.json";
import oniguruma from "vscode-oniguruma";
import wasmUrl from "vscode-oniguruma/release/onig.wasm";
import textmate, { type IRawGrammar, type StateStack } from "vscode-textmate";
import settings from "../../../editors/vscode/language-configuration.json";
import tsxCase from "../../../editors/vscode/tsx-case.tmLanguage.json";
import { languages } from "./monaco.ts";
import { tokenOf } from "./theme.ts";

const GRAMMARS = { "tsx-case": tsxCase, tsx, typescript };
const MILLISECONDS_PER_LINE = 500;

const registry = new textmate.Registry({
  onigLib: fetch(wasmUrl)
    .then((response) => response.arrayBuffer())
    .then(oniguruma.loadWASM)
    .then(() => oniguruma),
  loadGrammar: async (scope) =>
    Object.values(GRAMMARS).find(({ scopeName }) => scopeName === scope) as unknown as IRawGrammar,
});

async function tokenizerFor(scope: string): Promise<languages.TokensProvider | null> {
  const grammar = await registry.loadGrammar(scope);
  if (grammar === null) return null;
  return {
    getInitialState: () => textmate.INITIAL,
    tokenize(line, state) {
      const { tokens, ruleStack } = grammar.tokenizeLine(line, state as StateStack, MILLISECONDS_PER_LINE);
      return {
        tokens: tokens.map(({ startIndex, scopes }) => ({ startIndex, scopes: tokenOf(scopes) })),
        endState: ruleStack,
      };
    },
  };
}

export function registerLanguages(): void {
  for (const [id, { scopeName }] of Object.entries(GRAMMARS)) {
    languages.register({ id });
    languages.registerTokensProviderFactory(id, { create: () => tokenizerFor(scopeName) });
  }
  const actions: Record<string, languages.IndentAction> = {
    indent: languages.IndentAction.Indent,
    indentOutdent: languages.IndentAction.IndentOutdent,
  };
  languages.setLanguageConfiguration("tsx-case", {
    comments: settings.comments as languages.CommentRule,
    brackets: settings.brackets as languages.CharacterPair[],
    autoClosingPairs: settings.autoClosingPairs,
    autoCloseBefore: settings.autoCloseBefore,
    onEnterRules: settings.onEnterRules.map(({ beforeText, afterText, previousLineText, action }) => ({
      beforeText: new RegExp(beforeText),
      afterText: afterText ? new RegExp(afterText) : undefined,
      previousLineText: previousLineText ? new RegExp(previousLineText) : undefined,
      action: { ...action, indentAction: actions[action.indent] ?? languages.IndentAction.None },
    })),
  });
}
