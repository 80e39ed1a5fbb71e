import { recordPath } from '../records/naming.ts';
import { TextLink } from '../ui/link.tsx';

export function ExecutionLink({ id }: { id: string }) {
  return (
    <span className="mono">
      <TextLink to={recordPath('execution', id)}>{id.slice(0, 8)}</TextLink>
    </span>
  );
}
