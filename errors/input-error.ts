/** A fault in what someone typed, uploaded or configured. Its message is fit to show them. */
export class InputError extends Error {
  override name = 'InputError'
}
