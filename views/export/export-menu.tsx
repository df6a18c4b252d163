import { ActionButton } from '@keystar/ui/button'
import { Icon } from '@keystar/ui/icon'
import { downloadIcon } from '@keystar/ui/icon/icons/downloadIcon'
import { Item, Menu, MenuTrigger } from '@keystar/ui/menu'
import { toastQueue } from '@keystar/ui/toast'
import { Text } from '@keystar/ui/typography'
import { confirmSession } from '../session/index.js'

const formats = [
  { key: 'csv', name: 'CSV', use: 'Any spreadsheet. Imports back without loss.' },
  { key: 'xlsx', name: 'Excel', use: 'An XLSX workbook.' },
  { key: 'geojson', name: 'GeoJSON', use: 'QGIS and web maps. Imports back without loss.' },
  { key: 'gpkg', name: 'GeoPackage', use: 'QGIS and ArcGIS. Imports back without loss.' },
  { key: 'kml', name: 'KML', use: 'Google Earth.' },
  { key: 'gpx', name: 'GPX', use: 'GPS receivers and walking apps.' },
  { key: 'lpf', name: 'Linked Places', use: 'The World Historical Gazetteer.' },
]

export type ExportMenuProps = {
  /** Its GraphQL plural: `places`. */
  list: string
  /** The list's GraphQL filter. */
  where?: object
  label?: string
}

export function ExportMenu({ list, where = {}, label = 'Export' }: ExportMenuProps) {
  const exportAs = (format: string | number) =>
    confirmSession().then(
      () => download(`/api/export/${list}.${format}`, where),
      error => toastQueue.critical(`The export failed. ${error.message}`),
    )
  return (
    <MenuTrigger>
      <ActionButton>
        <Icon src={downloadIcon} />
        <Text>{label}</Text>
      </ActionButton>
      <Menu items={formats} onAction={exportAs}>
        {({ key, name, use }) => (
          <Item key={key} textValue={name}>
            <Text>{name}</Text>
            <Text slot="description">{use}</Text>
          </Item>
        )}
      </Menu>
    </MenuTrigger>
  )
}

const FRAME_NAME = 'atlas-export'

/**
 * A form lets the browser stream the answer to disk, however large. It is sent into a hidden frame,
 * which loads only when the answer is a refusal instead of a file.
 */
function download(action: string, where: object): void {
  const name = `${FRAME_NAME}-${document.querySelectorAll('iframe').length}`
  const frame = Object.assign(document.createElement('iframe'), { name, hidden: true })
  const form = Object.assign(document.createElement('form'), {
    // Without this, a user who has signed out in another tab would get only the public records.
    action: `${action}?signedIn`,
    method: 'post',
    target: name,
    hidden: true,
  })
  form.append(
    Object.assign(document.createElement('input'), { name: 'where', value: JSON.stringify(where) }),
  )
  document.body.append(frame, form)
  frame.onload = () => {
    if (frame.contentDocument?.URL === 'about:blank') return
    toastQueue.critical(`The export failed. ${reasonIn(frame)}`)
    frame.remove()
  }
  form.submit()
  form.remove()
}

function reasonIn({ contentDocument }: HTMLIFrameElement): string {
  try {
    return JSON.parse(contentDocument!.querySelector('pre')!.textContent).error
  } catch {
    return 'Check the filter, and that the server is running.'
  }
}
