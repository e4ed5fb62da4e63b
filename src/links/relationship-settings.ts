/** In the order of the PCF control's numbers. */
export const RELATIONSHIP_TYPES = ['many-to-many', 'custom', 'connection'] as const;

export type RelationshipType = (typeof RELATIONSHIP_TYPES)[number];

/** A relationship as a maker names it. `resolveStrategy` checks it against the schema. */
export interface RelationshipSettings {
  /** The current record's table. */
  readonly table?: string;
  readonly relationship?: string;
  readonly relationship2?: string;
  readonly relationshipType?: RelationshipType;
  readonly connectionRole?: string;
  readonly connectionRoleFrom?: string;
  readonly linkValues?: Readonly<Record<string, unknown>>;
}
