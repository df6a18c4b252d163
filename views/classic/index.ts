// A map for a plain `text` field in Keystone core 6 and 7, which refuse a view with other exports.
import { withMapOptions } from './options/index.js'

export const { Field, Cell, CardValue, controller } = withMapOptions({})
