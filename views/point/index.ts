export { Cell } from './cell.js'
export { controller, pointOf, type PointValue } from './controller.js'
export { Field } from './field.js'
