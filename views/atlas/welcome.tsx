import { Button } from '@keystar/ui/button'
import { Icon } from '@keystar/ui/icon'
import { mapPinIcon } from '@keystar/ui/icon/icons/mapPinIcon'
import { Flex } from '@keystar/ui/layout'
import { Heading, Text } from '@keystar/ui/typography'
import { useKinds } from './use-kinds.js'
import { oneOf } from './wording.js'

/** Stands in for the list while the collection has nothing to put on a map. */
export function Welcome() {
  const first = useKinds().placeable.at(0)
  return (
    <Flex
      direction="column"
      alignItems="center"
      justifyContent="center"
      gap="xlarge"
      height="100%"
      paddingX="xlarge"
    >
      <Icon src={mapPinIcon} size="large" color="neutralSecondary" />
      <Heading elementType="h2" size="small" align="center">
        Nothing on the map yet
      </Heading>
      <Text align="center" color="neutralSecondary">
        {first
          ? 'Click the map where the first place lies, or bring in a spreadsheet or a GIS file.'
          : 'Records appear here once someone has given them a position.'}
      </Text>
      {first && (
        <Flex gap="regular" wrap justifyContent="center">
          <Button href={`/${first.path}/create`} prominence="high">
            Add {oneOf(first)}
          </Button>
          <Button href="/import">Import a file</Button>
        </Flex>
      )}
    </Flex>
  )
}
