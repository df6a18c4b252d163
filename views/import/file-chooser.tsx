import { css } from '@emotion/css'
import { Button } from '@keystar/ui/button'
import { tokenSchema } from '@keystar/ui/style'
import { Heading, Text } from '@keystar/ui/typography'
import { useRef, useState, type DragEvent } from 'react'

const { color, size } = tokenSchema

const zone = css({
  display: 'grid',
  justifyItems: 'center',
  gap: size.space.xlarge,
  padding: '56px 24px',
  textAlign: 'center',
  border: `2px dashed ${color.border.emphasis}`,
  borderRadius: size.radius.large,
  '&[data-active=true]': { borderColor: color.border.accent, background: color.background.accent },
})

export function FileChooser({ onChoose }: { onChoose(file: File): void }) {
  const input = useRef<HTMLInputElement>(null)
  const [isActive, setActive] = useState(false)
  const hover = (event: DragEvent) => {
    event.preventDefault()
    setActive(event.type === 'dragover')
  }
  // A shapefile is often dropped as its several parts, and only the .shp gets the right advice.
  const choose = (files: FileList | null) => {
    const file = [...(files ?? [])].find(({ name }) => /\.shp$/i.test(name)) ?? files?.[0]
    if (file) onChoose(file)
  }
  return (
    <div
      className={zone}
      data-active={isActive}
      onDragOver={hover}
      onDragLeave={hover}
      onDrop={event => {
        hover(event)
        choose(event.dataTransfer.files)
      }}
    >
      <Heading elementType="h2" size="regular">
        Drop a file here
      </Heading>
      <Text color="neutralSecondary">
        CSV, Excel, ODS, GeoPackage, GeoJSON, KML, KMZ, GPX, Linked Places or a zipped shapefile, up
        to 200 MB. You will see it on a map before anything is saved.
      </Text>
      <Button prominence="high" onPress={() => input.current?.click()}>
        Choose a file
      </Button>
      <input
        ref={input}
        type="file"
        hidden
        aria-label="File"
        onChange={event => choose(event.target.files)}
      />
    </div>
  )
}
