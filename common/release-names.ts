/**
 * The name that a list, field or query of a later release takes when the project already has one
 * of its name: `Form` becomes `AtlasForm`, and `form` becomes `atlasForm`.
 */
export const yieldingName = (name: string): string =>
  `${/^[A-Z]/.test(name) ? 'Atlas' : 'atlas'}${name[0].toUpperCase()}${name.slice(1)}`

/** What the release's list or field of this name is called among these lists or fields. */
export const releaseName = (name: string, among: object): string =>
  yieldingName(name) in among ? yieldingName(name) : name
