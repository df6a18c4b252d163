export { components } from 'keystone-atlas/views/navigation'
