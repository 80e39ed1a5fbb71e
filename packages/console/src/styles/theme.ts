import { type CSSVariablesResolver, createTheme } from '@mantine/core';

const closable = { closeButtonProps: { 'aria-label': 'Close' } };

export const theme = createTheme({
  primaryColor: 'indigo',
  primaryShade: 7,
  defaultRadius: 'md',
  cursorType: 'pointer',
  respectReducedMotion: true,
  fontFamily: 'Inter, system-ui, sans-serif',
  fontFamilyMonospace: 'ui-monospace, Menlo, "Cascadia Mono", Consolas, "DejaVu Sans Mono", monospace',
  fontSizes: { xs: '0.75rem', sm: '0.84375rem', md: '0.875rem' },
  radius: { sm: '0.25rem', md: '0.4375rem', lg: '0.625rem' },
  headings: { fontWeight: '600', sizes: { h1: { fontSize: '1.3125rem' }, h2: { fontSize: '0.875rem' } } },
  colors: {
    indigo: [
      '#eef0ff',
      '#e0e3ff',
      '#c7ccfe',
      '#b0b7fc',
      '#9aa2fa',
      '#7679f5',
      '#5d5cec',
      '#4f46e5',
      '#4338ca',
      '#312e81',
    ],
    dark: [
      '#e4e5e9',
      '#c2c4cc',
      '#9b9eaa',
      '#747783',
      '#33353e',
      '#292b33',
      '#1e2026',
      '#16171c',
      '#101115',
      '#0b0c0f',
    ],
  },
  components: {
    Button: { defaultProps: { size: 'compact-md', h: 32, px: 12, fz: 'sm', fw: 500 } },
    Badge: { defaultProps: { variant: 'default', radius: 'sm', tt: 'none', fw: 500, fz: 'xs', lts: 0, px: 6 } },
    ActionIcon: { defaultProps: { variant: 'subtle', color: 'gray' } },
    Menu: { defaultProps: { position: 'bottom-end', shadow: 'md', withInitialFocusPlaceholder: false } },
    Tooltip: { defaultProps: { openDelay: 250, fz: 'xs' } },
    Table: { defaultProps: { horizontalSpacing: 'md', verticalSpacing: 9, fz: 'sm' } },
    Modal: { defaultProps: { ...closable, overlayProps: { backgroundOpacity: 0.4 } } },
    Notification: { defaultProps: closable },
  },
});

/** The library's own muted and red texts have too little contrast. */
export const themeVariables: CSSVariablesResolver = () => {
  const readable = {
    '--mantine-color-dimmed': 'var(--muted)',
    '--mantine-color-placeholder': 'var(--muted)',
    '--mantine-color-error': 'var(--failure)',
    '--mantine-color-red-filled': '#c92a2a',
    '--mantine-color-red-filled-hover': '#b02222',
  };
  return { variables: {}, light: { ...readable, '--mantine-color-text': '#1a1c22' }, dark: readable };
};
