import { ActionButton } from '@keystar/ui/button'
import { Icon } from '@keystar/ui/icon'
import { externalLinkIcon } from '@keystar/ui/icon/icons/externalLinkIcon'
import { HStack } from '@keystar/ui/layout'
import { TextField } from '@keystar/ui/text-field'
import type { FieldController, FieldControllerConfig, FieldProps } from '@keystone-6/core/types'
import { describeField } from '../controller.js'
import { ListCell } from '../list-cell.js'
import { Rows } from '../rows.js'

type LinkRow = { uri: string }

export const controller = (config: FieldControllerConfig): FieldController<LinkRow[]> => ({
  ...describeField(config),
  graphqlSelection: config.fieldKey,
  defaultValue: [],
  deserialize: item => (item[config.fieldKey] ?? []).map((uri: string) => ({ uri })),
  serialize: rows => ({ [config.fieldKey]: rows.map(({ uri }) => uri.trim()).filter(Boolean) }),
})

export function Field({ field, value, onChange }: FieldProps<typeof controller>) {
  return (
    <Rows field={field} noun="link" rows={value} onChange={onChange} blankRow={{ uri: '' }}>
      {({ uri }, { number, change, isReadOnly, isNew }) => (
        <HStack gap="small">
          <TextField
            aria-label={`Link ${number}`}
            inputMode="url"
            flex
            minWidth={0}
            autoFocus={isNew}
            isReadOnly={isReadOnly}
            value={uri}
            onChange={typed => change({ uri: typed })}
          />
          {/^https?:\/\/\S+$/i.test(uri) && (
            <ActionButton
              prominence="low"
              aria-label={`Open link ${number}`}
              href={uri}
              target="_blank"
              rel="noreferrer"
            >
              <Icon src={externalLinkIcon} />
            </ActionButton>
          )}
        </HStack>
      )}
    </Rows>
  )
}

export const Cell = ({ value }: { value: string[] }) => <ListCell items={value} />
