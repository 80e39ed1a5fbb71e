import { recordPath } from '../records/naming.ts';
import { TextLink } from '../ui/link.tsx';

/** It shows the end of the id, since that of a run begins with its time, as those around it do. */
export function ExecutionLink({ id }: { id: string }) {
  return (
    <span className="mono">
      <TextLink to={recordPath('execution', id)}>{id.slice(-8)}</TextLink>
    </span>
  );
}
