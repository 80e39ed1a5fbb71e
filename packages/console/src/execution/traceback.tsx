// biome-ignore-all lint/suspicious/noArrayIndexKey: causes and frames have nothing but their place
import { Anchor, Box, Stack, Text } from '@mantine/core';
import type { ErrorRecord, Execution } from '@stepwell/model';
import { useState } from 'react';
import { chainOf, framesOf, type SourcePlace } from './failure.ts';
import { Source, whereOf } from './source.tsx';

/** The error with its causes, and the source at the chosen frame. */
export function Traceback({ step, error }: { step: Execution; error: ErrorRecord }) {
  const [chosen, choose] = useState<{ owner: string; place: SourcePlace }>();
  const chain = chainOf(error);
  // A cause that came from a child has the frames of that child's source.
  const ownerOf = (depth: number) =>
    chain.slice(0, depth).findLast(({ executionId }) => executionId)?.executionId ?? step.id;
  const shown = chosen ?? whereOf(step);

  return (
    <Stack gap="sm">
      {chain.map((cause, depth) => (
        <Box key={depth} className="mono" style={{ overflowWrap: 'anywhere' }}>
          <Text inherit lineClamp={30} style={{ whiteSpace: 'pre-wrap' }}>
            {depth > 0 && 'Caused by '}
            <Text span inherit fw={600} c="var(--failure)">
              {cause.name}
            </Text>
            : {cause.message}
          </Text>
          {framesOf(cause).map((place, index) => (
            <Anchor
              key={index}
              component="button"
              inherit
              display="block"
              ta="left"
              pl="md"
              py={2}
              onClick={() => choose({ owner: ownerOf(depth), place })}
            >
              at {place.text}
            </Anchor>
          ))}
        </Box>
      ))}
      {shown?.place && <Source {...shown} project={step.project} tone="failure" around={4} />}
    </Stack>
  );
}
