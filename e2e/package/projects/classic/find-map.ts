import { withMapOptions } from 'keystone-atlas/views/classic/options'

export const { Field, Cell, CardValue, controller } = withMapOptions({
  center: '33.2;37.6',
  zoom: 7,
})
