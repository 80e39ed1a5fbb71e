import { useComputedColorScheme } from '@mantine/core';
import type { Issue } from '@stepwell/model';
import { useEffect, useEffectEvent, useRef, useState } from 'react';
import { useApi } from '../api/queries.ts';
import { editor, MarkerSeverity, provideFiles, Uri } from './monaco.ts';

interface ScriptEditorProps {
  text: string;
  path: string;
  /** The files that it imports, by path. */
  modules: Record<string, string> | undefined;
  /** What the server's compiler has found in this file. */
  issues: Issue[];
  onChange(text: string): void;
}

/** Loads Monaco, so import it only on demand. */
export default function ScriptEditor({ text, path, modules, issues, onChange }: ScriptEditorProps) {
  const host = useRef<HTMLDivElement>(null);
  const [model, setModel] = useState<editor.ITextModel>();
  const scheme = useComputedColorScheme('light', { getInitialValueInEffect: false });
  const declarations = useApi<{ files: Record<string, string> }>('/declarations', {}, { staleTime: 'static' }).data;
  const report = useEffectEvent(onChange);
  const currentText = useEffectEvent(() => text);

  useEffect(() => editor.setTheme(scheme), [scheme]);
  useEffect(() => {
    const libraries = Object.entries(declarations?.files ?? {}).map(([file, content]) => [
      `node_modules/${file}`,
      content,
    ]);
    provideFiles({ ...modules, ...Object.fromEntries(libraries) });
  }, [declarations, modules]);

  useEffect(() => {
    if (!host.current) return;
    const created = editor.createModel(currentText(), 'typescript', Uri.file(`/${path}`));
    const view = editor.create(host.current, { ...OPTIONS, model: created });
    created.onDidChangeContent(({ isFlush }) => isFlush || report(created.getValue()));
    setModel(created);
    return () => {
      view.dispose();
      created.dispose();
    };
  }, [path]);

  useEffect(() => {
    // While someone types, the editor is ahead of `text`.
    const isTyping = host.current?.contains(document.activeElement);
    if (model && !model.isDisposed() && !isTyping && model.getValue() !== text) model.setValue(text);
  }, [model, text]);

  useEffect(() => {
    if (!model || model.isDisposed()) return;
    const markers = issues.map(({ message, line = 1, column = 1 }) => ({
      message,
      severity: MarkerSeverity.Error,
      startLineNumber: line,
      startColumn: column,
      endLineNumber: line,
      endColumn: Number.MAX_SAFE_INTEGER,
    }));
    editor.setModelMarkers(model, 'stepwell', markers);
  }, [model, issues]);

  return <div ref={host} style={{ height: '100%' }} />;
}

const OPTIONS: editor.IStandaloneEditorConstructionOptions = {
  ariaLabel: 'Script',
  automaticLayout: true,
  fixedOverflowWidgets: true,
  fontSize: 13,
  lineHeight: 21,
  lineNumbersMinChars: 4,
  minimap: { enabled: false },
  padding: { top: 12, bottom: 12 },
  renderFinalNewline: 'on',
  scrollBeyondLastLine: false,
  scrollbar: { alwaysConsumeMouseWheel: false },
  tabSize: 2,
};
