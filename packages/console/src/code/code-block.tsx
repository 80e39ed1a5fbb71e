// biome-ignore-all lint/suspicious/noArrayIndexKey: lines and tokens have nothing but their place
import './code.css';
import { useEffect, useMemo, useRef } from 'react';
import { parse } from 'sugar-high/core';
import * as json from 'sugar-high/lang/json';
import * as typescript from 'sugar-high/lang/typescript';
import * as yaml from 'sugar-high/lang/yaml';

const LANGUAGES = { json, typescript, yaml };
const COLOURS: Record<string, string> = {
  keyword: 'var(--keyword)',
  string: 'var(--string)',
  class: 'var(--class)',
  property: 'var(--property)',
  comment: 'var(--muted)',
  sign: 'var(--muted)',
};

interface CodeBlockProps {
  text: string;
  label: string;
  language: keyof typeof LANGUAGES;
  marked?: { line: number; tone: 'failure' | 'running' };
  /** Shows only so many lines on each side of the marked one. */
  around?: number;
  maxHeight?: number;
}

/** Coloured text, made of elements and never of HTML. */
export function CodeBlock({ text, label, language, marked, around, maxHeight }: CodeBlockProps) {
  const lines = useMemo(
    () => parse(text.replace(/\r\n?/g, '\n').trimEnd(), LANGUAGES[language]).lines,
    [text, language],
  );
  const line = marked?.line;
  const first = line && around ? Math.max(0, line - 1 - around) : 0;
  const last = line && around ? line + around : lines.length;
  const block = useRef<HTMLElement>(null);
  useEffect(() => {
    const row = block.current?.querySelector<HTMLElement>(`[data-number="${line}"]`);
    if (row) block.current?.scrollTo({ top: row.offsetTop - block.current.clientHeight / 2 });
  }, [line]);

  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
    <figure ref={block} className="code mono" aria-label={label} tabIndex={0} style={{ maxHeight, margin: 0 }}>
      {lines.slice(first, last).map(({ tokens }, offset) => {
        const number = first + offset + 1;
        const mark = number === line ? { 'data-tone': marked?.tone, 'aria-current': true } : {};
        return (
          <div key={number} className="code-line" data-number={language === 'json' ? undefined : number} {...mark}>
            <span>
              {tokens.map(({ type, value }, index) => (
                <span key={index} style={{ color: COLOURS[type] }}>
                  {value}
                </span>
              ))}
            </span>
          </div>
        );
      })}
    </figure>
  );
}
