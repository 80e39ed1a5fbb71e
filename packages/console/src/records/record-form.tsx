import { useChange } from '../api/changes.ts';
import { useSession } from '../api/session.ts';
import { withoutProperties } from '../forms/schema.ts';
import { SchemaForm } from '../forms/schema-form.tsx';
import { useShowOnce } from '../ui/shown-once.tsx';
import { useDraft } from './draft.ts';
import { FormFrame } from './form-frame.tsx';
import { labelOf } from './naming.ts';
import { type FormProps, useMay } from './record-view.ts';
import { REFERENCE_CONTROLS } from './reference-fields.tsx';

/** The form that follows from a type's declaration. */
export function RecordForm({ declaration, view, record }: FormProps) {
  const draft = useDraft(declaration, record, view.initial);
  const mayUpdate = useMay(record)('update');
  const isSelf = useSession().user.id === record?.id;
  const showOnce = useShowOnce();
  const saving = useChange(async (send) => ({ sent: draft.fields, saved: await draft.save(send) }), {
    done: 'Saved',
    showsError: true,
    async onDone({ saved, sent }) {
      await draft.settle(saved, sent);
      for (const field of view.shownOnce ?? []) if (typeof saved[field] === 'string') showOnce(field, saved[field]);
    },
  });
  const all = Object.keys(declaration.schema.properties ?? {});
  const beyondOwn = isSelf && !mayUpdate ? all.filter((field) => !declaration.ownFields.includes(field)) : [];

  return (
    <FormFrame
      isNew={!record}
      isEdited={draft.isEdited}
      isReadOnly={Boolean(record) && !mayUpdate && !isSelf}
      saving={saving}
      onDiscard={draft.discard}
    >
      <SchemaForm
        schema={withoutProperties(declaration.schema, [...(view.hidden ?? []), ...beyondOwn])}
        label={labelOf(declaration.type)}
        value={draft.fields}
        onChange={draft.change}
        error={saving.error}
        controls={{ ...REFERENCE_CONTROLS, ...view.controls }}
        offersJson={!record || mayUpdate}
      />
    </FormFrame>
  );
}
