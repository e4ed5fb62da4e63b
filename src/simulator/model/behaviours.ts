/** Points on which Microsoft's documentation is silent. Each switch lists its values, the default first. */
export const BEHAVIOURS = {
  /** The status for linking a pair that is already linked. */
  duplicateLink: [204, 412],
  /** The status for unlinking a pair that is not linked. */
  missingUnlink: [204, 404],
  /** The status for clearing a lookup with `"<name>@odata.bind": null`. */
  nullBind: [204, 500],
  /** For a self-referential N:N with one navigation name: the intersect column that holds the source row. */
  selfLinkDirection: ['forward', 'reverse', 'both'],
  /** Whether deleting or deactivating a connection does the same to its mirror row. */
  mirrorDeletion: [true, false],
  inactiveConnectionIsDuplicate: [false, true],
  duplicateConnection: [400, 412],
  /** Whether the error of a failed changeset comes inside a changeset wrapper. */
  failedChangeset: ['flat', 'nested'],
  /** What joins a link-entity's alias to its column in a key. */
  aliasSeparator: ['.', '_x002e_'],
  pagingCookie: ['present', 'missing'],
  /** The status for reading a single property that is null. */
  nullProperty: [204, 200],
  layoutJson: ['present', 'null'],
  /** How RetrieveMetadataChanges returns the properties that were not requested. */
  unrequestedMetadata: ['null', 'absent'],
  /** Whether `ne` and the other negative operators match a null. */
  neMatchesNull: [false, true],
  accents: ['ignored', 'significant'],
  /** Link types other than `inner` and `outer`. */
  newerLinkTypes: ['supported', 'refused'],
  unauthorizedBody: ['empty', 'html', 'json'],
  /** Whether a native N:N link needs AppendTo as well as Append. */
  appendToOnManyToMany: [false, true],
  /** Whether FetchXML is URL-decoded a second time only if it is still encoded, or always. */
  fetchXmlDecoding: ['when-encoded', 'always-twice'],
  /** Whether `$ref` writes the platform's own N:N relationships, such as a marketing list's members. */
  systemLinks: ['supported', 'refused'],
  /** What becomes of a text condition that starts with a wildcard. */
  leadingWildcard: ['allowed', 'throttled'],
} as const;

export type Behaviours = { -readonly [Name in keyof typeof BEHAVIOURS]: (typeof BEHAVIOURS)[Name][number] };

const DEFAULTS = Object.fromEntries(Object.entries(BEHAVIOURS).map(([name, values]) => [name, values[0]]));

/** A full set of switches that throws on an unknown name or value, even when assigned later. */
export function createBehaviours(overrides: Partial<Behaviours> = {}): Behaviours {
  const validated = new Proxy({ ...DEFAULTS } as Behaviours, {
    set(target, name: string, value: unknown) {
      if (!Object.hasOwn(BEHAVIOURS, name))
        throw new Error(
          `There is no behaviour "${name}". Choose from ${Object.keys(BEHAVIOURS).join(', ')}.`,
        );
      const values: readonly unknown[] = BEHAVIOURS[name as keyof Behaviours];
      if (!values.includes(value))
        throw new Error(
          `The behaviour ${name} takes ${JSON.stringify(values)}, not ${JSON.stringify(value)}.`,
        );
      return Reflect.set(target, name, value);
    },
  });
  return Object.assign(validated, overrides);
}
