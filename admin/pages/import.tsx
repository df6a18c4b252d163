export { default } from 'keystone-atlas/views/import'
