import 'polykit';
import 'polykit/jsx';
import type { LookupItem, PolyLookup } from 'polykit/lookup';
import { useRef } from 'react';

export function Fields({ courseId }: { courseId: string | undefined }) {
  const field = useRef<PolyLookup>(null);
  return (
    <poly-theme scheme="dark" className="page">
      <poly-lookup
        ref={field}
        key="categories"
        recordId={courseId}
        item-limit={3}
        labelPosition="above"
        confirm-remove
        items={[{ id: 1, name: 'Red', hex: '#f00' }]}
        value={[1]}
        source={({ search }) => [search]}
        tagRenderer={({ name }) => name.toUpperCase()}
        onChange={({ currentTarget }) => currentTarget.text satisfies string}
        onpoly-selection={({ detail }) => detail.selectedItems satisfies readonly LookupItem[]}
        onpoly-open-record={({ detail }) => detail.mode satisfies 'inline' | 'dialog'}
      />
      <poly-steps onpoly-step-change={({ detail }) => detail.index satisfies number}>
        <poly-step id="first" label="First" />
      </poly-steps>
      {/* @ts-expect-error There is no such position. */}
      <poly-lookup label-position="below" />
      {/* @ts-expect-error It can only be read. */}
      <poly-lookup text="Red" />
      {/* @ts-expect-error As an attribute it would become "[object Object]". */}
      <poly-lookup link-values={{ note: 'a' }} />
    </poly-theme>
  );
}
