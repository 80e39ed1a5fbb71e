import { useApi } from '../api/queries.ts';
import { counted } from '../records/naming.ts';
import { Card, Facts } from '../ui/card.tsx';
import { Loaded } from '../ui/loaded.tsx';
import { bad, good, Status } from '../ui/status.tsx';

interface Workers {
  temporalAnswers: boolean;
  processes: number;
  groups: { name: string; processes: number }[];
}

export function WorkersCard() {
  const workers = useApi<Workers>('/overview/workers', {}, { refetchInterval: 15_000 });
  return (
    <Card title="Workers" padded>
      <Loaded query={workers}>
        {({ temporalAnswers, processes, groups }) => (
          <Facts
            of={{
              Temporal: <Status look={temporalAnswers ? good('Connected') : bad('Does not answer')} />,
              Alive: counted(processes, 'worker'),
              ...Object.fromEntries(groups.map((group) => [`Group ${group.name}`, counted(group.processes, 'worker')])),
            }}
          />
        )}
      </Loaded>
    </Card>
  );
}
