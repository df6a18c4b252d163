import { ListCell } from '../list-cell.js'

export const Cell = ({ value }: { value: string[] }) => <ListCell items={value} />
