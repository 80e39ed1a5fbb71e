import { useCan } from '../api/session.ts';
import { NotFound } from '../shell/dead-ends.tsx';
import { Notice } from '../ui/notice.tsx';
import { PageHeader } from '../ui/page-header.tsx';
import { listPath, pluralOf, wordsOf } from './naming.ts';
import { RecordForm } from './record-form.tsx';
import { useDeclaration } from './record-view.ts';
import { useView } from './views.ts';

export function NewRecordPage() {
  const declaration = useDeclaration();
  const can = useCan();
  const view = useView(declaration?.type ?? '');
  if (!declaration?.isWritable) return <NotFound />;
  const { type, description } = declaration;
  const Form = view.NewForm ?? RecordForm;
  return (
    <>
      <PageHeader
        title={`New ${wordsOf(type)}`}
        trail={[{ label: pluralOf(type), to: listPath(type) }]}
        description={description}
      />
      {can('create', type) ? (
        <Form declaration={declaration} view={view} />
      ) : (
        <Notice tone="muted">Your roles do not let you create one.</Notice>
      )}
    </>
  );
}
