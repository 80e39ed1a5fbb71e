// biome-ignore-all lint/suspicious/noArrayIndexKey: causes and frames have nothing but their place
import { Anchor, Box, Stack, Text } from '@mantine/core';
import type { Execution } from '@stepwell/model';
import { useState } from 'react';
import { type Frame, sectionsOf } from './failure.ts';
import { Source, whereOf } from './source.tsx';

/** A step's error with its causes, the lines through which it came up to `top`, and the source at the chosen one. */
export function Traceback({ step, top }: { step: Execution; top: Execution }) {
  const [chosen, choose] = useState<Frame>();
  const shown = chosen ? { owner: chosen.owner, place: chosen } : whereOf(step);

  return (
    <Stack gap="sm">
      {sectionsOf(step, top).map(({ error, frames }, depth) => (
        <Box key={depth} className="mono" style={{ overflowWrap: 'anywhere' }}>
          <Text inherit lineClamp={30} style={{ whiteSpace: 'pre-wrap' }}>
            {depth > 0 && 'Caused by '}
            <Text span inherit fw={600} c="var(--failure)">
              {error.name}
            </Text>
            : {error.message}
          </Text>
          {frames.map((frame, index) => (
            <Anchor
              key={index}
              component="button"
              inherit
              display="block"
              ta="left"
              pl="md"
              py={2}
              onClick={() => choose(frame)}
            >
              at {frame.text}
            </Anchor>
          ))}
        </Box>
      ))}
      {shown?.place && <Source {...shown} project={step.project} tone="failure" around={3} />}
    </Stack>
  );
}
