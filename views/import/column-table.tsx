import { Item, Picker } from '@keystar/ui/picker'
import { Text } from '@keystar/ui/typography'
import { Table } from './parts.js'
import type { ImportOptions } from '../../common/import/options.js'
import type { ColumnReport } from '../../common/import/report.js'
import { repeatableRoles, type Role } from '../../common/import/roles.js'

const roleLabels: Record<Role, string> = {
  attribute: 'Keep as an attribute',
  field: 'Field of this name',
  title: 'Title',
  id: 'Id in the file',
  latitude: 'Latitude or northing',
  longitude: 'Longitude or easting',
  point: 'Both coordinates',
  geometry: 'Shape (WKT, GeoJSON)',
  when: 'Date or period',
  start: 'Start',
  end: 'End',
  names: 'Other names',
  types: 'Types',
  links: 'Links',
  description: 'Description',
  uncertainty: 'Uncertainty in metres',
}
const roleItems = Object.entries(roleLabels).map(([key, label]) => ({ key, label }))

/** The roles that a choice takes from the columns that had them. */
function displacedBy(role: Role): Role[] {
  if (repeatableRoles.includes(role)) return []
  if (role === 'point') return [role, 'latitude', 'longitude']
  if (role === 'when') return [role, 'start', 'end']
  if (role === 'latitude' || role === 'longitude') return [role, 'point']
  return role === 'start' || role === 'end' ? [role, 'when'] : [role]
}

type Choices = NonNullable<ImportOptions['columns']>
type Props = { columns: ColumnReport[]; chosen: Choices; onChange(chosen: Choices): void }

export function ColumnTable({ columns, chosen, onChange }: Props) {
  const roles = new Map([...columns.map(({ name, role }) => [name, role] as const), ...chosen])
  function choose(column: string, role: Role) {
    const next = new Map(chosen)
    for (const [other, its] of roles)
      if (displacedBy(role).includes(its)) next.set(other, 'attribute')
    onChange([...next.set(column, role)])
  }
  const used = [...roles].filter(([, role]) => role !== 'attribute')
  return (
    <>
      <Text color="neutralSecondary">
        {used.map(([name, role]) => `${roleLabels[role]}: “${name}”`).join(' · ')}
      </Text>
      <Table
        label="Columns"
        headings={['Column', 'Use as', 'First values']}
        rows={columns.map(({ name, examples }) => [
          name,
          <Picker
            key="role"
            aria-label={`Use ${name} as`}
            items={roleItems}
            selectedKey={roles.get(name)}
            onSelectionChange={role => choose(name, role as Role)}
            prominence={roles.get(name) === 'attribute' ? 'low' : 'default'}
            width="scale.2400"
          >
            {({ key, label }) => <Item key={key}>{label}</Item>}
          </Picker>,
          examples.join(' · '),
        ])}
      />
    </>
  )
}
