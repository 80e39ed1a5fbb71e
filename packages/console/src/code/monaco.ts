import 'monaco-editor/features/register.all';
import 'monaco-editor/languages/definitions/typescript/register';
import { editor } from 'monaco-editor/editor';
import EditorWorker from 'monaco-editor/editor/editor.worker?worker';
import {
  ModuleKind,
  ModuleResolutionKind,
  ScriptTarget,
  typescriptDefaults,
} from 'monaco-editor/languages/features/typescript/register';
import TypeScriptWorker from 'monaco-editor/languages/features/typescript/ts.worker?worker';

export { editor, MarkerSeverity, Uri } from 'monaco-editor/editor';

Object.assign(self, {
  MonacoEnvironment: {
    getWorker: (_: string, label: string) => (label === 'typescript' ? new TypeScriptWorker() : new EditorWorker()),
  },
});

typescriptDefaults.setCompilerOptions({
  target: ScriptTarget.ESNext,
  module: ModuleKind.ESNext,
  moduleResolution: ModuleResolutionKind.NodeJs,
  strict: true,
  // A flow need not annotate its context.
  noImplicitAny: false,
  useUnknownInCatchVariables: false,
  allowImportingTsExtensions: true,
  allowNonTsExtensions: true,
  esModuleInterop: true,
  skipLibCheck: true,
  noEmit: true,
});
// Whether an import can be found is for the server's compiler to say, which also knows JSON files and packages.
typescriptDefaults.setDiagnosticsOptions({
  diagnosticCodesToIgnore: [2307, 2732, 7016],
  noSuggestionDiagnostics: true,
});

editor.defineTheme('light', {
  base: 'vs',
  inherit: true,
  rules: [],
  colors: { 'editorLineNumber.foreground': '#5f6370' },
});
editor.defineTheme('dark', {
  base: 'vs-dark',
  inherit: true,
  rules: [{ token: 'comment', foreground: '9b9eaa' }],
  colors: { 'editor.background': '#16171c', 'editorLineNumber.foreground': '#9b9eaa' },
});

/** Makes files known to the language service, by their paths from the root. */
export function provideFiles(files: Record<string, string>): void {
  typescriptDefaults.setExtraLibs(
    Object.entries(files).map(([path, content]) => ({ filePath: `file:///${path}`, content })),
  );
}
