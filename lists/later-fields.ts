import { choice } from '../fields/record/choice.js'
import { answers, formLink, teamKeys } from '../store/answers/fields.js'
import type { Release } from '../store/assemble.js'
import { history, version } from '../store/history/fields.js'
import { batchKinds } from '../store/batch.js'
import type { List } from '../store/tracked-list.js'
import { countedRecords } from '../store/visibility.js'

/** For every kind of record, a project's own too. */
const onEveryRecord: List['fields'] = {
  form: formLink("The questions that it answers. A new record takes its dataset's form."),
  teamKeys,
  answers,
}

/** For the release's kinds of record. */
const onBuiltInRecords: List['fields'] = {}

const onList = (keyOf: (name: string) => string): Record<string, List['fields']> => ({
  Place: { observations: countedRecords(`${keyOf('Observation')}.place`, 'Observations') },
  Dataset: { form: formLink('The form that its new records take.') },
  MapLayer: { history, version },
  Import: { kind: choice(batchKinds, { defaultValue: 'import' }) },
})

/** The fields added since the first release. Each is stored in a column named `atlas_…`. */
export const laterFields: Release['laterFields'] = ({ name, isRecord, keyOf }) => ({
  ...(isRecord && onEveryRecord),
  ...(isRecord && name && onBuiltInRecords),
  ...(name && onList(keyOf)[name]),
})
