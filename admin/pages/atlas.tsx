export { default } from 'keystone-atlas/views/atlas'
