import { PageHeader } from '../ui/page-header.tsx';
import { ExecutionFilters, useExecutionQuery } from './execution-filters.tsx';
import { ExecutionList } from './execution-list.tsx';

export function ExecutionsPage() {
  const { query, isFiltered } = useExecutionQuery();
  return (
    <>
      <PageHeader title="Executions" />
      <ExecutionFilters isFiltered={isFiltered} />
      <ExecutionList query={query} isFiltered={isFiltered} />
    </>
  );
}
