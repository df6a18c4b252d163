import { Button } from '@keystar/ui/button'
import { Icon } from '@keystar/ui/icon'
import { mapPinIcon } from '@keystar/ui/icon/icons/mapPinIcon'
import { Flex } from '@keystar/ui/layout'
import { Heading, Text } from '@keystar/ui/typography'

/** Stands in for the list while the collection has nothing to put on a map. */
export function Welcome({ mayCreate }: { mayCreate: boolean }) {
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
        {mayCreate
          ? 'Click the map where the first place lies, or bring in a spreadsheet or a GIS file.'
          : 'Places, routes and regions appear here once someone has given them a position.'}
      </Text>
      {mayCreate && (
        <Flex gap="regular" wrap justifyContent="center">
          <Button href="/places/create" prominence="high">
            Add a place
          </Button>
          <Button href="/import">Import a file</Button>
        </Flex>
      )}
    </Flex>
  )
}
