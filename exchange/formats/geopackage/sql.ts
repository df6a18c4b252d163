/** A table's or column's name may be anything that a user typed. */
export const quoteName = (name: string): string => `"${name.replaceAll('"', '""')}"`
