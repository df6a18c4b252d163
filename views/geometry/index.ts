export { Cell } from './cell.js'
export { controller, type GeometryValue } from './controller.js'
export { Field } from './field.js'
