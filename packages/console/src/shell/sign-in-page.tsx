import { Anchor, Button, Center, Code, Divider, Stack, Text, TextInput, Title } from '@mantine/core';
import { useDocumentTitle } from '@mantine/hooks';
import { useState } from 'react';
import { useApi } from '../api/queries.ts';
import type { Session } from '../api/session.ts';
import { Notice } from '../ui/notice.tsx';
import logo from './logo.svg';
import { type Credentials, useSignIn } from './sign-in-link.ts';

export function SignInPage({ last, linkError }: { last: Session | undefined; linkError: Error | null }) {
  const signIn = useSignIn(last);
  const [usesToken, setUsesToken] = useState(false);
  const error = signIn.error?.message ?? (linkError && 'That link has been used already, or has expired.');
  const providers = useApi<{ items: { name: string; label: string; url: string }[] }>('/sign-in').data?.items ?? [];
  const back = new URLSearchParams({ returnTo: `${location.pathname}${location.search}` });
  useDocumentTitle('Sign in · Stepwell');

  return (
    <Center component="main" mih="100dvh" p="md">
      <Stack w={380} maw="100%" gap="lg">
        <Stack align="center" gap="sm">
          <img src={logo} alt="" width={44} height={44} />
          <Title>Sign in to Stepwell</Title>
        </Stack>
        <form
          className="card"
          onSubmit={(event) => {
            event.preventDefault();
            signIn.mutate(Object.fromEntries(new FormData(event.currentTarget)) as Credentials);
          }}
        >
          <Stack p="lg">
            {last && !error && <Notice tone="muted">Your session has ended. Sign in to go on where you were.</Notice>}
            {error && <Notice tone="failure">{error}</Notice>}
            {providers.map(({ name, label, url }) => (
              <Button key={name} component="a" href={`${url}?${back}`} variant="default" h={36}>
                Sign in with {label}
              </Button>
            ))}
            {providers.length > 0 && <Divider label="or" />}
            {usesToken ? (
              <TextInput label="API token" name="token" type="password" autoComplete="off" {...NEEDED} autoFocus />
            ) : (
              <>
                <TextInput
                  label="User name"
                  name="name"
                  autoComplete="username"
                  autoCapitalize="none"
                  {...NEEDED}
                  autoFocus
                />
                <TextInput
                  label="Password"
                  name="password"
                  type="password"
                  autoComplete="current-password"
                  {...NEEDED}
                />
              </>
            )}
            <Button type="submit" h={36} loading={signIn.isPending}>
              Sign in
            </Button>
            <Anchor component="button" type="button" size="sm" onClick={() => setUsesToken(!usesToken)}>
              {usesToken ? 'Use a password' : 'Use a token'}
            </Anchor>
          </Stack>
        </form>
        <Text size="xs" c="dimmed" ta="center">
          The server prints a sign-in link on its first start.
          <br />
          For a new one, run <Code>stepwell admin reset</Code> on its host.
        </Text>
      </Stack>
    </Center>
  );
}

const NEEDED = { required: true, withAsterisk: false };
