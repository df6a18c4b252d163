// The little that this view uses of the design system of core 6 and 7. Its packages ask for
// React 18 and so are kept out of this install; `npm run test:package` runs the real ones.

declare module '@keystone-ui/fields' {
  import type { ComponentProps, ComponentType } from 'react'

  export const FieldContainer: ComponentType<ComponentProps<'div'>>
  export const FieldLabel: ComponentType<ComponentProps<'label'>>
  export const FieldDescription: ComponentType<ComponentProps<'div'>>
  export const TextInput: ComponentType<ComponentProps<'input'> & { invalid?: boolean }>
}

declare module '@keystone-ui/button' {
  import type { ComponentProps, ComponentType } from 'react'

  export const Button: ComponentType<ComponentProps<'button'> & { isDisabled?: boolean }>
}
