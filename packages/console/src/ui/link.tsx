import { Anchor } from '@mantine/core';
import { useLinkProps, useNavigate, useSearch } from '@tanstack/react-router';
import type { ComponentProps } from 'react';

type LinkProps = Omit<ComponentProps<'a'>, 'href'> & { to: string };

function destination(address: string) {
  const [to = '/', query] = address.split('?');
  return { to, search: Object.fromEntries(new URLSearchParams(query)) };
}

/** A link within the console. `to` may have a query. */
export function Link({ to, onClick, children, ...props }: LinkProps) {
  const routed = useLinkProps({ ...destination(to), onClick });
  return (
    <a
      href={routed.href}
      onClick={routed.onClick}
      onMouseEnter={routed.onMouseEnter}
      onMouseLeave={routed.onMouseLeave}
      {...props}
    >
      {children}
    </a>
  );
}

/** A link within a text. */
export function TextLink({ to, children }: Pick<LinkProps, 'to' | 'children'>) {
  return (
    <Anchor
      component={Link}
      to={to}
      inherit
      underline="always"
      style={{ textDecorationColor: 'var(--bar-muted)', textUnderlineOffset: 3 }}
    >
      {children}
    </Anchor>
  );
}

export function useGo() {
  const navigate = useNavigate();
  return (address: string, options: { replace?: boolean; ignoreBlocker?: boolean } = {}) =>
    navigate({ ...destination(address), ...options });
}

export type UrlState = Record<string, string | undefined>;

/** State that lives in the address's query, so that a link shows what its sender saw. */
export function useUrlState(): [UrlState, (changes: UrlState) => void] {
  const state: UrlState = useSearch({ strict: false });
  const navigate = useNavigate();
  const change = (changes: UrlState) =>
    void navigate({ to: '.', search: (old: UrlState) => ({ ...old, ...changes }), replace: true, resetScroll: false });
  return [state, change];
}
